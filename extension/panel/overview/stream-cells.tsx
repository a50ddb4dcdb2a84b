import type { JSX } from 'preact';
import {
  formatCount,
  formatDuration,
  formatSite,
  type Finding,
  type Latest,
  type StreamSummary,
} from '#trace';
import { Icon } from '../widgets/icon.tsx';
import { ValuePreview } from '../widgets/value-preview.tsx';
import type { Sort, StreamGroup } from './stream-rows.ts';
import { Strip } from './strip.tsx';
import { Twisty } from './twisty.tsx';

const COLUMNS: readonly { name: string; text: string; title: string; sort?: Sort }[] = [
  { name: 'name', text: 'Stream', title: 'Sort by name', sort: 'name' },
  { name: 'latest', text: 'Latest value', title: '' },
  {
    name: 'recent',
    text: 'Recent',
    title: 'The last 20 seconds. Sort by the latest value’s time',
    sort: 'recent',
  },
  { name: 'rate', text: 'Rate', title: 'Sort by values a second', sort: 'rate' },
  { name: 'open', text: 'Open', title: 'Sort by open subscriptions', sort: 'open' },
  { name: 'requests', text: 'Req.', title: 'Sort by requests sent', sort: 'requests' },
  { name: 'time', text: 'Time', title: 'Sort by the time that its handlers took', sort: 'time' },
];

export function StreamHeader({ sort, onSort }: { sort: Sort; onSort(sort: Sort): void }): JSX.Element {
  return (
    <>
      {COLUMNS.map((column) => (
        <div
          role="columnheader"
          class={column.name}
          aria-sort={column.sort !== sort ? undefined : sort === 'name' ? 'ascending' : 'descending'}
        >
          {column.sort ? (
            <button type="button" title={column.title} onClick={() => onSort(column.sort!)}>
              {column.text}
            </button>
          ) : (
            column.text
          )}
        </div>
      ))}
    </>
  );
}

/** A class or component by its name, and a file by its own name and then its folder. */
export function GroupCells({ group, open }: { group: StreamGroup; open: boolean }): JSX.Element {
  const cut = group.name.lastIndexOf('/');
  return (
    <div role="gridcell" class="heading">
      <Twisty open={open} />
      <b>{group.name.slice(cut + 1)}</b>
      <span class="soft clip">
        {open ? group.name.slice(0, Math.max(cut, 0)) : formatCount(group.summaries.length, 'stream')}
      </span>
    </div>
  );
}

interface StreamCellsProps {
  readonly summary: StreamSummary;
  /** While the views are narrowed, the latest value that the interaction gave it. */
  readonly latest: Latest | undefined;
  readonly now: number;
  readonly findings: readonly Finding[] | undefined;
  /** Left out for a stream with no keys to list. */
  readonly open: boolean | undefined;
  onToggle(): void;
  onFindings(): void;
}

export function StreamCells({ summary, latest, now, findings, open, ...on }: StreamCellsProps): JSX.Element {
  const { name, named, site, byKey, activity, requests, handlingTime } = summary;
  const rate = activity.rate(now);
  return (
    <>
      <div role="gridcell" class="name" title={site ? `${name}\n${formatSite(site)}` : name}>
        <Twisty open={open} onClick={on.onToggle} />
        <span class={named ? 'clip' : 'clip unnamed'}>{name}</span>
        {byKey.size > 1 && <span class="soft">×{byKey.size}</span>}
        {findings && (
          <span
            class={`finding ${findings[0]!.level}`}
            role="img"
            aria-label={formatCount(findings.length, 'finding')}
            title={findings.map(({ rule }) => rule).join('\n')}
            onClick={(event) => (event.stopPropagation(), on.onFindings())}
          >
            <Icon name={findings[0]!.level === 'fault' ? 'error' : 'warning'} />
          </span>
        )}
      </div>
      <div role="gridcell" class={latest?.event.kind === 'error' ? 'latest failed' : 'latest'}>
        {latest ? (
          <ValuePreview value={latest.value} width={160} />
        ) : (
          <span class="soft">{lackOfValue(summary)}</span>
        )}
      </div>
      <div role="gridcell" class="recent">
        <Strip activity={activity} now={now} open={summary.open > 0} />
        <span class="visually-hidden">{formatCount(summary.values, 'value')}</span>
      </div>
      <div role="gridcell" class="rate">
        {rate >= 0.05 && `${rate < 9.95 ? rate.toFixed(1) : formatCount(Math.round(rate))}/s`}
      </div>
      <div role="gridcell" class={summary.open ? 'open' : 'open soft'}>
        {formatCount(summary.open)}
      </div>
      <div role="gridcell" class="requests">
        {requests > 0 && formatCount(requests)}
      </div>
      <div role="gridcell" class="time">
        {handlingTime >= 0.05 && formatDuration(handlingTime)}
      </div>
    </>
  );
}

function lackOfValue({ latest, entry }: StreamSummary): string {
  if (latest) return 'no new value';
  // A gap may have taken the values that it had.
  return entry?.partial ? 'no recent value' : 'no value';
}
