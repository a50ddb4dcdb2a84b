import { TRIGGERS } from '../../trace/events.ts';
import type { EventBuffer } from '../buffer/event-buffer.ts';
import { afterThisCode } from '../microtask.ts';
import { interactionUnderWay } from './dom-events.ts';
import type { Interaction } from './interaction.ts';

/** Why some code runs: the id of an event, or an interaction that may have no event yet. */
export type Reason = number | Interaction;

const ASKED_BEFORE_WATCHING = 1000;
/** No user's event can begin in the middle of a loop, and asking takes a browser as long as five operators do. */
const MAX_ASKED_IN_VAIN = ASKED_BEFORE_WATCHING + 1000;

/** Knows why the app's code is running while no stream is emitting. */
export class OutsideCauses {
  /** What led to the `await`, `then` or timer from which the app's code is going on. */
  carried: Reason | undefined = undefined;

  /** How often the page has had no interaction under way, since the app's code was last seen to pause. */
  private asked = 0;

  constructor(readonly buffer: EventBuffer) {}

  /** Whether the app's code has set off thousands of cascades without a pause. */
  get inLongLoop(): boolean {
    return this.asked >= MAX_ASKED_IN_VAIN;
  }

  get reason(): Reason | undefined {
    return this.carried ?? (this.inLongLoop ? undefined : this.askPage());
  }

  /** The id of the event behind the code that is running, or 0. An interaction gets its event now if it has none. */
  cause(): number {
    const { reason } = this;
    if (reason === undefined) return 0;
    if (typeof reason === 'number') return reason > this.buffer.firstId ? reason : 0;
    return reason.id > this.buffer.firstId ? reason.id : this.write(reason);
  }

  write(interaction: Interaction): number {
    const chunk = this.buffer.ready.extended('interaction', 0);
    chunk.word(TRIGGERS.indexOf(interaction.trigger));
    this.buffer.text(interaction.text);
    return (interaction.id = chunk.commit());
  }

  private askPage(): Interaction | undefined {
    const interaction = interactionUnderWay();
    // Not from the first time on, so that an app at rest queues next to no microtasks.
    if (!interaction && ++this.asked === ASKED_BEFORE_WATCHING) afterThisCode(() => (this.asked = 0));
    return interaction;
  }
}
