/**
 * All that the recorder knows of NgRx. Its store is one subscription to `ActionsSubject` that ends in a `scan` to
 * `{ state, action }`: that of `State`, or of `StoreDevtools` where that is installed. Both are known by their values,
 * so this needs neither the plugin nor the names of classes.
 */
import type { Observer } from 'rxjs';
import type { Patches } from '../adapter/patch.ts';
import { listenTo, onSubclassSubscribed } from '../adapter/store-hooks.ts';
import type { Recorder } from '../recorder.ts';
import { fieldOf } from './fields.ts';
import { StoreProbe } from './store-probe.ts';

const INIT = '@ngrx/store/init';
const UPDATE_REDUCERS = '@ngrx/store/update-reducers';

interface Reduction {
  readonly state: unknown;
  readonly action: unknown;
  /** Redux DevTools asked for it, to jump to an earlier state for instance. */
  readonly byDevTools: boolean;
}

interface Zone {
  run(work: () => void): void;
}

export function hookNgrx(patches: Patches, recorder: Recorder): void {
  /** The last subscribers that are being listened to, and the subjects whose store has been found. */
  const known = new WeakSet<object>();

  function listen(last: object, actions: Observer<unknown>): void {
    known.add(last);
    const dispatch = dispatcherFor(actions);
    let probe: StoreProbe | undefined;
    listenTo(last, {
      next(value) {
        // The app can subscribe to ActionsSubject too, and then gets other values.
        const reduction = probe || !known.has(actions) ? reductionIn(value) : undefined;
        if (!reduction) return;
        const { state, action, byDevTools } = reduction;
        known.add(actions);
        probe ??= new StoreProbe(
          recorder,
          { name: 'store', store: 'ngrx', caller: undefined },
          state,
          dispatch,
        );
        if (fieldOf(action, 'type') === INIT || (byDevTools && state === probe.state)) return;
        // Selectors and effects hear of it next. The hook that delivered this value puts the cause back.
        const update = probe.reduced(action, state);
        if (update > 0 && recorder.cause > 0) recorder.cause = update;
      },
      end: (error) => void probe?.stopped(error),
    });
  }

  onSubclassSubscribed(patches, (actions, latest) => {
    const type = fieldOf(latest, 'type');
    if (!recorder.active || (type !== INIT && type !== UPDATE_REDUCERS) || known.has(actions)) return;
    // With `connectInZone`, StoreDevtools has a `subscribe` call of its own between the actions and the `scan`.
    for (const last of recorder.subscribing.slice(-2)) if (!known.has(last)) listen(last, actions);
  });
}

/** Dispatches in the zone that the store began in. Outside it, `strictActionWithinNgZone` throws and no view updates. */
function dispatcherFor(actions: Observer<unknown>): (action: object) => void {
  const zone = (globalThis as { Zone?: { current?: Zone } }).Zone?.current;
  return (action) => (zone ? zone.run(() => actions.next(action)) : actions.next(action));
}

function reductionIn(value: unknown): Reduction | undefined {
  const state = fieldOf(value, 'state');
  const action = fieldOf(value, 'action');
  const type = fieldOf(action, 'type');
  if (type === undefined || fieldOf(value, 'type') !== undefined) return undefined;
  const history = fieldOf(state, 'computedStates');
  if (!Array.isArray(history)) return { state, action, byDevTools: false };

  // StoreDevtools wraps the app's actions in its own, and keeps each state that they led to.
  const shown = fieldOf(history[fieldOf(state, 'currentStateIndex') as number], 'state');
  if (type === 'PERFORM_ACTION')
    return { state: shown, action: fieldOf(action, 'action'), byDevTools: false };
  return { state: shown, action, byDevTools: type !== UPDATE_REDUCERS };
}
