import type { Observable, Subscriber } from 'rxjs';
import { aggregate } from '../aggregate.ts';
import type { Demand } from '../backpressure/demand.ts';
import { observe } from '../observe.ts';
import { joinIn, type Order } from './joins.ts';
import { Lane } from './lane.ts';
import type { RailWorker } from './worker.ts';

interface Plan<Out> {
  readonly worker: () => RailWorker;
  readonly rails: number;
  readonly prefetch: number;
  readonly order: Order<Out>;
  readonly delayErrors: boolean;
}

/** One subscription to `parallel`. `values$` gives no more than `demand` asks for. */
export function run<In, Out>(
  values$: Observable<In>,
  demand: Demand,
  subscriber: Subscriber<Out>,
  { worker, rails, prefetch, order, delayErrors }: Plan<Out>,
): void {
  const join = joinIn(
    order,
    (result) => subscriber.next(result),
    () => demand.request(1),
  );
  const errors: unknown[] = [];
  let starting = rails;
  let working = rails;
  let sourceEnded = false;

  const lanes = Array.from({ length: rails }, (_, position) => {
    const lane: Lane<In, Out> = new Lane(position + 1, worker, {
      ready() {
        // The first to be ready would otherwise take all of a short source.
        if (--starting > 0) return;
        if (sourceEnded) endRails();
        else demand.request(rails * prefetch);
      },
      skipped: () => answer(lane, []),
      failed(error) {
        fail(error);
        answer(lane, []);
      },
    });
    return lane;
  });

  function send(value: In): void {
    const idlest = lanes.reduce((best, lane) => (lane.load < best.load ? lane : best));
    const ticket = join.ticket();
    try {
      idlest.send(value, ticket);
    } catch (error) {
      fail(error);
      ticket([]);
    }
  }

  function answer(lane: Lane<In, Out>, results: readonly Out[]): void {
    (lane.takeTicket() ?? join.ticket())(results);
  }

  function fail(error: unknown): void {
    if (delayErrors) errors.push(error);
    else subscriber.error(error);
  }

  /** A message that reaches a worker before it is ready may be lost, so this waits for them all. */
  function endRails(): void {
    sourceEnded = true;
    if (starting === 0 && !subscriber.closed) for (const lane of lanes) lane.end();
  }

  function finish(): void {
    if (errors.length > 0) subscriber.error(aggregate('parallel', errors));
    else subscriber.complete();
  }

  observe(values$, subscriber, {
    next: send,
    error(error) {
      fail(error);
      endRails();
    },
    complete: endRails,
  });
  for (const lane of lanes) {
    observe(lane.results$, subscriber, {
      next: (result) => answer(lane, [result]),
      // A crash takes the rail's values and its total with it, so there is no going on.
      error(error) {
        fail(error);
        if (delayErrors) finish();
      },
      complete() {
        if (--working > 0) return;
        try {
          join.flush?.();
        } catch (error) {
          fail(error);
        }
        if (!subscriber.closed) finish();
      },
    });
  }
}
