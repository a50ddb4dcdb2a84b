import { depthAt, type Gauge } from './gauge.ts';
import { BIN, type Cluster } from './marks.ts';
import type { Scale } from './scale.ts';

/** SVG path data for the marks that are not marbles, about the point 0,0 on the lane's line. */
export const GLYPHS = {
  subscribe: 'M-3.5-4.5L4.5 0L-3.5 4.5z',
  complete: 'M0-7.5V7.5',
  error: 'M-5-5L5 5M5-5L-5 5',
  'late-error': 'M-3-3L3 3M3-3L-3 3M-7 0A7 7 0 1 0 7 0A7 7 0 1 0-7 0',
  unsubscribe: 'M-4.5 6L-0.5-6M0.5 6L4.5-6',
  lost: 'M-3-3.5A3 3 0 1 1 1.5-0.8C0.3-0.1 0 0.6 0 2M0 5.5V5.6',
} as const;

/** A bar for each bin of a band, about the lane's line and from the band's left edge. */
export function densityPath({ bins }: Cluster): string {
  const most = Math.max(...bins);
  let path = '';
  bins.forEach((count, i) => {
    const height = 4 + 2 * Math.round((5 * count) / most);
    if (count > 0) path += `M${i * BIN + 1} ${-height / 2}h${BIN - 2}v${height}h${2 - BIN}z`;
  });
  return path;
}

/** The depth of a queue as an area that rises from y = 0, and a notch under it wherever values were dropped. */
export function gaugePaths(
  { readings, drops, peak }: Gauge,
  scale: Scale,
  line: { readonly from: number; readonly to: number },
  height: number,
): { depth: string; drops: string } {
  const level = (position: number): number =>
    -Math.ceil((depthAt(readings[position]) / (peak || 1)) * height);
  /** The x and the position of the last event in each bin that has any. */
  function* sample(events: Gauge['readings']): Generator<[number, number]> {
    const stop = scale.seek(events, line.to + 1);
    for (let i = scale.seek(events, line.from); i < stop;) {
      const x = scale.xOf(events[i]!);
      i = Math.max(scale.seek(events, scale.binEnd(x, BIN), i), i + 1);
      yield [Math.round(x), i - 1];
    }
  }
  const steps = Array.from(sample(readings), ([x, i]) => `H${x}V${level(i)}`).join('');
  return {
    depth: `M${Math.round(line.from)} 0V${level(scale.seek(readings, line.from) - 1)}${steps}H${Math.round(line.to)}V0z`,
    drops: Array.from(sample(drops), ([x]) => `M${x - 4}-5h8l-4 6z`).join(''),
  };
}
