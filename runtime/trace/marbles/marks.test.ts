import fc from 'fast-check';
import * as rx from 'teascope/rxjs';
import { describe, expect, test } from 'vitest';
import { diagramOf, laneNamed, play, subscribed, traceOf, typeahead } from './fixtures/scenarios.ts';
import { gaugePaths } from './glyphs.ts';
import { marksOf } from './marks.ts';
import { Scale } from './scale.ts';
import { gaugeText } from './descriptions.ts';

const burst = () =>
  diagramOf(
    play(() =>
      rx
        .of(1, 2, 3, 4)
        .pipe(
          rx.filter((n) => n % 2 === 0),
          rx.map((n) => n * 10),
        )
        .subscribe(),
    ),
  );

/** One lane, with a value at each time. */
function laneWith(times, value = 0) {
  const values = times.map((time, i) => ({
    kind: 'next',
    id: i + 2,
    time,
    cause: 1,
    subscription: 1,
    value,
  }));
  const diagram = diagramOf(traceOf([subscribed(1), ...values]));
  return { ...diagram, lane: diagram.lanes.all[1] };
}

describe('the order axis', () => {
  test('spreads a burst out, and lets each value fall straight down its pipe', () => {
    const diagram = burst();
    const columns = (name) =>
      laneNamed(diagram, name).values.map((event) => diagram.axes.order.placeOf(event));
    expect(['of', 'filter', 'map'].map(columns)).toEqual([
      [1, 2, 3, 4],
      [2, 4],
      [2, 4],
    ]);
  });

  test('folds a pause of any length into one column', () => {
    const { order } = laneWith([10, 3_600_010]).axes;
    expect([0, 1, 2, 3].map((column) => order.idleAt(column))).toEqual([
      undefined,
      undefined,
      3_600_000,
      undefined,
    ]);
    expect(order.last).toBe(3);
  });

  test('gives no room to what the filter hides', () => {
    const trace = play(() => {
      rx.range(0, 100).subscribe();
      rx.of(1).subscribe();
    });
    expect(diagramOf(trace, { matches: ({ entry }) => entry.label.operator === 'of' }).axes.order.last).toBe(
      2,
    );
  });
});

describe('colours', () => {
  const huesOn = (diagram, name) => laneNamed(diagram, name).values.map((event) => diagram.hues.of(event));

  test('a value keeps its own down the pipe, even as it is changed', () => {
    const diagram = burst();
    const source = huesOn(diagram, 'of');
    expect(new Set(source).size).toBe(4);
    expect(huesOn(diagram, 'map')).toEqual([source[1], source[3]]);
  });

  test('a response has that of its query, across a debounce and a retry', () => {
    const diagram = diagramOf(typeahead());
    expect(huesOn(diagram, 'switchMap')).toEqual([huesOn(diagram, 'query$')[2]]);
  });

  test('a stream that repeats does not stay one colour', () => {
    const diagram = diagramOf(
      play(() =>
        rx
          .of(1)
          .pipe(rx.switchMap(() => rx.timer(5).pipe(rx.repeat(3))))
          .subscribe(),
      ),
    );
    expect(new Set(huesOn(diagram, 'repeat')).size).toBe(3);
  });
});

describe('marks', () => {
  test('on the clock a burst is one pile, with the start and the end beside it', () => {
    const diagram = burst();
    const marks = marksOf(laneNamed(diagram, 'of'), new Scale(diagram.axes.clock, -100, 1, 200));
    expect(marks.map(({ shape, text, x }) => [shape, text, x])).toEqual([
      ['subscribe', '', 85],
      ['pile', '×4', 100],
      ['complete', '', 115],
    ]);
  });

  test.each([
    ['typeahead', 100, 'typeahead'],
    ['typeahead', 40, 'type…'],
    [123456, 40, ''],
    [{ kind: 'object', keys: ['type', 'id'], items: ['Found', 7] }, 100, 'Found'],
    [{ kind: 'object', keys: ['id', 'type'], items: [7, '[Books Page] Open'] }, 100, 'Open'],
    [{ kind: 'object', keys: ['type'], items: ['[Books Page] Enter'] }, 100, 'Enter'],
    [{ kind: 'object', keys: ['type'], items: ['books/reset'] }, 100, 'reset'],
    [{ kind: 'object', keys: ['status', 'n'], items: ['searching', 7] }, 100, 'searching'],
    ['\u202eab', 200, '\\u202eab'],
  ])('%j, %i px from its neighbours, reads %j', (value, zoom, text) => {
    const { lane, axes } = laneWith([1, 2, 3], value);
    expect(marksOf(lane, new Scale(axes.order, 0, zoom, 1000))[2].text).toBe(text);
  });

  test('at any zoom, on either axis, each value in the window is counted once', () => {
    const waits = fc.array(fc.constantFrom(0, 0, 0.1, 1, 7, 300), {
      minLength: 1,
      maxLength: 300,
      size: 'max',
    });
    fc.assert(
      fc.property(
        waits,
        fc.constantFrom('order', 'clock'),
        fc.integer({ min: 20, max: 3000 }),
        (steps, kind, width) => {
          let time = 0;
          const { lane, axes } = laneWith(steps.map((step) => (time += step)));
          const marks = marksOf(lane, new Scale(axes[kind], 0, width / (axes[kind].last || 1), width)).slice(
            1,
          );
          expect(marks.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(steps.length);
          for (const { bins, count } of marks) if (bins) expect(bins.reduce((a, b) => a + b)).toBe(count);
          expect(marks.length).toBeLessThanOrEqual(width / 14 + 1);
        },
      ),
      { seed: 1 },
    );
  });

  test('a dense lane is drawn by looking at few of its events', () => {
    const { lane, axes } = laneWith(Array.from({ length: 200_000 }, (_, i) => i));
    let reads = 0;
    const value = new Proxy(lane.values, {
      get: (values, key) => (key !== 'length' && reads++, values[key]),
    });
    Object.defineProperty(lane, 'values', { value });
    const [, band] = marksOf(lane, new Scale(axes.clock, 0, 1000 / 200_000, 1000));
    expect(band).toMatchObject({ shape: 'band', count: 200_000, text: '×200,000' });
    expect(reads).toBeLessThan(5000);
  });

  test('times that run backwards are drawn somehow', () => {
    const { lane, axes } = laneWith([50, 10, 1e15, 0, 49, 51]);
    expect(marksOf(lane, new Scale(axes.clock, 0, 1, 100)).length).toBeGreaterThan(1);
  });
});

test('a gauge is drawn on the lanes of its stream, with a notch where values were dropped', () => {
  const reading = (id, depth, dropped) => {
    const value = { kind: 'object', keys: ['depth', 'dropped'], items: [depth, dropped] };
    return { kind: 'gauge', id, time: id * 10, cause: 0, stream: 1, label: {}, value };
  };
  const { lanes, axes } = diagramOf(
    traceOf([subscribed(1), reading(2, 2, 0), reading(3, 4, 3), reading(4, 1, 3)]),
  );
  const { gauge } = lanes.all[1];
  expect(gaugeText(gauge)).toBe('queue 1, peak 4, 3 dropped');
  expect(gaugePaths(gauge, new Scale(axes.clock, 0, 1, 100), { from: 0, to: 100 }, 20)).toEqual({
    depth: 'M0 0V0H20V-10H30V-20H40V-5H100V0z',
    drops: 'M26-5h8l-4 6z',
  });
});
