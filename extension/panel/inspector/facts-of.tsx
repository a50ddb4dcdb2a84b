import type { ComponentChildren } from 'preact';
import {
  callOf,
  describeRequest,
  endingOf,
  formatCount,
  formatDuration,
  formatTime,
  nameOf,
  requestName,
  senderOf,
  siteOf,
  titleOf,
  upstreamOf,
  type ComponentEntry,
  type EffectEntry,
  type Label,
  type RequestEntry,
  type Site,
  type StreamEntry,
  type SubscriptionEntry,
  type TraceEvent,
} from '#trace';
import { describeFate } from '../programs/fate.tsx';
import { ORIGIN_NAMES } from '../programs/wording.ts';
import type { Panel } from '../state/panel.ts';
import { SiteLink } from '../widgets/site-link.tsx';
import { EventLink } from './event-link.tsx';
import type { Fact } from './section.tsx';

/** The newest are listed, and the rest counted. */
const MAX_LISTED = 5;

export function factsOfEvent(panel: Panel, event: TraceEvent): Fact[] {
  const index = panel.index.value;
  const subscription = index.subscriptionOf(event);
  const effect = index.effectOf(event);
  const request = index.requestOf(event);
  const component = index.components.get(event.kind === 'destroyed' ? event.component : event.id);
  const store = index.programOf(event)?.start.store;
  const facts: Fact[] = [
    ['Time', formatTime(event.time)],
    [store ? 'Store' : 'Program', index.programOf(event)?.name],
  ];
  if (subscription) facts.push(...factsOfSubscription(panel, subscription));
  else if (effect) facts.push(...factsOfEffect(panel, effect));
  else if (request) facts.push(...factsOfRequest(panel, request));
  else if (component) facts.push(...factsOfComponent(panel, component));
  else if ('label' in event) facts.push(...factsOfLabel(panel, event.label, event.label.site));
  if (!subscription && 'caller' in event)
    facts.push(siteFact(panel, event.kind === 'update' ? 'Dispatched at' : 'Caller', event.caller?.site));
  if ('observers' in event)
    facts.push(['Heard by', `${formatCount(event.observers, 'observer')}, while ${event.state}`]);
  if (event.kind === 'stream-left') {
    const used = index.streams.get(event.stream)?.subscriptions.length;
    facts.push(
      ['Left as', event.as === 'value' ? 'a value at the end of a pipeline' : 'the result of a statement'],
      ['Subscribed', used ? formatCount(used, 'time') : 'never'],
    );
  }
  if (event.kind === 'update') {
    const sender = senderOf(index, event);
    facts.push(
      [
        'Sent by',
        sender && (
          <EventLink panel={panel} event={sender.start}>
            {titleOf(sender)}
          </EventLink>
        ),
      ],
      ['Origin', !store && ORIGIN_NAMES[event.origin]],
      ['Took', event.duration > 0 && formatDuration(event.duration)],
      ['Mutated', event.mutated],
    );
  }
  return facts;
}

export function factsOfStream(panel: Panel, { label, subscriptions, calls }: StreamEntry): Fact[] {
  const newest = subscriptions.at(-1);
  return [
    ...factsOfLabel(panel, label, label.site ?? (newest && siteOf(newest))),
    ['Subscribed', formatCount(subscriptions.length, 'time')],
    [
      'Newest',
      newest && (
        <EventLink panel={panel} event={newest.start}>
          at {formatTime(newest.start.time)}
        </EventLink>
      ),
    ],
    ['Component', newest?.component && componentLink(panel, newest.component)],
    ['Requests', newest && requestLinks(panel, requestsOf(newest))],
    ['Calls', calls.length > 0 && formatCount(calls.length)],
  ];
}

function siteFact(panel: Panel, name: string, site: Site | undefined): Fact {
  return [name, site && <SiteLink workspace={panel} site={site} />];
}

function factsOfLabel(panel: Panel, label: Label, site: Site | undefined): Fact[] {
  return [
    ['Stream', <code>{callOf(label)}</code>],
    siteFact(panel, 'Site', site),
    siteFact(panel, 'Piped at', label.piped?.site),
  ];
}

function factsOfSubscription(panel: Panel, entry: SubscriptionEntry): Fact[] {
  const index = panel.index.value;
  const { start, end, parent, root, values } = entry;
  const lasted = formatDuration((end?.time ?? index.now) - start.time);
  const owner = index.event(root.start.owner ?? 0);
  return [
    ...factsOfLabel(panel, entry.label, siteOf(entry)),
    siteFact(panel, 'Subscriber', root.start.caller?.site),
    [
      'Feeds',
      parent && (
        <>
          <EventLink panel={panel} event={parent.start}>
            {nameOf(parent.label)}
          </EventLink>{' '}
          as its {start.role}
        </>
      ),
    ],
    ['Component', entry.component && componentLink(panel, entry.component)],
    ['Requests', requestLinks(panel, requestsOf(entry))],
    ['Runs for', owner && <EventLink panel={panel} event={owner} />],
    [
      'State',
      end ? (
        <EventLink panel={panel} event={end}>
          {endingOf(index, entry).text}
        </EventLink>
      ) : (
        endingOf(index, entry).text
      ),
    ],
    [end ? 'Lasted' : 'Open for', end?.kind !== 'gap' && lasted],
    ['Values', `${entry.partial ? 'at least ' : ''}${formatCount(values.length)}`],
    ['Handlers took', entry.handlingTime > 0 && formatDuration(entry.handlingTime)],
  ];
}

/** Those of a step and of all that feeds it, oldest first. */
function requestsOf(entry: SubscriptionEntry): RequestEntry[] {
  return upstreamOf(entry.step ?? entry)
    .flatMap(({ requests }) => requests.slice(-MAX_LISTED - 1))
    .sort((a, b) => a.id - b.id);
}

function requestLinks(panel: Panel, requests: readonly RequestEntry[]): ComponentChildren {
  if (requests.length === 0) return undefined;
  return (
    <>
      {requests.length > MAX_LISTED && <div class="soft">The latest:</div>}
      {requests.slice(-MAX_LISTED).map((request) => (
        <div key={request.id}>
          <EventLink panel={panel} event={request.start}>
            {requestName(request)}
          </EventLink>{' '}
          <span class="soft">{describeRequest(request)}</span>
        </div>
      ))}
    </>
  );
}

function componentLink(panel: Panel, { name, start, end }: ComponentEntry): ComponentChildren {
  return (
    <>
      <EventLink panel={panel} event={start}>
        {name}
      </EventLink>
      {start.role !== 'component' && <span class="soft"> {start.role}</span>}
      {end && ', '}
      {end && destruction(panel, end)}
    </>
  );
}

function destruction(panel: Panel, end: NonNullable<ComponentEntry['end']>): ComponentChildren {
  return (
    <EventLink panel={panel} event={end}>
      {end.kind === 'gap' ? 'destroyed in a gap' : `destroyed at ${formatTime(end.time)}`}
    </EventLink>
  );
}

function factsOfRequest(panel: Panel, request: RequestEntry): Fact[] {
  const { start, step, effect } = request;
  return [
    ['Request', <code>{`${start.method} ${start.url}`}</code>],
    ['Transport', start.transport],
    ['State', describeRequest(request)],
    [
      'Stream',
      step && (
        <EventLink panel={panel} event={step.start}>
          {nameOf(step.label)}
        </EventLink>
      ),
    ],
    siteFact(panel, 'Site', step && siteOf(step)),
    ['Component', step?.component && componentLink(panel, step.component)],
    ['Runs for', effect && <EventLink panel={panel} event={effect.start} />],
  ];
}

function factsOfComponent(panel: Panel, { start, end, subscriptions }: ComponentEntry): Fact[] {
  const open = subscriptions.filter((entry) => !entry.end);
  const links = open.slice(-MAX_LISTED).map((entry) => (
    <div key={entry.id}>
      <EventLink panel={panel} event={entry.start}>
        {titleOf(entry)}
      </EventLink>
    </div>
  ));
  return [
    ['Kind', start.framework === 'none' ? start.role : `${start.role} (${start.framework})`],
    ['State', end ? destruction(panel, end) : start.role !== 'instance' && 'alive'],
    ['Subscriptions', `${formatCount(open.length)} open of ${formatCount(subscriptions.length)}`],
    ['Still open', links.length > 0 && links],
  ];
}

function factsOfEffect(panel: Panel, effect: EffectEntry): Fact[] {
  const { end, subscription, emissions } = effect;
  const fate = describeFate(effect, panel.index.value.now);
  return [
    [
      'Fate',
      end ? (
        <EventLink panel={panel} event={end}>
          {fate}
        </EventLink>
      ) : (
        fate
      ),
    ],
    ['Messages', effect.kind === 'sub' && formatCount(emissions.length)],
    [
      'Stream',
      subscription && (
        <EventLink panel={panel} event={subscription.start}>
          {nameOf(subscription.label)}
        </EventLink>
      ),
    ],
  ];
}
