import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import {
  PROGRAMS,
  SLOT_MS,
  streamTableOf,
  type Finding,
  type Latest,
  type RecordingIndex,
  type StreamSummary,
} from '#trace';
import { EmptyState } from '../widgets/empty-state.tsx';
import { scrollPlace } from '../widgets/scroll-place.ts';
import { viewMemory } from '../widgets/view-memory.ts';
import { VirtualList, type Row } from '../widgets/virtual-list.tsx';
import type { Selection, Workspace } from '../workspace.ts';
import { holding } from './holding.ts';
import { GroupCells, StreamCells, StreamHeader } from './stream-cells.tsx';
import { SORTS, type StreamRow } from './stream-rows.ts';
import { turnsOver, withToggled } from './twisty.tsx';
import { useDrawn } from './use-drawn.ts';
import { useStreamRows } from './use-stream-rows.ts';

const toggledOf = viewMemory<ReadonlySet<string>>(new Set());
/** The row that the keyboard is on, for as long as the selection is the one that it was then. */
const activeOf = viewMemory<{ key: string; selection: Selection | undefined } | undefined>(undefined);

interface StreamListProps {
  readonly workspace: Workspace;
  readonly findings: readonly Finding[];
}

/** One row for each of the app's streams, under its class, component or file. */
export function StreamList({ workspace, findings }: StreamListProps): JSX.Element {
  void workspace.revision.value;
  const index = workspace.index.value;
  const table = streamTableOf(index);
  const [storedSort, setSort] = workspace.setting<string>('overview.sort', 'recent');
  const sort = SORTS.find((known) => known === storedSort.value) ?? 'recent';
  const toggled = toggledOf(workspace);
  const activeRow = activeOf(workspace);
  const held = useRef(false);
  const { rows, latestOf } = useStreamRows(workspace, sort, toggled.value, held);
  const drawn = useDrawn<JSX.Element>();
  const findingsOf = useMemo(() => findingsByStream(index, findings), [index, findings]);
  const positions = useMemo(() => new Map(rows.map(({ key }, position) => [key, position])), [rows]);

  const selection = workspace.selection.value;
  const selected = selection && summarySelected(index, selection);
  const active =
    activeRow.value && activeRow.value.selection === selection
      ? positions.get(activeRow.value.key)
      : selected && (positions.get(selected.key) ?? positions.get(selected.parent?.key ?? ''));
  const now = workspace.live.value ? index.now : table.lastActive;
  const toggle = (key: string): void => void (toggled.value = withToggled(toggled.value, key));

  function isOpen({ key, summary }: StreamRow): boolean | undefined {
    if (!summary) return !toggled.value.has(key);
    return summary.byKey.size > 0 ? toggled.value.has(key) : undefined;
  }

  function activate(position: number, event: Event): void {
    const { key, summary } = rows[position]!;
    // A store's row shows its state, and so should the Inspector.
    if (summary?.group === PROGRAMS) workspace.setting<boolean>('inspector.model', false)[1](true);
    if (summary) workspace.select(selectionOf(workspace, summary, latestOf(summary)));
    else if (event.type === 'click') toggle(key);
    activeRow.value = { key, selection: workspace.selection.peek() };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[active ?? -1];
    if (!row || event.target !== event.currentTarget) return;
    if (event.key === 'Enter' && row.summary?.site) workspace.openSite(row.summary.site);
    else if (turnsOver(event, isOpen(row))) toggle(row.key);
    else return;
    event.preventDefault();
  }

  function draw(position: number): Row {
    const row = rows[position]!;
    const open = isOpen(row);
    if (!row.summary)
      return {
        level: 1,
        expanded: open,
        class: 'group',
        content: drawn(row, [open], () => <GroupCells group={row.group} open={open!} />),
      };
    const { summary } = row;
    const found = findingsOf.get(summary);
    const latest = latestOf(summary);
    const counts = [summary.values, summary.open, summary.requests, summary.handlingTime, summary.byKey.size];
    const content = drawn(
      summary,
      [summary.name, latest, found, open, Math.floor(now / SLOT_MS), ...counts],
      () => (
        <StreamCells
          summary={summary}
          latest={latest}
          now={now}
          findings={found}
          open={open}
          onToggle={() => toggle(row.key)}
          onFindings={() =>
            workspace.reveal('Findings', { kind: 'event', id: found![0]!.events[0]! }, found![0]!.events)
          }
        />
      ),
    );
    return { level: summary.parent ? 3 : 2, expanded: open, content };
  }

  if (rows.length === 0) {
    const { interaction } = workspace.filter.value;
    return (
      <EmptyState
        title={interaction ? 'This reached none of the streams on show' : 'No stream matches the filter'}
      />
    );
  }
  return (
    <div class="stream-list" {...holding(held)}>
      <VirtualList
        label="Streams of the app"
        role="treegrid"
        header={<StreamHeader sort={sort} onSort={setSort} />}
        count={rows.length}
        row={draw}
        active={active}
        onActivate={activate}
        onKeyDown={onKeyDown}
        reveal={workspace.revealed.value}
        anchor={{
          place: scrollPlace<string>(workspace, 'Overview'),
          keyAt: (position) => (position === 0 ? '' : rows[position]!.key),
          positionOf: (key) => positions.get(key),
        }}
      />
    </div>
  );
}

/** The stream that gave the latest value, so that the Inspector follows it. For a program or an interaction, the event. */
function selectionOf(workspace: Workspace, summary: StreamSummary, latest: Latest | undefined): Selection {
  const index = workspace.index.peek();
  const event = latest && index.event(latest.event.id) === latest.event ? latest.event : summary.last;
  const stream = 'stream' in event ? event.stream : index.subscriptionOf(event)?.stream.id;
  const isOfInteraction = latest && workspace.filter.peek().interaction;
  return stream === undefined || isOfInteraction
    ? { kind: 'event', id: event.id }
    : { kind: 'stream', id: stream };
}

function summarySelected(index: RecordingIndex, { kind, id }: Selection): StreamSummary | undefined {
  const table = streamTableOf(index);
  const stream = kind === 'stream' ? index.streams.get(id) : undefined;
  const event = stream ? (stream.subscriptions.at(-1)?.start ?? stream.calls.at(-1)) : index.event(id);
  return event && (table.summaryOf(event) ?? table.summariesFrom(index.subscriptionOf(event))[0]);
}

/** A finding's first event is in the stream at fault. */
function findingsByStream(
  index: RecordingIndex,
  findings: readonly Finding[],
): Map<StreamSummary, Finding[]> {
  const byStream = new Map<StreamSummary, Finding[]>();
  for (const finding of findings) {
    let summary = summarySelected(index, { kind: 'event', id: finding.events[0] ?? 0 });
    for (; summary; summary = summary.parent)
      byStream.set(summary, [...(byStream.get(summary) ?? []), finding]);
  }
  return byStream;
}
