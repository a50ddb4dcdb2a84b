import { serve, SKIP, type RailPort, type Work } from './serve.ts';

type Awaitable<T> = T | PromiseLike<T>;

/** The work of one rail, from `In` to `Out`. Any step may be async; a rail takes one value at a time. */
export interface Rail<In, Out> {
  map<Next>(project: (value: Out) => Awaitable<Next>): Rail<In, Next>;
  filter<Kept extends Out>(keep: (value: Out) => value is Kept): Rail<In, Kept>;
  filter(keep: (value: Out) => Awaitable<boolean>): Rail<In, Out>;
  /** Each rail folds its own values, from its own `seed`, and gives its total at the end. */
  reduce<Total>(
    fold: (total: Total, value: Out) => Awaitable<Total>,
    seed: Total,
  ): Pick<Rail<In, Total>, 'serve'>;
  /** Starts work. The port is `self` in a Web Worker, and `parentPort` in Node. */
  serve(port: RailPort | null): void;
}

/**
 * Describes, inside a worker's own module, what `parallel` runs there.
 *
 * ```ts
 * rail<number>().filter(isPrime).reduce((count) => count + 1, 0).serve(self);
 * ```
 */
export function rail<In>(): Rail<In, In> {
  return railOf([]);
}

function railOf<In, Out>(steps: Work['steps']): Rail<In, Out> {
  return {
    map: (project) => railOf([...steps, project]),
    filter: (keep: (value: Out) => Awaitable<boolean>) =>
      railOf<In, never>([...steps, async (value: Out) => ((await keep(value)) ? value : SKIP)]),
    reduce(fold, seed) {
      let total = seed;
      async function add(value: Out): Promise<typeof SKIP> {
        total = await fold(total, value);
        return SKIP;
      }
      return { serve: (port) => serve(port, { steps: [...steps, add], total: () => total }) };
    },
    serve: (port) => serve(port, { steps }),
  };
}
