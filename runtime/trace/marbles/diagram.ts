import type { TraceEvent } from '../events.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { clockAxis, OrderAxis, type Axis } from './axis.ts';
import { Hues } from './hues.ts';
import { Lanes, type LaneFilter } from './lanes.ts';
import { shapeOf } from './shape.ts';

/** A recording as lanes on two axes: what the Marbles view and `toMarbles` both draw. */
export class Diagram {
  readonly lanes: Lanes;
  readonly hues: Hues;
  readonly axes: { readonly order: OrderAxis; readonly clock: Axis };
  /** The events of the lanes that are drawn, and the failures among them. */
  readonly events: TraceEvent[] = [];
  readonly errors: TraceEvent[] = [];
  #read = 0;

  constructor(
    readonly index: RecordingIndex,
    filter: LaneFilter,
  ) {
    this.lanes = new Lanes(index, filter);
    this.hues = new Hues(index.events);
    this.axes = { order: new OrderAxis(), clock: clockAxis(index) };
    this.catchUp();
  }

  /** Takes in what the index has gained since last time, at a cost that follows that alone. */
  catchUp(): void {
    const { events } = this.index;
    for (; this.#read < events.length; this.#read++) {
      const event = events[this.#read]!;
      const lane = this.lanes.add(event);
      this.hues.add(this.#read, lane);
      this.axes.order.add(event, lane?.drawn ? lane : undefined);
      if (!lane?.drawn) continue;
      this.events.push(event);
      if (event.kind !== 'next' && shapeOf(event).endsWith('error')) this.errors.push(event);
    }
  }
}
