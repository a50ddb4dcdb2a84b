import { formatDuration, formatTime, type RecordingIndex } from '#trace';

/** A stretch of the recording's clock, drawn from left to right. */
export interface TimeAxis {
  readonly from: number;
  readonly to: number;
}

/** Its end moves in steps of this share of its length, so that bars do not creep on every frame. */
const STEPS_PER_DOUBLING = 8;

/** The kinds of event that are kept from before a gap. */
const BEFORE_GAP = new Set([
  ...['subscribe', 'init', 'cmd-started', 'sub-started'],
  ...['request', 'component', 'destroyed', 'notice'],
]);

/** When the history starts. After a clear or a trim that is at the gap, however old the openings before it are. */
export function beginningOf({ events }: RecordingIndex): number {
  const first = events.find(({ kind }) => !BEFORE_GAP.has(kind));
  return (first?.kind === 'gap' ? first : events[0])?.time ?? 0;
}

export function axisOver(from: number, now: number): TimeAxis {
  const length = Math.max(now - from, 1);
  const step = 2 ** Math.floor(Math.log2(length)) / STEPS_PER_DOUBLING;
  return { from, to: from + (Math.floor(length / step) + 1) * step };
}

/** Where a moment falls, from 0 to 100. */
export function percentOf({ from, to }: TimeAxis, time: number): number {
  return Math.min(Math.max((100 * (time - from)) / (to - from), 0), 100);
}

/** At most `most` round moments inside the axis. */
export function ticksOf({ from, to }: TimeAxis, most: number): number[] {
  const least = (to - from) / most;
  const unit = [3_600_000, 60_000].find((size) => least > size / 2) ?? 1;
  const power = unit * 10 ** Math.floor(Math.log10(Math.max(least / unit, 1)));
  const step = power * [1, 2, 5, 10].find((factor) => power * factor >= least)!;
  const first = Math.floor(from / step) + 1;
  return Array.from({ length: Math.ceil(to / step) - first }, (_, i) => (first + i) * step);
}

/** Short enough for the waterfall's narrow column: `500 ms`, `40 s`, `1:20`. */
export function tickLabel({ from, to }: TimeAxis, time: number): string {
  // Three figures cannot tell apart the ticks of a short stretch that starts late.
  const isLate = from > to - from;
  return isLate || time >= 60_000 ? formatTime(time).replace('.000', '') : formatDuration(time);
}
