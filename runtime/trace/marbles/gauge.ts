import type { GaugeEvent } from '../events.ts';
import { field } from '../value.ts';

/** What one stream has reported of its queue. All the lanes of that stream share it. */
export class Gauge {
  readonly readings: GaugeEvent[] = [];
  /** The readings at which the count of dropped values rose. */
  readonly drops: GaugeEvent[] = [];
  peak = 0;

  add(reading: GaugeEvent): void {
    if (droppedAt(reading) > droppedAt(this.readings.at(-1))) this.drops.push(reading);
    this.peak = Math.max(this.peak, depthAt(reading));
    this.readings.push(reading);
  }
}

export function depthAt(reading: GaugeEvent | undefined): number {
  return figure(reading, 'depth');
}

export function droppedAt(reading: GaugeEvent | undefined): number {
  return figure(reading, 'dropped');
}

function figure(reading: GaugeEvent | undefined, name: string): number {
  const value = field(reading?.value, name);
  return typeof value === 'number' && value > 0 ? value : 0;
}
