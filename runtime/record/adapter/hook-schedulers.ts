import { Stamp } from '../names/stamp.ts';
import type { Cascade } from './cascade.ts';
import type { ActionInside, Prototypes } from './internals.ts';
import type { Patches } from './patch.ts';

interface Moment {
  readonly cause: number;
  readonly at: Cascade['at'];
}

/** Ties a scheduled action to the moment that scheduled it. */
class ActionStamp extends Stamp {
  #moment: Moment | undefined;

  static get(action: object): Moment | undefined {
    return #moment in action ? action.#moment : undefined;
  }

  static set(action: object, moment: Moment): void {
    (#moment in action ? action : new ActionStamp(action)).#moment = moment;
  }
}

/** Carries causes across schedulers, and the time of virtual ones onto the recorder's clock. */
export function hookSchedulers(patches: Patches, { actions }: Prototypes, cascade: Cascade): void {
  const { recorder } = cascade;
  const frames = new WeakMap<object, number>();

  for (const prototype of actions) {
    patches.replace(prototype, 'schedule', (original) => {
      return function schedule(this: ActionInside, state, delay) {
        if (recorder.active) ActionStamp.set(this, { cause: recorder.cause, at: cascade.at });
        return original.call(this, state, delay);
      };
    });
  }

  patches.replace(actions[0], '_execute', (original) => {
    return function execute(this: ActionInside, state, delay) {
      if (!cascade.recording) return original.call(this, state, delay);
      const { scheduler } = this;
      if (typeof scheduler?.frame === 'number') {
        recorder.clock.skip(scheduler.frame - (frames.get(scheduler) ?? 0));
        frames.set(scheduler, scheduler.frame);
      }
      recorder.tick();

      const { cause } = recorder;
      const { at } = cascade;
      const scheduled = ActionStamp.get(this);
      if (scheduled && scheduled.cause > recorder.firstId) {
        recorder.cause = scheduled.cause;
        cascade.at = scheduled.at;
      }
      try {
        return original.call(this, state, delay);
      } finally {
        recorder.cause = cause;
        cascade.at = at;
      }
    };
  });
}
