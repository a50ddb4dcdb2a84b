/** All that the recorder knows of Redux. It wraps the reducer, so it can come before or after a store's middleware. */
import { RECORD_STORES, storeHost, type RecordStores, type Reducer, type Store } from '../../redux/host.ts';
import type { Label } from '../../trace/label.ts';
import type { Patches } from '../adapter/patch.ts';
import { callerOf } from '../names/caller.ts';
import { intern } from '../names/labels.ts';
import { naming } from '../names/stream-info.ts';
import type { Recorder } from '../recorder.ts';
import { isObject } from '../values/properties.ts';
import { PendingThunks } from './async-thunks.ts';
import { expectDispatch, isDispatchExpected } from './dispatch-sites.ts';
import { fieldOf } from './fields.ts';
import { RelayedActions } from './relayed-actions.ts';
import { StoreProbe } from './store-probe.ts';

const AFTER_DEVTOOLS =
  'A Redux store is not recorded, because teascope() comes after Redux DevTools among its enhancers, ' +
  'where it sees only the history that Redux DevTools keeps. Put it before.';

/** Redux has no way to close a store, so one has stopped when it is collected. */
const collected = new FinalizationRegistry<StoreProbe>((probe) => probe.stopped());

/** Offers the recorder to the enhancer. The result undoes it. */
export function hookRedux(patches: Patches, recorder: Recorder): () => void {
  const relayed = new RelayedActions(patches, recorder);
  let creating: Parameters<RecordStores>[1] | undefined;

  storeHost[RECORD_STORES] = (createStore, given) =>
    function create(reducer, ...rest) {
      // The plugin has added the enhancer, and so has the app. The outer one records, with what both know.
      if (creating) creating = { ...given, ...creating, name: creating.name ?? given.name };
      if (creating || typeof reducer !== 'function') return createStore(reducer, ...rest);
      const recorded = new RecordedStore(recorder, relayed);
      creating = given;
      try {
        const store = createStore(recorded.watching(reducer), ...rest);
        if (Array.isArray(fieldOf(store.getState(), 'computedStates'))) {
          recorder.notice(AFTER_DEVTOOLS);
          return store;
        }
        return recorded.begin(
          store,
          creating.name ?? creating.caller?.variable ?? 'store',
          creating.caller ?? callerOf(create),
        );
      } finally {
        creating = undefined;
      }
    };
  return () => void Reflect.deleteProperty(storeHost, RECORD_STORES);
}

class RecordedStore {
  private readonly reducedActions = new WeakSet<object>();
  private readonly thunks = new PendingThunks();
  private probe: StoreProbe | undefined = undefined;
  private inner!: Store;
  /** What has the `dispatch` that passes through all middleware, if that is not `inner`. */
  private outer: Pick<Store, 'dispatch'> | undefined = undefined;
  /** The state that the app last saw, which Redux DevTools can set with no action. */
  private shown: unknown = undefined;
  /** The cause of the innermost `dispatch` under way, and the `update` event that has since replaced it. */
  private dispatching: { readonly cause: number; update: number } | undefined = undefined;

  constructor(
    private readonly recorder: Recorder,
    private readonly relayed: RelayedActions,
  ) {}

  watching(reducer: Reducer): Reducer {
    return (state, action) => {
      const probe = this.probe;
      if (!probe || this.isReplay(probe, state, action)) return reducer(state, action);
      probe.reducing(state);
      let next: unknown;
      try {
        next = reducer(state, action);
      } catch (error) {
        probe.failed(action, error);
        throw error;
      }
      this.reduced(probe, action, next);
      return next;
    };
  }

  begin(inner: Store, name: string, caller: Label | undefined): Store {
    this.inner = inner;
    const about = { name, store: 'redux', caller } as const;
    this.probe = new StoreProbe(this.recorder, about, inner.getState(), dispatcherFor(new WeakRef(this)));
    collected.register(this, this.probe);
    inner.subscribe(() => (this.shown = inner.getState()));

    const dispatch: Store['dispatch'] = (action, ...rest) => {
      // The plugin has announced all of the app's calls. Without it, only a stack trace can tell.
      if (!naming.complete && this.recorder.active && !isDispatchExpected(action))
        expectDispatch(action, appCallOf(callerOf(dispatch)));
      return this.dispatch(action, rest);
    };
    const noteOuter = (holder: Partial<Store> | undefined): void => {
      if (!this.outer && typeof holder?.dispatch === 'function' && holder.dispatch !== dispatch)
        this.outer = holder as Store;
    };
    return {
      ...inner,
      dispatch,
      replaceReducer: (next) => inner.replaceReducer(typeof next === 'function' ? this.watching(next) : next),
      // `applyMiddleware` copies this method to the store that it returns, and to the one that middleware is given.
      getState() {
        noteOuter(this);
        return inner.getState();
      },
    };
  }

  dispatchFromPanel(action: object): void {
    if (this.outer) this.outer.dispatch(action);
    else this.dispatch(action, []);
  }

  private dispatch(action: unknown, rest: unknown[]): unknown {
    const recorder = this.recorder;
    const outer = this.dispatching;
    const { cause } = recorder;
    this.dispatching = { cause, update: 0 };
    try {
      return this.inner.dispatch(action, ...rest);
    } finally {
      this.dispatching = outer;
      recorder.cause = cause;
    }
  }

  private reduced(probe: StoreProbe, action: unknown, state: unknown): void {
    const recorder = this.recorder;
    const dispatching = this.dispatching;
    // A thunk inside this enhancer can send two actions in one call, and the first is not the cause of the second.
    if (dispatching && recorder.cause === dispatching.update) recorder.cause = dispatching.cause;
    const update = probe.reduced(action, state, this.thunks.takeBeginning(action));
    if (update === 0) return;
    this.thunks.note(action, update);
    this.relayed.expect(action, state, update);
    // The store's listeners run next. With no call of ours around them, nothing would put the cause back.
    if (dispatching?.cause === recorder.cause) recorder.cause = dispatching.update = update;
  }

  /** Redux DevTools runs past actions through the reducer again, each from the state that came before it. */
  private isReplay(probe: StoreProbe, state: unknown, action: unknown): boolean {
    if (!isObject(action)) return false;
    if (this.reducedActions.has(action)) return state !== probe.state && state !== this.shown;
    this.reducedActions.add(action);
    // Its own first action was reduced before the store was returned.
    return state === undefined && probe.state !== undefined;
  }
}

/** Outside the class, so that the closure holds the store only weakly. */
function dispatcherFor(store: WeakRef<RecordedStore>): (action: object) => void {
  return (action) => store.deref()?.dispatchFromPanel(action);
}

function appCallOf(caller: Label | undefined): Label | undefined {
  // Middleware always stands between, so the nearest frame of the app's is the one that dispatched.
  return caller?.site && !/node_modules|vite[\\/]deps/.test(caller.site.file)
    ? intern({ site: caller.site })
    : undefined;
}
