import { transformSync } from 'esbuild';
import { element, runSteps, start } from 'teascope';
import { record } from 'teascope/record';
import { expect, test } from 'vitest';
import { RecordingIndex } from '../recording-index.ts';
import { parseTrace } from './parse.ts';
import { runStepsTest } from './run-steps-test.ts';
import { serializeTrace } from './serialize.ts';

const list = element({
  name: 'shopping list',
  update: (model, msg) => ({
    model: { items: [...model.items, msg.item] },
    cmds: msg.save ? [{ save: msg.item }] : [],
  }),
});

function recorded(msgs, of = list) {
  const recording = record();
  const program = start(of, { model: { items: [] }, runCmd: () => null });
  msgs.forEach((msg) => program.dispatch(msg));
  recording.stop();
  const [only] = parseTrace(serializeTrace(recording.trace())).recordings;
  return [...RecordingIndex.of(only).programs.values()][0];
}

/** Runs a generated file against an element, and returns how many tests it held. */
function run(source, against = list) {
  let tests = 0;
  const test = Object.assign((_, body) => (tests++, body()), { skip: () => undefined });
  const modules = { teascope: { runSteps }, vitest: { expect, test } };
  const require = (name) => modules[name] ?? { [/(\w+) as element/.exec(source)[1]]: against };
  new Function('require', transformSync(source, { format: 'cjs' }).code)(require);
  return tests;
}

const adding = (...items) => items.map((item) => ({ type: 'Added', item, save: true }));

test('reads as a test that a person would write', () => {
  const program = recorded(adding('tea', 'milk'));
  expect(runStepsTest(program, program.steps.slice(1)).replace(/at '.*'/, 'at SITE'))
    .toBe(`import { runSteps } from 'teascope';
import { expect, test } from 'vitest';
// Point this at the element that is started at SITE.
import { shoppingList as element } from './shopping-list';

test('shopping list: Added', () => {
  const steps = runSteps(element, { items: ['tea'] }, [{ type: 'Added', item: 'milk', save: true }]);

  expect(steps[0]?.model).toEqual({ items: ['tea', 'milk'] });
  expect(steps[0]?.cmds).toEqual([{ save: 'milk' }]);
});
`);
});

test('passes against the element that was recorded, and fails if its model or commands change', () => {
  const program = recorded(adding('tea', 'milk', 'jam'));
  const source = runStepsTest(program, program.steps);
  expect(run(source)).toBe(1);
  for (const change of [{ cmds: [] }, { model: { items: [] } }]) {
    expect(() =>
      run(source, { ...list, update: (...args) => ({ ...list.update(...args), ...change }) }),
    ).toThrow(/expected/);
  }
});

test('rebuilds every kind of value', () => {
  const items = [
    undefined,
    NaN,
    -0,
    -5n,
    new Date(5),
    /a'\//gu,
    new Map([[{}, new Set([1])]]),
    Uint8Array.of(1),
    JSON.parse('{"__proto__":1}'),
    new RangeError('far'),
  ];
  const program = recorded(adding(...items));
  const seen = [];
  run(runStepsTest(program, program.steps), {
    ...list,
    update: (model, msg) => (seen.push(msg.item), list.update(model, msg)),
  });
  expect(seen).toEqual(items);
});

test('says what the trace does not hold, and still passes', () => {
  const program = recorded(
    adding(
      { password: 'hunter2' },
      () => 1,
      new (class Basket {
        size = 1;
      })(),
    ),
  );
  const source = runStepsTest(program, program.steps);
  expect(source).toContain("//   '(redacted)'");
  expect(source).toContain("//   'the class Basket'");
  expect(source).not.toContain('hunter2');
  expect(run(source)).toBe(1);
});

test('skips a message that was cut short, and replays those around it', () => {
  const program = recorded(adding('a', 'x'.repeat(2000), 'b'));
  const source = runStepsTest(program, program.steps);
  expect(source.match(/too large to record whole.*\ntest\.skip/g)).toHaveLength(1);
  expect(run(source)).toBe(2);
});

test('starts another test where steps are left out', () => {
  const program = recorded(adding('a', 'b', 'c', 'd'));
  expect(run(runStepsTest(program, program.steps.toSpliced(1, 1)))).toBe(2);
  expect(() => runStepsTest(program, [])).toThrow('at least one message');
});

test('keeps recorded text as text', () => {
  const text = "'\"`${boom()}\\');boom();//\n\u2028boom()*/\x1b[2J\u202e\\";
  const program = recorded(adding(text, { [text]: 1 }), { ...list, name: text });
  const atoms = ['number', 'bigint', 'date', 'opaque'].map((kind) => ({ kind, text }));
  const forged = {
    ...program.steps[0],
    event: {
      ...program.steps[0].event,
      value: {
        kind: 'object',
        keys: ['item', 'save', 'extra'],
        items: [text, true, { kind: 'array', name: text, items: atoms }],
      },
    },
  };
  const source = runStepsTest(
    { ...program, start: { ...program.start, caller: { site: { file: text, line: 1, column: 1 } } } },
    [forged, program.steps[1]],
  );
  expect(source).toMatch(/^[ -~…\n]+$/);
  expect(run(source)).toBe(1);
});
