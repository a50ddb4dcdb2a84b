import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount, formatSite, requestName, requestStatus, shortSite, type RecordingIndex } from '#trace';
import { StateMark } from '../widgets/state-mark.tsx';
import { Link } from '../widgets/controls.tsx';

import { StreamName } from '../widgets/stream-name.tsx';
import { ValuePreview } from '../widgets/value-preview.tsx';
import type { Workspace } from '../workspace.ts';
import type { Slot } from './drawing.ts';
import { partOf, type GraphNode, type Part } from './node.ts';
import { readingAt } from './reading.ts';
import { neighboursOf, type Direction } from './scope.ts';
import { figuresOf, kindOfNode, nameOfNode, repeatsOf, siteOfNode, statesOf, statusOf } from './node-text.ts';

/** On a grid of 12. */
const GLYPHS: Readonly<Record<Part, string>> = {
  source: 'M2.5 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
  operator: 'M6 1.5v8M3.5 7L6 9.5L8.5 7',
  subject: 'M6 1.5L10.5 6L6 10.5L1.5 6z',
  shared: 'M6 1v4.5M2 10.5l4-5l4 5M6 5.5v5',
  sink: 'M2.5 2.5h7v7h-7z',
};
const MAX_NAMES = 3;

/** What every node on the layout needs, and what it can ask for. A new object draws them all again. */
export interface NodeContext {
  readonly workspace: Workspace;
  readonly index: RecordingIndex;
  /** What each node's element id starts with. */
  readonly idPrefix: string;
  /** The id of the event as of which to read the nodes; undefined for now. */
  readonly asOf: number | undefined;
  readonly selected: GraphNode | undefined;
  readonly evidence: ReadonlySet<GraphNode>;
  select(node: GraphNode): void;
  focus(node: GraphNode, direction: Direction): void;
}

export function NodeRow({
  context,
  slot,
}: {
  readonly context: NodeContext;
  readonly slot: Slot;
}): JSX.Element {
  const { workspace, index, asOf } = context;
  const { node, detailed } = slot;
  const past = useMemo(() => (asOf === undefined ? undefined : readingAt(index, node, asOf)), [node, asOf]);
  const reading = past ?? node.reading;
  const part = partOf(node);
  const name = nameOfNode(index, node);
  const kind = kindOfNode(node);
  const repeats = repeatsOf(node);
  const { subject } = node.label;
  const site = siteOfNode(node);
  const where = site && (
    <span class="site">
      <bdi>{shortSite(site)}</bdi>
    </span>
  );
  const { state, text } = statusOf(node, reading);
  const gap = reading.partial ? 'Events were dropped while it ran' : '';
  const figures = reading.gauge ? figuresOf(reading.gauge.value) : 'no figures yet';
  const flags = { idle: state !== 'open', match: node.matchesFilter, evidence: context.evidence.has(node) };
  const classes = Object.entries(flags).flatMap(([flag, on]) => (on ? flag : []));

  return (
    <div
      id={context.idPrefix + node.id}
      role="option"
      class={`node part-${part} ${classes.join(' ')}`}
      style={{ height: `${slot.height}px` }}
      title={[`${name} (${part})`, kind, site && formatSite(site), statesOf(reading), gap]
        .filter(Boolean)
        .join('\n')}
      aria-selected={node === context.selected}
      aria-description={`${part}${describe(index, node, 'upstream')}${describe(index, node, 'downstream')}`}
      onClick={() => context.select(node)}
      onDblClick={() => site && workspace.openSite(site)}
    >
      <div class="line">
        <svg class="glyph" viewBox="0 0 12 12" aria-hidden="true">
          <path d={GLYPHS[part]} />
        </svg>
        <StreamName name={name} />
        {repeats > 1 && <span class="repeats">×{formatCount(repeats)}</span>}
        {gap && slot.top === 0 && <span class="gap">gap</span>}
        <span class="latest">
          {reading.latest && <ValuePreview value={reading.latest.value} width={40} />}
        </span>
        {!detailed && state && <StateMark state={state} />}
        {!detailed && <span class="visually-hidden">{text}</span>}
      </div>
      {detailed && (
        <div class="line detail">
          {kind && (
            <span class="kind">
              <span class="clip">{kind}</span>
            </span>
          )}
          {!subject && where}
          <span class="status">{text}</span>
          {state && <StateMark state={state} />}
        </div>
      )}
      {subject && node.label.site && <div class="line detail">{where}</div>}
      {node.request && (
        <div class="line detail request">
          <span class="clip">{requestName(node.request)}</span>
          <span class="status">{requestStatus(node.request)}</span>
        </div>
      )}
      {node.reading.gauge && (
        <div class="line detail gauge" title={figures}>
          <span class="clip">{repeats > 1 ? `last to report: ${figures}` : figures}</span>
        </div>
      )}
      <Names context={context} node={node} direction="upstream" others={slot.from} />
      <Names context={context} node={node} direction="downstream" others={slot.to} />
    </div>
  );
}

const PREPOSITIONS = { upstream: 'from', downstream: 'to' } as const;

interface NamesProps {
  readonly context: NodeContext;
  readonly node: GraphNode;
  readonly direction: Direction;
  readonly others: readonly GraphNode[];
}

/** Stands in for edges that are not drawn. */
function Names({ context, node, direction, others }: NamesProps): JSX.Element | null {
  if (others.length === 0) return null;
  return (
    <div class="line detail">
      {direction === 'upstream' ? '←' : '→'} {PREPOSITIONS[direction]}{' '}
      {others.length > MAX_NAMES ? (
        <Link inRow title={`Focus on what is ${direction}`} onClick={() => context.focus(node, direction)}>
          {formatCount(others.length, 'node')}
        </Link>
      ) : (
        others.map((other) => (
          <Link inRow onClick={() => context.select(other)}>
            {nameOfNode(context.index, other)}
          </Link>
        ))
      )}
    </div>
  );
}

/** The edges on one side, for those who cannot see the lines. */
function describe(index: RecordingIndex, node: GraphNode, direction: Direction): string {
  const others = neighboursOf(node, direction);
  if (others.size === 0) return '';
  const names =
    others.size > MAX_NAMES
      ? [formatCount(others.size, 'node')]
      : [...others].map(
          ([other, kind]) => nameOfNode(index, other) + (kind === 'source' ? '' : ` (${kind})`),
        );
  return `; ${PREPOSITIONS[direction]} ${names.join(', ')}`;
}
