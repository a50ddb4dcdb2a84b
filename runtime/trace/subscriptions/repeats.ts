/** Which subscriptions are repeats of one another. */
import type { SubscriptionEntry } from '../entries.ts';
import { formatSite, nameOf, type Label } from '../label.ts';

const siteKeys = new WeakMap<Label, string>();

/** A label's site as text. It stays as first read, so that a source map arriving later splits no group. */
export function siteKeyOf(label: Label): string {
  let key = siteKeys.get(label);
  if (key === undefined) siteKeys.set(label, (key = label.site ? formatSite(label.site) : ''));
  return key;
}

/**
 * The same for all subscriptions made at one site to streams made at one site. A hook or a library subscribes to
 * many different streams from one line, so the subscribe call alone does not tell repeats.
 */
export function groupKeyOf(entry: SubscriptionEntry): string {
  const { label, start, root } = entry;
  const subscriber = start.caller ?? (label.site && !label.library ? undefined : root.start.caller);
  const piped = label.piped ? siteKeyOf(label.piped) : '';
  return `${subscriber ? siteKeyOf(subscriber) : ''}${piped} ${start.role} ${streamKeyOf(label)}`;
}

/** The same for all streams made at one site. With no site, `row 1` and `row 2` count as one. */
export function streamKeyOf(label: Label): string {
  if (!label.site || label.library) return `${siteKeyOf(label)} ${withoutNumbers(nameOf(label))}`;
  return `${siteKeyOf(label)} ${label.call ?? label.operator ?? label.via ?? label.subject}`;
}

/** One name for repeats, from those of the first and the last: `price$(…)` for `price$('EUR')` and `price$('USD')`. */
export function sharedName(first: string, last: string): string {
  if (first === last) return first;
  return first.endsWith(')') ? first.replace(/\(.*\)$/s, '(…)') : `${first}, …`;
}

export function withoutNumbers(name: string): string {
  return name.replace(/\d+/g, '#');
}
