import { siteOf, type RequestEntry, type SubscriptionEntry } from '../entries.ts';
import type { SubjectEvent, TraceEvent, ValueEvent } from '../events.ts';
import { formatDuration, shortSite } from '../format.ts';
import { callOf, givenName, isActionFilter, nameOf, type Site } from '../label.ts';
import { isUnheard, madeAt, requestName, streamName } from '../names.ts';
import { typeOf } from '../preview.ts';
import type { RecordingIndex } from '../recording-index.ts';
import type { Value } from '../value.ts';

/** One event in the app's terms, as a sentence: `query$` `emitted` `"fox"`. */
export interface Consequence {
  /** A value is `stopped` by an operator such as `filter`, and `ignored` by one that is there to pick, as `ofType` is. */
  readonly kind:
    | 'value'
    | 'stopped'
    | 'ignored'
    | 'error'
    | 'action'
    | 'command'
    | 'request'
    | 'navigation'
    | 'aftermath'
    | 'opened'
    | 'closed'
    | 'destroyed';
  readonly subject: string;
  readonly verb: string;
  readonly value?: Value;
  readonly site?: Site | undefined;
  /** The subscription to ask about, where that is not the event's own: the operator that stopped a value. */
  readonly about?: SubscriptionEntry;
  /** It has no name of its own, and says nothing new if the line above it has the same value. */
  readonly unnamed?: true;
}

const NOTHING: readonly Consequence[] = [];
const SELECTS = /(^|\.)select\w*$/;
const HOLDS = /^(debounce|audit|sample|buffer|delay|toArray|reduce|last|takeLast|forkJoin|zip|combineLatest)/;

/**
 * What an event means to the app's author, if anything. `ledOn` is whether it caused another event: a value that
 * did not is also told of as stopped, by the step that it reached.
 */
export function consequenceOf(
  index: RecordingIndex,
  event: TraceEvent,
  ledOn: boolean,
): readonly Consequence[] {
  const entry = index.subscriptionOf(event);
  switch (event.kind) {
    case 'next':
      return entry?.step ? ofValue(entry, event, ledOn) : NOTHING;
    case 'subject-next':
    case 'subject-error':
      return ofSubjectCall(event);
    case 'error':
      return entry?.step && isFirstToFail(index, event)
        ? [{ ...failure(streamName(entry.step), event.value), site: siteOf(entry) }]
        : NOTHING;
    case 'subscribe':
      return entry && isLastStep(entry)
        ? [{ kind: 'opened', subject: streamName(entry), verb: 'was subscribed', site: madeAt(entry) }]
        : NOTHING;
    case 'unsubscribe':
    case 'complete': {
      // Leave out the completion of a stream with a request: every answered request has one.
      const isNews =
        entry && isLastStep(entry) && (event.kind === 'unsubscribe' || entry.requests.length === 0);
      const verb = event.kind === 'complete' ? 'completed' : 'was unsubscribed';
      return isNews && event.time > entry.start.time
        ? [{ kind: 'closed', subject: streamName(entry), verb, site: madeAt(entry) }]
        : NOTHING;
    }
    case 'request':
    case 'request-ended': {
      const request = index.requestOf(event);
      if (!request || (event.kind === 'request-ended' && event.outcome !== 'aborted')) return NOTHING;
      const site = request.step && siteOf(request.step);
      return [{ kind: 'request', subject: requestName(request), verb: describeRequest(request), site }];
    }
    case 'update':
      return [
        {
          kind: 'action',
          subject: typeOf(event.value),
          verb: event.changed ? '' : 'changed nothing',
          site: event.caller?.site,
        },
      ];
    case 'cmd-started':
    case 'cmd-cancelled': {
      const command = index.effectOf(event);
      const verb = event.kind === 'cmd-started' ? 'command started' : 'command cancelled';
      return command ? [{ kind: 'command', subject: typeOf(command.start.value), verb }] : NOTHING;
    }
    case 'cmd-failed':
    case 'update-failed':
      return [failure(index.programOf(event)?.name ?? 'A program', event.value)];
    case 'destroyed':
      return [
        {
          kind: 'destroyed',
          subject: index.components.get(event.component)?.name ?? 'A component',
          verb: 'was destroyed',
        },
      ];
    case 'interaction':
      return event.cause ? [{ kind: 'navigation', subject: event.text, verb: '' }] : NOTHING;
    default:
      return NOTHING;
  }
}

/** How a request stands: `200 in 34 ms`, `aborted after 1.2 s`, `pending`. */
export function describeRequest(request: RequestEntry): string {
  const { start, end } = request;
  const unheard = isUnheard(request) ? ', unheard' : '';
  if (!end) return (start.transport === 'fetch' || start.transport === 'xhr' ? 'pending' : 'open') + unheard;
  if (end.kind === 'gap') return 'ended in a gap';
  const took = formatDuration(end.time - start.time);
  return (
    (end.outcome === 'finished' ? `${end.status || 'ended'} in ${took}` : `${end.outcome} after ${took}`) +
    unheard
  );
}

function failure(subject: string, value: Value): Consequence {
  return { kind: 'error', subject, verb: 'errored', value };
}

function isLastStep(entry: SubscriptionEntry): boolean {
  return entry.step === entry && !entry.consumer;
}

/** An error passes down a pipeline, and is told of where it first reaches the app's code. */
function isFirstToFail(index: RecordingIndex, { cause }: ValueEvent): boolean {
  const before = index.event(cause);
  return before?.kind !== 'error' || !index.subscriptionOf(before)?.step;
}

function ofValue(entry: SubscriptionEntry, { value }: ValueEvent, ledOn: boolean): readonly Consequence[] {
  const { label, step, consumer } = entry;
  // List a Subject's value once, at the `next` call, and not again for each subscriber.
  const name = step === entry && !label.library && !label.subject ? givenName(label) : undefined;
  const emitted: readonly Consequence[] = name
    ? [{ kind: 'value', subject: name, verb: 'emitted', value, site: label.site }]
    : NOTHING;
  if (!name && isLastStep(entry) && !label.subject) {
    return [
      {
        kind: 'value',
        subject: subscriberOf(entry),
        verb: 'received',
        unnamed: true,
        value,
        site: madeAt(entry),
      },
    ];
  }
  const stopper = step === entry ? consumer : step;
  if (ledOn || !stopper || entry.start.role === 'notifier') return emitted;

  const { call, via, operator = '', site } = stopper.label;
  const kind = isActionFilter(stopper.label) || SELECTS.test(call ?? via ?? '') ? 'ignored' : 'stopped';
  // Leave out values that stay inside a library call, such as the progress events of `http.get`: the app never had
  // them.
  const isLibrarys =
    stopper.requests.length > 0 || (step !== entry && !via && (call !== undefined || !operator));
  if ((kind === 'stopped' && isLibrarys) || (typeof value === 'object' && value?.kind === 'stream'))
    return emitted;
  const verb = HOLDS.test(operator) || operator === 'withLatestFrom' ? 'held' : 'did not pass on';
  return [...emitted, { kind, subject: callOf(stopper.label), verb, value, site, about: stopper }];
}

function subscriberOf(entry: SubscriptionEntry): string {
  const site = madeAt(entry);
  const owner = entry.start.caller?.within ?? entry.component?.name;
  return owner ?? (site ? `the subscriber at ${shortSite(site)}` : `the subscriber to ${streamName(entry)}`);
}

function ofSubjectCall({ kind, label, caller, value, observers }: SubjectEvent): readonly Consequence[] {
  // Leave out the Subject inside a `share`: RxJS calls it, and it is not in the app's source.
  if (label.library ? (caller?.library ?? true) : !givenName(label) && !label.site && !caller) return NOTHING;
  const site = caller?.site ?? label.site;
  if (kind === 'subject-error') return [{ ...failure(nameOf(label), value), site }];
  const isLost = observers === 0 && label.subject === 'Subject';
  return [
    {
      kind: 'value',
      subject: nameOf(label),
      verb: isLost ? 'had no subscriber for' : 'was sent',
      value,
      site,
    },
  ];
}
