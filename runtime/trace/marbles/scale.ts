import type { TraceEvent } from '../events.ts';
import type { Axis } from './axis.ts';

/** A window on an axis, laid over `width` pixels. */
export class Scale {
  constructor(
    readonly axis: Axis,
    /** The place at the left edge. */
    readonly from: number,
    /** Pixels to one unit of the axis. */
    readonly zoom: number,
    readonly width: number,
  ) {}

  get to(): number {
    return this.placeAt(this.width);
  }

  x(place: number): number {
    return (place - this.from) * this.zoom;
  }

  xOf(event: TraceEvent): number {
    return this.x(this.axis.placeOf(event));
  }

  placeAt(x: number): number {
    return this.from + x / this.zoom;
  }

  /** The position in `events`, from `from`, of the first one at or to the right of `x`. */
  seek(events: readonly TraceEvent[], x: number, from?: number): number {
    return this.axis.seek(events, this.placeAt(x), from);
  }

  /** The right edge of the bin that holds `x`. Bins are fixed to the axis, so their counts hold still in a pan. */
  binEnd(x: number, size: number): number {
    const shift = this.from * this.zoom;
    return (Math.floor((x + shift) / size + 1e-6) + 1) * size - shift;
  }
}
