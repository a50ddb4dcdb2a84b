import { formatDuration, formatTime } from '../format.ts';
import { OrderAxis } from './axis.ts';
import type { Scale } from './scale.ts';

/** A label on the ruler: a moment, or the length of a pause that was folded. */
export interface Tick {
  readonly kind: 'time' | 'idle';
  readonly x: number;
  /** Empty if there is no room for it. */
  readonly text: string;
}

const TIME_ROOM = 84;
const IDLE_ROOM = 48;
/** Pauses are shown only while a column is this wide. */
const MIN_COLUMN = 12;

export function ticksOf(scale: Scale): Tick[] {
  const { axis, zoom } = scale;
  if (axis instanceof OrderAxis && zoom >= MIN_COLUMN) return columnTicks(axis, scale);
  const step = Math.max(roundUp(TIME_ROOM / zoom), 1);
  const ticks: Tick[] = [];
  const last = axis.kind === 'order' ? Math.min(scale.to, axis.last) : scale.to;
  const first = Math.max(Math.ceil(scale.from / step), 0);
  for (let i = 0; i <= scale.width / TIME_ROOM && (first + i) * step <= last; i++) {
    const place = (first + i) * step;
    const text = formatTime(axis.timeAt(place));
    if (text !== ticks.at(-1)?.text) ticks.push({ kind: 'time', x: scale.x(place), text });
  }
  return ticks;
}

/** Every pause, and the time wherever the pauses leave room and it has changed. */
function columnTicks(axis: OrderAxis, scale: Scale): Tick[] {
  const ticks: Tick[] = [];
  const reach = Math.ceil((IDLE_ROOM + 8) / scale.zoom);
  const stride = Math.ceil(TIME_ROOM / scale.zoom);
  const idleNear = (column: number): boolean =>
    Array.from({ length: 2 * reach - 1 }).some((_, i) => axis.idleAt(column - reach + 1 + i) !== undefined);
  let free = -Infinity;
  for (let column = Math.max(Math.ceil(scale.from), 0); column <= Math.min(scale.to, axis.last); column++) {
    const x = scale.x(column);
    const idle = axis.idleAt(column);
    if (idle !== undefined) {
      ticks.push({ kind: 'idle', x, text: x >= free ? `+${formatDuration(idle)}` : '' });
      if (x >= free) free = x + IDLE_ROOM;
    } else if (column % stride === 0 && !idleNear(column)) {
      const text = formatTime(axis.timeAt(column));
      if (text !== ticks.at(-1)?.text) ticks.push({ kind: 'time', x, text });
    }
  }
  return ticks;
}

/** The least of 1, 2, 5, 10, 20, … that is at least `amount`. */
function roundUp(amount: number): number {
  const power = 10 ** Math.floor(Math.log10(amount));
  return ([1, 2, 5].find((factor) => factor * power >= amount) ?? 10) * power;
}
