import type { GapEvent, TraceEvent } from '../events.ts';
import { formatCount } from '../format.ts';
import { positionOf } from '../recording-index.ts';
import { spanBetween } from './axis.ts';
import type { Diagram } from './diagram.ts';
import { EVERYTHING, type Lane, type Span } from './lane.ts';

/** A part of a diagram that is small enough to write out. */
export interface Excerpt {
  readonly diagram: Diagram;
  readonly lanes: readonly Lane[];
  readonly span: Span;
  /** Its first and last columns on the order axis. */
  readonly from: number;
  readonly to: number;
  readonly gaps: readonly GapEvent[];
  /** What was left out to keep it small, in a sentence. Empty if nothing was. */
  readonly omitted: string;
}

export const DEFAULT_LIMIT = 200;

/**
 * The latest `limit` events that some lanes have within a span, if they have any. Lanes that are idle all the
 * while are kept too, up to the same limit.
 */
export function excerptOf(
  diagram: Diagram,
  rows: readonly Lane[],
  limit: number,
  within = EVERYTHING,
): Excerpt | undefined {
  const { order } = diagram.axes;
  // A collapsed heading shows the events of its last stage.
  const chosen = new Set(rows.map((lane) => (lane.start ? diagram.lanes.of(lane.start) : lane)));
  const events = between(diagram.events, within).filter((event) => chosen.has(diagram.lanes.of(event)!));
  const [first, last] = [events.at(-Math.min(limit, events.length)), events.at(-1)];
  if (!first || !last) return undefined;

  const gaps = between(diagram.index.gaps, {
    ...within,
    firstId: first === events[0] ? within.firstId : first.id,
  });
  const from = order.placeOf(gaps[0] && gaps[0].id < first.id ? gaps[0] : first);
  const to = order.placeOf(gaps[0] && gaps.at(-1)!.id > last.id ? gaps.at(-1)! : last);
  const columns = spanBetween(order, diagram.index.events, from, to + 1);
  const span = {
    firstId: Math.max(columns.firstId, within.firstId),
    lastId: Math.min(columns.lastId, within.lastId),
  };

  const alive = rows.filter((lane) => lane.overlaps(span));
  const busy = new Set(between(events, span).map((event) => diagram.lanes.of(event)!.outlet));
  let spare = limit - busy.size;
  const kept = new Set<Lane>();
  for (const lane of alive) {
    if (!busy.has(lane.outlet) && spare-- <= 0) continue;
    for (let above: Lane | undefined = lane; above; above = above.parent) kept.add(above);
  }
  const omissions = [
    [positionOf(events, span.firstId), 'earlier event'] as const,
    [alive.filter((lane) => !kept.has(lane)).length, 'idle lane'] as const,
  ].flatMap(([count, noun]) => (count > 0 ? [formatCount(count, noun)] : []));
  const omitted = omissions.length > 0 ? `Not drawn: ${omissions.join(' and ')}.` : '';
  return { diagram, lanes: rows.filter((lane) => kept.has(lane)), span, from, to, gaps, omitted };
}

/** All that is drawn on a lane within a span, in order. */
export function eventsOn(lane: Lane, span: Span): TraceEvent[] {
  if (!lane.hasMarks) return [];
  const ends = [lane.start, lane.end].filter((event) => event !== undefined);
  return [ends, lane.values, lane.strays]
    .flatMap((events) => between(events, span))
    .sort((a, b) => a.id - b.id);
}

export function between<Event extends TraceEvent>(
  events: readonly Event[],
  { firstId, lastId }: Span,
): Event[] {
  return events.slice(positionOf(events, firstId), positionOf(events, lastId + 1));
}
