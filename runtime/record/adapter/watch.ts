import type { Label } from '../../trace/label.ts';
import { FROM_LIBRARY } from '../names/stream-info.ts';

/**
 * Says which values get a closer look: their handler is timed, and a stream among them is noticed. To spare busy
 * streams, only the first of each instant does, and the next ones for as long as there is something to find.
 */
export class Watch {
  /** A value gets the look if it comes later than this. */
  constructor(public after = -1) {}
}

/** In a long loop, an instant lasts this long. */
export const MS_BETWEEN_LOOKS_IN_LOOP = 2;

export const UNWATCHED = new Watch(Infinity);

/** The watches of one recording on the inputs of operators. Operators at one site run one callback, and share one. */
export class Watches {
  private readonly bySite = new WeakMap<Label, Watch>();

  of(operator: Label = FROM_LIBRARY): Watch {
    let watch = this.bySite.get(operator);
    if (!watch) this.bySite.set(operator, (watch = new Watch()));
    return watch;
  }
}
