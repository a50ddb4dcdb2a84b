import { siteOf, type SubscriptionEntry } from '../../../runtime/trace/entries.ts';
import { callOf, formatSite, nameOf, type Label, type Site } from '../../../runtime/trace/label.ts';
import { formatCount } from '../../../runtime/trace/format.ts';

/** Recursion can make a pipeline of any length. */
const MAX_STEPS = 24;

const siteKeys = new WeakMap<Label, string>();

/** A label's site as text. It stays as first read, so that a source map arriving later splits no group. */
export function siteKeyOf(label: Label): string {
  let key = siteKeys.get(label);
  if (key === undefined) siteKeys.set(label, (key = label.site ? formatSite(label.site) : ''));
  return key;
}

/** Where a subscription was made: the subscribe call if the app made one, since that is where a leak is fixed. */
export function madeAt(entry: SubscriptionEntry): Site | undefined {
  const { caller } = entry.start;
  return (caller?.library ? undefined : caller?.site) ?? siteOf(entry);
}

/** The same for all subscriptions made at one site. One with no site of its own goes by its name as well. */
export function groupKeyOf(entry: SubscriptionEntry): string {
  const { label, start, root } = entry;
  const own = [start.caller, label].find((candidate) => candidate?.site && !candidate.library);
  return own
    ? siteKeyOf(own)
    : `${siteKeyOf(root.start.caller ?? root.label)} ${start.role} ${callOf(label)}`;
}

/** The name that the app gave it, else its pipeline. */
export function titleOf(entry: SubscriptionEntry): string {
  return entry.label.tag ?? entry.label.variable ?? pipelineOf(entry);
}

/** From the nearest stream with a name, or the source, down to this one: `query$ › debounceTime(300) › map`. */
export function pipelineOf(entry: SubscriptionEntry): string {
  const steps: string[] = [];
  let nameless = 0;
  let step: SubscriptionEntry | undefined = entry;
  for (let depth = 0; step && depth < MAX_STEPS; depth++) {
    const { label }: SubscriptionEntry = step;
    const named: boolean = step !== entry && Boolean(label.tag ?? label.variable);
    const source: SubscriptionEntry | undefined = named ? undefined : sourceOf(step);
    if (source && !label.operator && !label.via) nameless++;
    else {
      if (nameless) steps.unshift(formatCount(nameless, 'operator'));
      nameless = 0;
      steps.unshift(named ? nameOf(label) : callOf(label));
    }
    step = source;
  }
  if (nameless) steps.unshift(formatCount(nameless, 'operator'));
  return (step ? ['…', ...steps] : steps).join(' › ');
}

/** The stream that an operator was applied to. A creator such as `merge` has inputs, but begins a pipeline. */
function sourceOf({ label, children }: SubscriptionEntry): SubscriptionEntry | undefined {
  if (label.operator && JOINING_CREATORS.test(label.operator)) return undefined;
  // A notifier is subscribed before the source.
  return children.slice(0, 2).find(({ start }) => start.role === 'source');
}

const JOINING_CREATORS = /^(combineLatest|concat|forkJoin|merge|onErrorResumeNext|race|zip)$/;
