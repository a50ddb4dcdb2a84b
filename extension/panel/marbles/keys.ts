import type { TraceEvent } from '../../../runtime/trace/events.ts';
import type { Lane } from '../../../runtime/trace/marbles/lane.ts';
import { titleOf } from '../../../runtime/trace/marbles/words.ts';
import { positionOf } from '../../../runtime/trace/recording-index.ts';
import type { Board } from './board.ts';
import { framed, panned, zoomed } from './camera.ts';
import { copyTestScheduler } from './export.ts';

export const ZOOM_STEP = 1.5;
const PAGE_ROWS = 10;

type Action = (board: Board, event: KeyboardEvent) => void;

const KEYS: Readonly<Record<string, Action>> = {
  ArrowUp: (board) => moveRows(board, -1),
  ArrowDown: (board) => moveRows(board, 1),
  PageUp: (board) => moveRows(board, -PAGE_ROWS),
  PageDown: (board) => moveRows(board, PAGE_ROWS),
  ArrowLeft: (board, { shiftKey }) => moveAlong(board, -1, board.selected?.id, shiftKey),
  ArrowRight: (board, { shiftKey }) => moveAlong(board, 1, board.selected?.id, shiftKey),
  Home: (board, { shiftKey }) => moveAlong(board, 1, 0, shiftKey),
  End: (board, { shiftKey }) => moveAlong(board, -1, Infinity, shiftKey),
  '[': (board) => followChain(board, 'cause'),
  ']': (board) => followChain(board, 'effect'),
  Enter: onLane((lane, { rows }) => rows.setCollapsed(lane.innerRows > 0 ? [lane] : [], !lane.collapsed)),
  p: onLane((lane, { rows }) => rows.togglePinned(lane)),
  o: onLane((lane, { workspace }) => {
    const { site } = titleOf(lane);
    if (site) workspace.openSite(site);
  }),
  c: copyTestScheduler,
  ' ': (board) => board.setFollowing(!board.following),
  a: (board) => board.look(panned(board.scale, -board.width / 5)),
  d: (board) => board.look(panned(board.scale, board.width / 5)),
  '+': (board) => zoomBy(board, ZOOM_STEP),
  '=': (board) => zoomBy(board, ZOOM_STEP),
  '-': (board) => zoomBy(board, 1 / ZOOM_STEP),
  '0': zoomToFit,
};

export function onKeyDown(board: Board, event: KeyboardEvent): void {
  // AltGr, which many layouts need for the brackets, reads as Control and Alt together.
  if (event.metaKey || event.ctrlKey !== event.altKey) return;
  if (event.key === 'Escape' && board.range.value) board.range.value = undefined;
  else if (Object.hasOwn(KEYS, event.key)) KEYS[event.key]!(board, event);
  else return;
  event.preventDefault();
  // DevTools listens for keys too, and would open its drawer on Escape.
  event.stopPropagation();
}

/** Zooms about the selection if it is in sight, else about the latest events or the middle. */
export function zoomBy(board: Board, factor: number): void {
  const { scale, selected, following } = board;
  const x = selected ? scale.xOf(selected) : NaN;
  const camera = zoomed(scale, factor, x >= 0 && x <= scale.width ? x : scale.width / 2);
  board.look(following ? { ...camera, from: undefined } : camera);
}

/** Shows the marked range, or else everything. */
export function zoomToFit(board: Board): void {
  const ends = board.rangeEnds;
  board.look(ends ? framed(board.scale, ...ends) : { from: undefined, zoom: 'fit' });
}

function onLane(action: (lane: Lane, board: Board) => void): Action {
  return (board) => board.activeLane && action(board.activeLane, board);
}

/** From a marble, goes to the nearest one in sight on the other lane, so that Down follows a value down its pipe. */
function moveRows(board: Board, step: number): void {
  const { outline } = board.diagram.lanes;
  const { activeLane, selected, scale } = board;
  const from = activeLane && outline.rowOf(activeLane);
  const row = from === undefined ? 0 : Math.min(Math.max(from + step, 0), outline.rowCount - 1);
  const [lane] = outline.rows(row, 1);
  if (!lane) return;
  if (!selected || !lane.hasMarks || lane.topic.kind === 'pipeline') return board.choose(lane);
  const distance = (event: TraceEvent): number => Math.abs(scale.xOf(event) - scale.xOf(selected));
  const [nearest] = [step, -step]
    .flatMap((direction) => neighbourOn(lane, selected.id, direction) ?? [])
    .filter((event) => scale.xOf(event) >= 0 && scale.xOf(event) <= scale.width)
    .sort((a, b) => distance(a) - distance(b));
  if (nearest) board.select(nearest);
  else board.choose(lane);
}

/** With no marble to start from, Right enters the lane at the window's left edge, and Left at its right. */
function moveAlong(board: Board, direction: number, fromId: number | undefined, extending: boolean): void {
  const { activeLane, selected, range } = board;
  if (!activeLane) return moveRows(board, 0);
  const lane = activeLane.topic.kind === 'pipeline' ? board.diagram.lanes.of(activeLane.start!)! : activeLane;
  const window = board.spanAt(0, board.width);
  const event =
    neighbourOn(lane, fromId ?? (direction > 0 ? window.firstId - 1 : window.lastId + 1), direction) ??
    (selected ? undefined : neighbourOn(lane, direction > 0 ? Infinity : 0, -direction));
  if (!event) return;
  if (extending && selected) {
    const { firstId = selected.id, lastId = selected.id } = range.value ?? {};
    const anchor = firstId === selected.id ? lastId : firstId;
    range.value = { firstId: Math.min(anchor, event.id), lastId: Math.max(anchor, event.id) };
  }
  board.select(event);
}

/** The next event on a lane after an id, or the one before it. */
function neighbourOn(lane: Lane, id: number, direction: number): TraceEvent | undefined {
  const ends = [lane.start, lane.end].filter((event) => event !== undefined && event.kind !== 'gap');
  return [ends as TraceEvent[], lane.values, lane.strays]
    .flatMap(
      (events) => events[direction > 0 ? positionOf(events, id + 1) : positionOf(events, id) - 1] ?? [],
    )
    .sort((a, b) => (a.id - b.id) * direction)[0];
}

function followChain(board: Board, towards: 'cause' | 'effect'): void {
  const { chain, diagram } = board;
  if (!chain) return;
  const isDrawn = (event: TraceEvent): boolean => diagram.lanes.of(event)?.drawn ?? false;
  const event =
    towards === 'cause'
      ? chain.causeOf(chain.origin, isDrawn)
      : [...chain.events.values()].find((link) => link.id > chain.origin.id && isDrawn(link));
  if (event) board.select(event);
}
