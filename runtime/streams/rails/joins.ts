import { Queue } from '../queue.ts';

/** Takes what came of one value: a result, or none. */
export type Ticket<Out> = (results: readonly Out[]) => void;

/** Puts the rails' results back into one stream. */
export interface Join<Out> {
  /** Called for each value, in source order. */
  ticket(): Ticket<Out>;
  /** Called once every ticket has been used. */
  flush?(): void;
}

export type Order<Out> = 'ready' | 'source' | ((a: Out, b: Out) => number);

/** `release` says that there is room for one more value. */
export function joinIn<Out>(order: Order<Out>, emit: (result: Out) => void, release: () => void): Join<Out> {
  const pass = (results: readonly Out[]): void => {
    for (const result of results) emit(result);
    release();
  };
  if (order === 'ready') return { ticket: () => pass };
  if (order === 'source') return inSourceOrder(pass);

  const all: Out[] = [];
  const collecting = joinIn<Out>('ready', (result) => all.push(result), release);
  return { ...collecting, flush: () => all.sort(order).forEach((result) => emit(result)) };
}

/** A result that waits for an earlier one still takes up room, so a slow value cannot make the rest pile up. */
function inSourceOrder<Out>(pass: Ticket<Out>): Join<Out> {
  const places = new Queue<{ results?: readonly Out[] }>();
  return {
    ticket() {
      const place: { results?: readonly Out[] } = {};
      places.push(place);
      return (results) => {
        place.results = results;
        while (places.peek()?.results) pass(places.shift().results!);
      };
    },
  };
}
