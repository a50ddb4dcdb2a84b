// zone.js keeps the platform's `Promise` and `then` under these names once it has replaced them.
const { __zone_symbol__Promise: PlatformPromise } = globalThis as {
  __zone_symbol__Promise?: PromiseConstructor;
};
const resolved: Promise<void> & { __zone_symbol__then?: Promise<void>['then'] } =
  PlatformPromise?.resolve() ?? (async () => {})();
const then = (resolved.__zone_symbol__then ?? resolved.then).bind(resolved);

/**
 * Queues a microtask that neither zone.js nor a test's fake timers see. The app's own keep their order.
 * It does without `queueMicrotask`, which may have been faked before this module ran.
 */
export function afterThisCode(work: () => void): void {
  void then(work);
}
