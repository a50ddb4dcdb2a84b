import type { ComponentChildren, JSX } from 'preact';
import {
  callOf,
  endingOf,
  formatCount,
  formatDuration,
  formatTime,
  isTopLevel,
  madeAt,
  outlivedComponent,
  ownerOf,
  requestAt,
  requestStatus,
  roleOf,
  sharedName,
  stepsAfterName,
  streamName,
  type RecordingIndex,
  type State,
  type SubscriptionEntry,
  type ValueEvent,
} from '#trace';
import { StreamName } from '../widgets/stream-name.tsx';
import { Icon } from '../widgets/icon.tsx';
import { SiteLink } from '../widgets/site-link.tsx';
import { ValuePreview } from '../widgets/value-preview.tsx';
import type { Workspace } from '../workspace.ts';
import { percentOf, type TimeAxis } from './axis.ts';
import type { Group } from './group.ts';
import { StateMark } from '../widgets/state-mark.tsx';

/** What a row says, be it of one subscription or of a group. */
export interface Facts {
  /** The subscription that gives it its name and site. */
  readonly entry: SubscriptionEntry;
  readonly state: State;
  readonly status: string;
  /** How many of its subscriptions have a component that was destroyed, and whether any of those is open. */
  readonly destroyed: number;
  readonly leaks: boolean;
  readonly values: number;
  readonly partial: boolean;
  readonly latest: ValueEvent | undefined;
  readonly end: number | undefined;
  readonly group?: { readonly size: number; readonly expanded: boolean; readonly last: SubscriptionEntry };
}

export function factsOf(index: RecordingIndex, entry: SubscriptionEntry): Facts {
  const { state, text } = endingOf(index, entry);
  const { values, partial, end, component } = entry;
  const request = requestAt(entry);
  return {
    entry,
    state,
    status: request ? `${text} (${requestStatus(request)})` : text,
    destroyed: Number(component?.end?.kind === 'destroyed'),
    leaks: outlivedComponent(entry),
    values: values.length,
    partial,
    latest: values.at(-1),
    end: end?.time,
  };
}

export function factsOfGroup(group: Group, expanded: boolean): Facts {
  const { open, errored, destroyed, leaked, values, latest } = group;
  const size = group.rows.length;
  const counts = Object.entries({
    'open after destroy': leaked,
    open: open - leaked,
    errored,
    ended: size - open - errored,
  }).filter(([, n]) => n > 0);
  return {
    entry: group.first,
    state: open ? 'open' : errored ? 'errored' : 'unsubscribed',
    status: counts.map(([word, count]) => `${formatCount(count)} ${word}`).join(', '),
    destroyed,
    leaks: leaked > 0,
    values,
    partial: group.partial > 0,
    latest,
    end: open ? undefined : group.lastEnd,
    group: { size, expanded, last: group.last },
  };
}

interface CellsProps {
  readonly workspace: Workspace;
  readonly index: RecordingIndex;
  readonly facts: Facts;
  readonly axis: TimeAxis;
}

export function Cells({ workspace, index, facts, axis }: CellsProps): JSX.Element {
  const { entry, state, status, partial, latest, group } = facts;
  const start = entry.start.time;
  const end = facts.end ?? index.now;
  const left = percentOf(axis, start);
  // It ended somewhere in a gap, so only the gap's end is known.
  const duration = `${state === 'unseen' ? '≤ ' : ''}${formatDuration(end - start)}`;
  // Where room is short, the mark stands for the word before the detail.
  const lead = /^(unsubscribed|errored:|open,) /.exec(status)?.[0] ?? '';
  const marked = !group || state !== 'unsubscribed';

  return (
    <>
      <Name index={index} facts={facts} />
      <Cell column="site">
        <SiteLink workspace={workspace} site={madeAt(entry)} inRow />
      </Cell>
      <Component facts={facts} />
      <Cell column="status" title={status}>
        {marked && <StateMark state={state} />}
        <span class={`clip ${facts.leaks ? 'leaks' : ''}`}>
          {lead && <span class="lead">{lead}</span>}
          {status.slice(lead.length)}
        </span>
      </Cell>
      <Cell column="values" title={partial ? 'Some values may be missing: events were dropped' : undefined}>
        {partial ? '≥ ' : ''}
        {formatCount(facts.values)}
      </Cell>
      <Cell column="latest">{latest && <ValuePreview value={latest.value} width={60} />}</Cell>
      <Cell column="start">{formatTime(start)}</Cell>
      <Cell column="duration">{duration}</Cell>
      <Cell column="waterfall" title={`From ${formatTime(start)}, for ${duration}`}>
        <span
          class={`life state-${state} ${partial ? 'partial' : ''}`}
          style={{ left: `${left}%`, width: `${percentOf(axis, end) - left}%` }}
        >
          {marked && <StateMark state={state} />}
        </span>
      </Cell>
    </>
  );
}

function Name({ index, facts: { entry, group } }: Pick<CellsProps, 'index' | 'facts'>): JSX.Element {
  const { owner, caller } = entry.start;
  const role = isTopLevel(entry) ? 'root' : roleOf(entry);
  const [name, steps] = [streamName(entry), stepsAfterName(entry)];
  const call = (caller?.call ?? caller?.operator) && !caller?.library ? callOf(caller!) : '';
  const note = owner ? ownerOf(index, owner) : [steps, call].filter(Boolean).join(' · ');
  return (
    <Cell column="name" title={[name, note, entry.component?.name].filter(Boolean).join('\n')}>
      {group && <Icon name={group.expanded ? 'down' : 'forward'} />}
      {group && <span class="tally">{formatCount(group.size)}×</span>}
      {role !== 'root' && <span class="role">{role}</span>}
      <StreamName name={group ? sharedName(name, streamName(group.last)) : name} />{' '}
      <span class="steps clip soft">{note}</span>
    </Cell>
  );
}

function Component({ facts: { entry, destroyed, group } }: Pick<CellsProps, 'facts'>): JSX.Element {
  // A subscription that no instance made, as at start-up, has only the function that it was made in.
  const name = entry.component?.name ?? entry.root.start.caller?.within;
  const gone =
    destroyed > 0 && (group && destroyed < group.size ? `${formatCount(destroyed)} destroyed` : 'destroyed');
  return (
    <Cell column="component" title={[name, gone].filter(Boolean).join(', ')}>
      <span class="clip">{name}</span> {gone && <span class="role">{gone}</span>}
    </Cell>
  );
}

function Cell(props: { column: string; title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div role="gridcell" class={`cell column-${props.column}`} title={props.title}>
      {props.children}
    </div>
  );
}
