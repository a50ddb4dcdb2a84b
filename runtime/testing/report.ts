import { siteOf, type SubscriptionEntry } from '../trace/entries.ts';
import type { Recording, Trace } from '../trace/events.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { formatSite, nameOf, type Site } from '../trace/label.ts';
import { printable } from '../trace/printable.ts';
import { toMarbles } from '../trace/marbles/to-marbles.ts';

/** Past this many, the rest are only counted. */
const MOST_SHOWN = 5;
const EVENTS_DRAWN = 60;

export interface Leak {
  readonly recording: Recording;
  readonly subscription: SubscriptionEntry;
}

export function reportFindings({ recordings }: Trace, findings: readonly Finding[]): string {
  return sections(findings, ({ site, level, rule, message, fix, events, recording }) => [
    printable(`${placeOf(site)}: ${level}: ${message} [${rule}]`),
    printable(`Fix: ${fix}`),
    marblesOf(recordings[recording]!, events),
  ]);
}

/** Leaks of one stream at one site are reported together. */
export function reportLeaks(leaks: readonly Leak[]): string {
  const groups = new Map<string, Leak[]>();
  for (const leak of leaks) {
    const { start, label } = leak.subscription;
    const heading = `${placeOf(start.caller?.site ?? siteOf(leak.subscription))}: \`${nameOf(label)}\` is still subscribed`;
    if (!groups.has(heading)) groups.set(heading, []);
    groups.get(heading)!.push(leak);
  }
  return sections([...groups], ([heading, group]) => [
    printable(group.length > 1 ? `${heading}, ${group.length} times` : heading),
    marblesOf(group[0]!.recording, [group[0]!.subscription.id]),
  ]);
}

/** The pipelines in which these events happened. */
export function marblesOf(recording: Recording, events: readonly number[]): string {
  return toMarbles(
    { recordings: [recording] },
    { about: { recording: 0, events }, limit: EVENTS_DRAWN },
  ).trimEnd();
}

function placeOf(site: Site | undefined): string {
  return site ? formatSite(site) : '(unknown site)';
}

function sections<T>(items: readonly T[], linesOf: (item: T) => string[]): string {
  const shown = items.slice(0, MOST_SHOWN).map((item) => linesOf(item).join('\n').trimEnd());
  if (items.length > MOST_SHOWN) shown.push(`… and ${items.length - MOST_SHOWN} more.`);
  return shown.join('\n\n');
}
