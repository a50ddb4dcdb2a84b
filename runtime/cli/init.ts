import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { findPackage } from '../plugin/find-package.ts';
import { changedLines } from '../init/changed-lines.ts';
import { foldersUp, packagesIn, projectAt, write } from '../init/disk.ts';
import { nextSteps } from '../init/next-steps.ts';
import { plan, type Step } from '../init/plan.ts';
import type { Request } from '../init/tool-chain.ts';
import { EXIT, parse, UsageError, type Command } from './command.ts';
import type { Terminal } from './terminal.ts';

const BY_HAND = `To record any app, make these its first imports, in development only:

  import 'teascope/auto';
  import 'teascope/source-maps';

docs/instrumenting.md in Teascope has the recipes that add names, for esbuild, Node and others.
`;

export const init: Command = {
  summary: "Set a project's development builds up for recording",
  help: `Usage: teascope init [options] [folder]

Adds Teascope to the configuration of Angular CLI, Nx, Vite, webpack, Next.js, Rspack or
Rsbuild, and prints what it changed. It asks nothing, and a second run changes nothing.
Production builds stay as they are.

Options:
  --dry-run          Print the change without making it
  --undo             Take Teascope out again
  --project <name>   In an Angular workspace, only this project. May be repeated.
  -h, --help         Show this

Exit code: 0, or 2 if a configuration has to be changed by hand.
`,

  async run(args, terminal) {
    const { values, positionals } = parse(args, {
      'dry-run': { type: 'boolean', default: false },
      undo: { type: 'boolean', default: false },
      project: { type: 'string', multiple: true },
    });
    if (positionals.length > 1) throw new UsageError(`Give one folder, not ${positionals.length}`);
    const start = resolve(positionals[0] ?? '');
    if (!existsSync(`${start}/`)) throw new Error(`There is no folder ${start}`);
    const request: Request = { undo: values.undo, projects: values.project };

    for (const folder of foldersUp(start)) {
      const steps = plan(projectAt(folder), request);
      if (steps.length === 0) continue;
      if (values.project && steps[0]!.toolChain.name !== 'Angular') {
        throw new UsageError('--project is for Angular workspaces');
      }
      for (const step of steps) {
        if (!values['dry-run'] && step.change?.splices.length) write(folder, step.change);
        report(step, shown(resolve(folder, step.file)), values.undo, values['dry-run'], terminal);
      }
      const done = steps.find(({ change }) => change);
      if (done && !values.undo && !values['dry-run']) {
        const isInstalled = findPackage('teascope', folder) !== undefined;
        terminal.print(`\n${nextSteps(done.toolChain, isInstalled, positionals[0])}\n`);
      }
      return steps.some(({ obstacle }) => obstacle) ? EXIT.unusable : EXIT.clean;
    }
    reportNothingFound(start, terminal);
    return EXIT.unusable;
  },
};

function report(
  { toolChain, change, obstacle }: Step,
  file: string,
  undo: boolean,
  dryRun: boolean,
  terminal: Terminal,
): void {
  const say = (text: string): void =>
    terminal.print(`${terminal.styled(`${toolChain.name}: ${text}`, 'bold')}\n`);
  if (!change) {
    say(`left ${file} as it is, because ${obstacle}.`);
    return terminal.print(undo ? 'Take Teascope out of it by hand.\n' : `\n${toolChain.recipe}\n`);
  }
  if (change.splices.length === 0)
    say(undo ? `${file} has nothing of Teascope.` : `${file} is set up already.`);
  else say(`${dryRun ? 'would change' : 'changed'} ${file}`);
  for (const { sign, number, text } of changedLines(change.source ?? '', change.splices)) {
    const line = `${String(number).padStart(5)} ${sign} ${text.trim()}`;
    terminal.print(`${terminal.styled(line, sign === '-' ? 'dim' : undefined)}\n`);
  }
  for (const reason of change.skipped ?? []) say(`skipped a part of ${file}, because ${reason}.`);
  if (change.skipped?.length) terminal.print(`\n${toolChain.recipe}\n`);
}

function reportNothingFound(folder: string, terminal: Terminal): void {
  terminal.print(
    `${terminal.styled(`Found no configuration of Angular CLI, Vite, webpack, Next.js, Rspack or Rsbuild in ${folder}.`)}\n\n`,
  );
  const apps = packagesIn(folder).filter((inner) => plan(projectAt(inner), { undo: true }).length > 0);
  const commands = apps.map((inner) => `  npx teascope init ${terminal.styled(shown(inner))}\n`);
  terminal.print(apps.length ? `These folders have one:\n\n${commands.join('')}` : BY_HAND);
}

function shown(path: string): string {
  return relative('', path).replaceAll('\\', '/');
}
