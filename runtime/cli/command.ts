import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Terminal } from './terminal.ts';

export const EXIT = { clean: 0, findings: 1, unusable: 2 } as const;

export interface Command {
  readonly summary: string;
  readonly help: string;
  /** Gives the exit code. Throws an error worded for the user. */
  run(args: readonly string[], terminal: Terminal): Promise<number>;
}

/** A mistake in the command line, as against one in a file. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;

export function parse<const T extends Options>(
  args: readonly string[],
  options: T,
): ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    // The rest of Node's message is advice about dashes.
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

export function wholeNumber(
  option: string,
  text: string | undefined,
  least: number,
  most = Infinity,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`;
  throw new UsageError(`--${option} takes a whole number ${range}, not "${text}"`);
}

export function oneFile(positionals: readonly string[]): string {
  if (positionals.length !== 1) throw new UsageError(`Give one trace file, not ${positionals.length}`);
  return positionals[0]!;
}
