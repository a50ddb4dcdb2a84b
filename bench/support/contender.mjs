const CHECKED_STEPS = 1000;

/** Runs inside a contender's own process or page. */
export function contender(attach, create) {
  const recorded = attach();
  const { step, result } = create();
  let steps = 0;

  function run(count) {
    for (let i = 0; i < count; i++) step(i);
    steps += count;
  }

  run(CHECKED_STEPS);
  const checksum = result();
  return {
    run,
    /** Nanoseconds a step, over about `ms`. */
    time(ms) {
      const [began, stepsBefore] = [performance.now(), steps];
      for (let batch = 16; performance.now() - began < ms; batch = Math.min(batch * 2, 16_384)) run(batch);
      return ((performance.now() - began) * 1e6) / (steps - stepsBefore);
    },
    report: () => ({ checksum, steps, recorded: recorded() }),
    /** Bytes held after a collection, typed arrays included. */
    memory() {
      for (let i = 0; i < 3; i++) globalThis.gc();
      const usage = globalThis.process?.memoryUsage?.();
      return usage ? usage.heapUsed + usage.arrayBuffers : performance.memory.usedJSHeapSize;
    },
  };
}
