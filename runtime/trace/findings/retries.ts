import type { SubscriptionEntry } from '../entries.ts';
import { argumentsOf } from './operators.ts';
import { childrenOf, upstream } from './tree.ts';

/** A count that is `unknown` is not a literal. One that is `up-to-a-function` has no count, but its delay may give up. */
export type Attempts = number | 'endless' | 'unknown' | 'up-to-a-function';

/** How many attempts a `retry` or `retryWhen` allows, the first included. Undefined for any other operator. */
export function attemptsAllowedBy(entry: SubscriptionEntry): Attempts | undefined {
  const { operator } = entry.label;
  if (operator === 'retry') return attemptsIn(argumentsOf(entry));
  if (operator !== 'retryWhen') return undefined;
  const notifier = childrenOf(entry)[1];
  const take = notifier && upstream(notifier).find(({ label }) => label.operator === 'take');
  return take ? attemptsIn(argumentsOf(take)) : 'up-to-a-function';
}

function attemptsIn(args: string | undefined): Attempts {
  if (args === undefined) return 'unknown';
  // A spread may hold a count.
  if (/[{,] ?…/.test(args) && !args.includes('count')) return 'unknown';
  const count =
    (args.startsWith('{') ? /count(?:: )?([^,}]*)/.exec(args)?.[1] : args || undefined) ?? 'Infinity';
  if (count === 'Infinity') return /delay(?!: \d)/.test(args) ? 'up-to-a-function' : 'endless';
  return /^\d+$/.test(count) ? Number(count) + 1 : 'unknown';
}
