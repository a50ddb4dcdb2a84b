import type { SubscriptionEntry } from '../entries.ts';
import { callOf, nameOf } from '../label.ts';
import { preview } from '../preview.ts';
import { sameValue, UNDEFINED, type Value } from '../value.ts';
import { sourceOf, upstream } from './pipeline.ts';

/** Backticks mark code in a message, so the user's own must not pass for them. */
export function code(text: string): string {
  return `\`${text.replaceAll('`', "'")}\``;
}

export function shown(value: Value): string {
  return code(preview(value, 60));
}

/** What the user calls a stream: the nearest name that they gave it or its source, else how the source is written. */
export function streamName(entry: SubscriptionEntry): string {
  const chain = upstream(entry, (below) => {
    const source = below.children.length > 1 && !below.label.operator ? undefined : sourceOf(below);
    return source ? [source] : [];
  });
  const best = chain.find(({ label }) => label.tag ?? label.variable) ?? chain.at(-1)!;
  return code(nameOf(best.label).replace(/\(fn\)$/, ''));
}

/** An operator, with the name of the stream that it gives if that has one. */
export function operatorName({ label }: SubscriptionEntry): string {
  const operator = code(label.via ?? label.operator ?? callOf(label));
  const name = label.tag ?? label.variable;
  return name ? `${operator} in ${code(name)}` : operator;
}

/** A value given to a Subject, which may be none. */
export function shownSent(value: Value): string {
  return sameValue(value, UNDEFINED) ? 'a signal' : shown(value);
}
