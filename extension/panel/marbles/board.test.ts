import { signal } from '@preact/signals';
import { describe, expect, test } from 'vitest';
import {
  labelsOf,
  laneNamed,
  subscribed,
  typeahead,
} from '../../../runtime/trace/marbles/fixtures/scenes.ts';
import { RecordingIndex } from '../../../runtime/trace/recording-index.ts';
import { createFilter } from '../state/filter.ts';
import { boardFor } from './board.ts';
import { panned, zoomed } from './camera.ts';
import { Chain } from './chain.ts';

const filterFor = (text) => createFilter({ text, regex: false, program: undefined }, false, () => undefined);

function open(recording = typeahead().recordings[0], width = 300) {
  const selection = signal(undefined);
  const workspace = {
    index: signal(RecordingIndex.of(recording)),
    filter: signal(filterFor('')),
    selection,
    evidence: signal([]),
    select: (next) => (selection.value = next),
    setting(_, initial) {
      const value = signal(initial);
      return [value, (next) => (value.value = next)];
    },
  };
  return Object.assign(boardFor(workspace, undefined), { width });
}

const ticking = (count) => ({
  now: count * 10,
  events: [
    subscribed(1),
    ...Array.from({ length: count }, (_, i) => ({
      kind: 'next',
      id: i + 2,
      time: i * 10,
      cause: 1,
      subscription: 1,
      value: i,
    })),
  ],
});

describe('the window', () => {
  test('stops at the first event, and follows again at the last', () => {
    const board = open(ticking(100));
    board.look(panned(board.scale, -1e9));
    expect(board.scale.x(0)).toBeCloseTo(30);
    expect(board.following).toBe(false);
    board.look(panned(board.scale, 1e9));
    expect(board.following).toBe(true);
  });

  test('zooms only so far', () => {
    const board = open(ticking(100));
    board.look(zoomed(board.scale, 1e9, 100));
    expect(board.scale.zoom).toBe(160);
    board.look(zoomed(board.scale, 1e-9, 100));
    expect(board.scale.x(100) - board.scale.x(0)).toBeGreaterThan(100);
  });

  test('keeps to the same events when the axis changes', () => {
    const board = open(ticking(1000));
    const event = board.diagram.index.event(500);
    board.select(event);
    const x = board.scale.xOf(event);
    board.setAxis('clock');
    expect(Math.abs(board.scale.xOf(event) - x)).toBeLessThan(30);
  });
});

test('revealing an event opens what hides it, and brings it into the window', () => {
  const board = open();
  const request = laneNamed(board.diagram, 'request$');
  board.settle();
  expect(board.scale.xOf(request.start)).toBeLessThan(0);
  board.rows.setCollapsed(board.diagram.lanes.all, true);
  board.workspace.select({ kind: 'event', id: request.start.id });
  board.reveal();
  expect(board.diagram.lanes.outline.rows()).toContain(request);
  expect(board.spanAt(0, board.width).firstId).toBeLessThan(request.start.id);
});

describe('pins and collapsed lanes', () => {
  function arranged() {
    const board = open();
    board.rows.togglePinned(laneNamed(board.diagram, 'debounceTime'));
    board.rows.setCollapsed([laneNamed(board.diagram, 'switchMap')], true);
    return board;
  }

  test('outlast a change of filter', () => {
    const { workspace } = arranged();
    workspace.filter.value = filterFor('results');
    const board = boardFor(workspace, undefined);
    expect(board.rows.pinned.value).toEqual([laneNamed(board.diagram, 'debounceTime')]);
    expect(labelsOf(board.diagram)).toHaveLength(4);
  });

  test('do not pass to another recording with the same ids', () => {
    const before = arranged();
    before.workspace.index.value = RecordingIndex.of(
      structuredClone({ events: before.diagram.index.events, now: 0 }),
    );
    expect(boardFor(before.workspace, before).rows.pinned.value).toEqual([]);
  });
});

test('a chain takes in effects as they are recorded, and nothing else', () => {
  const { events } = typeahead().recordings[0];
  const query = events.find((event) => event.kind === 'next' && event.value === 'rxjs');
  const index = RecordingIndex.of({ events: events.filter(({ id }) => id <= query.id), now: 0 });
  const chain = new Chain(query, index);
  index.add(events.slice(index.events.length), 0);
  chain.catchUp();
  const later = [...chain.events.values()].filter(({ id }) => id > query.id);
  expect(later).toEqual([...index.effectsOf(query)]);
  expect(later.at(-1).kind).toBe('complete');
});
