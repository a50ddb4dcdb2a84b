import type { SubscriptionEntry } from '../../../runtime/trace/entries.ts';
import { callOf, formatSite, type Label } from '../../../runtime/trace/label.ts';
import type { RecordingIndex } from '../../../runtime/trace/recording-index.ts';
import type { Filter } from '../workspace.ts';
import type { Query } from './model.ts';

/** Tests text against the query, ignoring case. Undefined if the query is no valid pattern. */
export function matcherOf({ text, regex }: Query): ((subject: string) => boolean) | undefined {
  if (!regex) {
    const needle = text.trim().toLowerCase();
    return (subject) => subject.toLowerCase().includes(needle);
  }
  try {
    const pattern = new RegExp(text, 'i');
    return (subject) => pattern.test(subject);
  } catch {
    return undefined;
  }
}

/** A pattern that is not valid, as while it is being typed, hides nothing. */
export function createFilter(query: Query, showLibrary: boolean, index: () => RecordingIndex): Filter {
  const { program } = query;
  const matcher = query.text.trim() ? matcherOf(query) : undefined;
  const verdicts = new WeakMap<Label, boolean>();

  function matchesLabel(label: Label | undefined): boolean {
    if (!label || !matcher) return false;
    let verdict = verdicts.get(label);
    if (verdict === undefined) {
      const { tag, variable, operator, site } = label;
      const names = [tag, variable, operator, callOf(label), site && formatSite(site)];
      verdicts.set(label, (verdict = names.some((name) => name !== undefined && matcher(name))));
    }
    return verdict;
  }

  function isOwned({ root }: SubscriptionEntry): boolean {
    const { owner = 0 } = root.start;
    return (index().effects.get(owner)?.program.id ?? owner) === program;
  }

  return {
    narrows: matcher !== undefined || program !== undefined,
    showLibrary,
    program,
    matchesText: (text) => matcher?.(text) ?? true,
    matches: (entry) =>
      (program === undefined || isOwned(entry)) &&
      (!matcher || matchesLabel(entry.label) || matchesLabel(entry.start.caller)),
  };
}
