import { isInsideLibrary, siteOf, type ProgramEntry, type SubscriptionEntry } from '../entries.ts';
import type { SubjectEvent } from '../events.ts';
import { formatSite, nameOf, type Site } from '../label.ts';

/** Where in the user's code something happened. */
export interface Place {
  readonly site: Site | undefined;
  readonly library: boolean;
  /** What tells it from other places: its site, or else its name. */
  readonly id: string;
}

function place(site: Site | undefined, name: string, library: boolean): Place {
  return { site, library, id: site ? formatSite(site) : name };
}

/** Where its stream was made, or the nearest known site downstream. */
export function placeOfStream(entry: SubscriptionEntry): Place {
  return place(siteOf(entry), nameOf(entry.label), isInsideLibrary(entry));
}

/** Where it was subscribed. */
export function placeOfSubscribe(entry: SubscriptionEntry): Place {
  const { caller } = entry.start;
  const site = caller?.library ? undefined : caller?.site;
  return site ? place(site, '', false) : placeOfStream(entry);
}

/** Where the Subject was called, else where it was made, else where `witness` uses it. */
export function placeOfCall({ caller, label }: SubjectEvent, witness: SubscriptionEntry | undefined): Place {
  const own = [caller, label].find((known) => known?.site && !known.library);
  if (own) return place(own.site, '', false);
  if (witness && !caller?.library) return placeOfStream(witness);
  return place(caller?.site ?? label.site, nameOf(label), Boolean(caller?.library ?? label.library));
}

/** Where it was started. */
export function placeOfProgram({ start, name }: ProgramEntry): Place {
  return place(start.caller?.site, name, Boolean(start.caller?.library));
}
