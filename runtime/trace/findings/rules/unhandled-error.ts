import { relay } from '../causes.ts';
import { placeOfSubscribe } from '../place.ts';
import type { Rule } from '../rule.ts';
import { shown, streamName } from '../wording.ts';

/** An error reached a subscriber that has no error handler. */
export const unhandledError: Rule = function* ({ index, subscriptions }) {
  for (const entry of subscriptions) {
    const { end, start } = entry;
    yield end?.kind === 'error' && !start.handlesError
      ? {
          level: 'fault',
          message: `${streamName(entry)} failed with ${shown(end.value)}, and its subscriber has no error handler.`,
          fix: 'Subscribe with `{ next, error }`, or recover with `catchError`.',
          place: placeOfSubscribe(entry),
          events: [end, relay(index, end).at(-1), start],
        }
      : undefined;
  }
};
