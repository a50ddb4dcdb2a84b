import type { ProgramEntry, StepEntry } from '../entries.ts';
import { formatSite } from '../label.ts';
import { typeOf } from '../preview.ts';
import { isComposite, type Value } from '../value.ts';
import { indented, quote, ValueSource } from '../value-source.ts';

/** Characters. Past this, the models between the first and the last would bury the test. */
const ROOM_FOR_MODELS = 20_000;

/** The source of a Vitest file that replays `steps` through `runSteps`, and expects what was recorded. */
export function runStepsTest(program: ProgramEntry, steps: readonly StepEntry[]): string {
  if (steps.length === 0) throw new RangeError('Select at least one message to copy as a test.');
  const inputs = new ValueSource('input');
  const commands = commandsByStep(program);
  const tests = unbrokenRuns(steps).map((run) => testOf(program.name, run, commands, inputs));
  const site = program.start.caller?.site;
  const words = program.name.match(/[A-Za-z][A-Za-z\d]*/g) ?? ['program'];
  const exported = words.map((word, i) => (i ? word[0]!.toUpperCase() + word.slice(1) : word)).join('');
  const missing = [...inputs.missing].slice(0, 10).map((what) => `//   ${quote(what)}`);

  return [
    "import { runSteps } from 'teascope';",
    "import { expect, test } from 'vitest';",
    `// Point this at the element${site ? ` that is started at ${quote(formatSite(site))}` : ''}.`,
    `import { ${exported} as element } from './${words.join('-')}';`,
    ...(missing.length
      ? ['', '// The trace does not hold these. Fill them in if update needs them:', ...missing]
      : []),
    ...tests.flatMap((test) => ['', test]),
    '',
  ].join('\n');
}

function testOf(
  name: string,
  run: readonly StepEntry[],
  commands: ReadonlyMap<number, Value[]>,
  inputs: ValueSource,
): string {
  const expected = new ValueSource('expectation');
  const msgs = run.map(({ event }) => event.value);
  const types = msgs.length > 3 ? [typeOf(msgs[0]!), '…', typeOf(msgs.at(-1)!)] : msgs.map(typeOf);
  const body = [
    `const steps = runSteps(element, ${inputs.of(run[0]!.before)}, ${inputs.of({ kind: 'array', items: msgs })});`,
    '',
  ];
  let room = ROOM_FOR_MODELS;
  run.forEach(({ event }, i) => {
    if (room > 0 || i === run.length - 1) {
      const model = expected.of(event.model);
      room -= model.length;
      body.push(`expect(steps[${i}]?.model).toEqual(${model});`);
    }
    const cmds = expected.of({ kind: 'array', items: commands.get(event.id) ?? [] });
    body.push(`expect(steps[${i}]?.cmds).toEqual(${cmds});`);
  });
  const opening = isCutShort(msgs[0]!)
    ? '// This message was too large to record whole. Complete it, then remove `.skip`.\ntest.skip'
    : 'test';
  return `${opening}(${quote(`${name}: ${types.join(', ')}`)}, () => {\n${indented(body.join('\n'))}\n});`;
}

/**
 * Splits the steps wherever the model changed between two of them, as it does over a gap or a filter.
 * A message that cannot be replayed stands alone, so that the others still can be.
 */
function unbrokenRuns(steps: readonly StepEntry[]): StepEntry[][] {
  const runs: StepEntry[][] = [];
  steps.forEach((step, i) => {
    const last = steps[i - 1]?.event;
    const follows = last && step.before === last.model;
    if (follows && !isCutShort(last.value) && !isCutShort(step.event.value)) runs.at(-1)!.push(step);
    else runs.push([step]);
  });
  return runs;
}

function isCutShort(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return false;
  // A long stack trace is no part of what is replayed.
  const parts = isComposite(value) && value.kind !== 'error' ? value.items : [];
  return Boolean(value.more) || parts.some(isCutShort);
}

function commandsByStep({ effects }: ProgramEntry): Map<number, Value[]> {
  const commands = new Map<number, Value[]>();
  for (const { kind, start } of effects) {
    if (kind !== 'cmd') continue;
    if (!commands.has(start.cause)) commands.set(start.cause, []);
    commands.get(start.cause)!.push(start.value);
  }
  return commands;
}
