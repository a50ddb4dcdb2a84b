/** What the adapter must know of RxJS 7's operators beyond what their subscribers show. */

/** Passes on the very value it was given, with no function of the app's that might be meant to change it. */
export const RELAYS = 1;
/** Emits the latest value of its source, whatever woke it. */
export const HOLDS_LATEST = 2;
/** Its other inputs rank with its source. */
export const JOINS = 4;
/** A creator that RxJS builds out of other streams. */
export const COMPOSED = 8;
/** Every nameless stream that it subscribes to, but for its source, is its own. */
export const SELF_CONTAINED = 16;
/** Hands its subscriber to a stream of the app's choosing. */
export const HANDS_OVER = 32;
/** Hands its subscriber to a Subject of its own. */
export const SHARES = 64;
/** Has a name, and is not built on one source. */
export const CREATOR = 128;
/** Has no name. */
export const NAMELESS = 256;
/** Is `EMPTY` or `NEVER`, which the app and its libraries share. */
export const CONSTANT = 512;
/** Only looks at a value, to pass it on or not. */
export const FILTERS = 1024;
/** A creator whose stream is a plain Observable, and never one that RxJS made of a promise. */
export const PLAIN = 2048;
/** Gets its values from the stream that the app's function returns, and from nothing else that it subscribes to. */
export const DEFERS = 4096;

const OPERATORS: readonly (readonly [trait: number, names: string])[] = [
  [
    RELAYS,
    `filter take takeUntil takeWhile skip skipUntil skipWhile first distinct distinctUntilChanged
    distinctUntilKeyChanged share shareReplay startWith endWith merge mergeWith concat concatWith mergeAll concatAll
    switchAll mergeMap concatMap switchMap exhaustMap catchError retry repeat finalize defer defaultIfEmpty timeout`,
  ],
  [HOLDS_LATEST, 'debounce debounceTime audit auditTime sample sampleTime throttle throttleTime'],
  [JOINS, 'withLatestFrom combineLatestWith zipWith mergeWith concatWith raceWith onErrorResumeNextWith'],
  [COMPOSED, 'merge concat combineLatest forkJoin zip fromEvent fromEventPattern ajax.getJSON'],
  [
    SELF_CONTAINED,
    'delay auditTime throttleTime sampleTime startWith endWith fromFetch autoConnect refCounted',
  ],
  [HANDS_OVER, 'catchError timeout timeoutWith connect multicast publish'],
  [SHARES, 'share shareReplay'],
  [FILTERS, 'filter'],
  [PLAIN, 'of timer interval range throwError defer iif'],
  [DEFERS, 'defer'],
];

/** React-RxJS's, which relay too. Another library's stream may first run a function of the app's on each value. */
export const SHARING_CALLS: ReadonlySet<string | undefined> = new Set(['state', 'bind']);

let byName: Map<string, number> | undefined;

export function traitsOf(operator = ''): number {
  return (byName ??= traitsByName()).get(operator) ?? 0;
}

function traitsByName(): Map<string, number> {
  const table = new Map<string, number>();
  for (const [trait, names] of OPERATORS)
    for (const name of names.split(/\s+/)) table.set(name, (table.get(name) ?? 0) | trait);
  return table;
}
