import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { lastValueFrom, range, toArray } from 'rxjs';
import { parallel, rail } from 'teascope/streams';

const WORKER_MARK = 'rails benchmark';
const BLOCKS = 96;
const BLOCK_SIZE = 125_000;

function countPrimes(block) {
  let count = 0;
  for (let candidate = Math.max(2, block * BLOCK_SIZE); candidate < (block + 1) * BLOCK_SIZE; candidate++) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) count++;
  }
  return count;
}

// This file is also its own worker.
if (!isMainThread && workerData === WORKER_MARK) rail().map(countPrimes).serve(parentPort);

async function time(rails) {
  const worker = () => new Worker(new URL(import.meta.url), { workerData: WORKER_MARK });
  const started = performance.now();
  const counts = await lastValueFrom(
    range(BLOCKS).pipe(parallel({ worker, rails, order: 'source' }), toArray()),
  );
  return { ms: performance.now() - started, counts };
}

/** The primes in each block, found another way and on this thread. */
function sieve() {
  const composite = new Uint8Array(BLOCKS * BLOCK_SIZE);
  const counts = new Array(BLOCKS).fill(0);
  for (let candidate = 2; candidate < composite.length; candidate++) {
    if (composite[candidate]) continue;
    counts[Math.floor(candidate / BLOCK_SIZE)]++;
    for (let multiple = candidate * candidate; multiple < composite.length; multiple += candidate) {
      composite[multiple] = 1;
    }
  }
  return counts;
}

/**
 * Counts primes by trial division on one rail and on two, by turns. Times are medians, and include starting the
 * workers. Throws if any run's results differ from a sieve's.
 */
export async function benchRails({ runs = 3 } = {}) {
  const expected = sieve().join();
  const times = { 1: [], 2: [] };
  for (let run = 0; run < runs; run++) {
    for (const rails of [1, 2]) {
      const { ms, counts } = await time(rails);
      if (counts.join() !== expected)
        throw new Error(`The results on ${rails} rail(s) differ from the sieve's`);
      times[rails].push(ms);
    }
  }
  const [oneRailMs, twoRailsMs] = [times[1], times[2]].map((all) => all.sort((a, b) => a - b)[runs >> 1]);
  return { oneRailMs, twoRailsMs, speedUp: oneRailMs / twoRailsMs };
}
