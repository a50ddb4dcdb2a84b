/** How a subscription, a pipeline and a request are named, in every view, finding and test helper. */
import { siteOf, type RequestEntry, type SubscriptionEntry } from './entries.ts';
import { formatCount } from './format.ts';
import {
  callOf,
  formatSite,
  givenName,
  mayBeHttpCall,
  nameOf,
  namesOf,
  type Label,
  type Site,
} from './label.ts';

/** Recursion can make a pipeline of any length. */
const MAX_STEPS = 24;
const JOINING_CREATORS = /^(combineLatest|concat|forkJoin|merge|onErrorResumeNext|race|zip)$/;

/** `GET /api/articles?tag=tea`, or `WebSocket /prices`. A server's origin is left out, to keep it short. */
export function requestName({ start: { transport, method, url } }: RequestEntry): string {
  const verb = transport === 'websocket' ? 'WebSocket' : transport === 'eventsource' ? 'EventSource' : method;
  return `${verb} ${url.replace(/^\w+:\/\/[^/]*(?=\/)/, '')}`;
}

/** Whether its subscriber left before the answer came, and the request was not aborted. */
export function isUnheard({ start, subscription, effect, end }: RequestEntry): boolean {
  // Skip sockets and event sources: a shared one outlives the subscriber that opened it.
  if (start.transport === 'websocket' || start.transport === 'eventsource') return false;
  const left = subscription ? subscription.end : effect?.end;
  if (left?.kind !== 'unsubscribe' && left?.kind !== 'cmd-cancelled') return false;
  return !end || (end.kind === 'request-ended' && end.outcome !== 'aborted' && end.id > left.id);
}

/** One step, as it is written: its request if it made one, else its call. */
export function stepName(entry: SubscriptionEntry): string {
  const [request] = entry.requests;
  return request ? requestName(request) : callOf(entry.label);
}

/** The name that the app gave it, else its chain of steps. */
export function titleOf(entry: SubscriptionEntry): string {
  return givenName(entry.label) ?? chainOf(entry);
}

/** The nearest name that the app gave it or its source, else how the source is written. */
export function streamName(entry: SubscriptionEntry): string {
  let step = entry;
  for (let source; !givenName(step.label) && (source = stepBefore(step));) step = source;
  return givenName(step.label) ?? stepName(step).replace(/\(fn\)$/, '');
}

/** From the nearest stream with a name, or the source, down to this one: `query$ › debounceTime(300) › map`. */
export function chainOf(entry: SubscriptionEntry): string {
  const steps: string[] = [];
  let nameless = 0;
  let step: SubscriptionEntry | undefined = entry;
  for (let depth = 0; step && depth < MAX_STEPS; depth++) {
    const { label }: SubscriptionEntry = step;
    const named: boolean = step !== entry && givenName(label) !== undefined;
    const source: SubscriptionEntry | undefined = named ? undefined : stepBefore(step);
    if (source && !label.operator && !label.via && !label.call) nameless++;
    else {
      if (nameless) steps.unshift(formatCount(nameless, 'operator'));
      nameless = 0;
      steps.unshift(named ? nameOf(label) : stepName(step));
    }
    step = source;
  }
  if (nameless) steps.unshift(formatCount(nameless, 'operator'));
  return (step ? ['…', ...steps] : steps).join(' › ');
}

/** What the chain adds to `streamName`. An unnamed chain begins with its name, and this carries on from there. */
export function stepsAfterName(entry: SubscriptionEntry): string {
  const [name, chain] = [streamName(entry), chainOf(entry)];
  const rest = chain.slice(name.length).replace(/^\(fn\)/, '');
  if (chain.startsWith(name) && /^(?: › |$)/.test(rest)) return rest.trim();
  return name.endsWith(chain) ? '' : chain;
}

/** The step that an operator was applied to, as the views show it. A creator such as `merge` or `http.get` begins a chain. */
export function stepBefore({ label, children }: SubscriptionEntry): SubscriptionEntry | undefined {
  if (mayBeHttpCall(label) || (label.operator && JOINING_CREATORS.test(label.operator))) return undefined;
  // `withLatestFrom` subscribes to its arguments first, and to its source last.
  if (label.operator === 'withLatestFrom') return children.at(-1);
  // Look at the first two only: a notifier is subscribed to before the source, and inner streams after it.
  return children.slice(0, 2).find(({ start }) => start.role === 'source');
}

/** Where a subscription was made: the subscribe call if the app made one, since that is where a leak is fixed. */
export function madeAt(entry: SubscriptionEntry): Site | undefined {
  const { caller } = entry.start;
  return (caller?.library ? undefined : caller?.site) ?? entry.label.piped?.site ?? siteOf(entry);
}

/** All the text by which a filter or a search finds a subscription. */
export function searchTermsOf({ label, start, component, requests }: SubscriptionEntry): string[] {
  const labels = start.caller ? [label, start.caller] : [label];
  return [
    ...labels.flatMap(termsOf),
    ...(component ? [component.name] : []),
    ...requests.map(({ start: { method, url } }) => `${method} ${url}`),
    ...requests.map(requestName),
  ];
}

export function termsOf(label: Label): string[] {
  const { operator, via, call, subject, within, site } = label;
  const called = operator ?? via ?? call ?? subject;
  const terms = [...namesOf(label), called && callOf(label), operator, within, site && formatSite(site)];
  return [...terms.filter((term) => term !== undefined), ...(label.piped ? termsOf(label.piped) : [])];
}
