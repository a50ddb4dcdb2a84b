import type { CSSProperties, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount, shortSite } from '../../../runtime/trace/format.ts';
import type { Box, Card, DrawnIsland } from './drawing.ts';
import { NodeRow, type Scene } from './node-row.tsx';
import type { GraphNode } from './node.ts';
import { overlap, type Sheet } from './sheet.ts';
import { nameOfNode, repeatsOf, siteOfNode } from './wording.ts';

interface CardsProps {
  readonly scene: Scene;
  readonly sheet: Sheet;
  /** The part of the sheet that is in sight. Nothing else is drawn, but for the selected node's card. */
  readonly sight: Box;
  /** From so far away that only a card's name could be read. */
  readonly distant: boolean;
}

export function Cards({ scene, sheet, sight, distant }: CardsProps): JSX.Element {
  const selected = scene.selected && sheet.boxes.get(scene.selected);
  const isWanted = (box: Box): boolean =>
    overlap(box, sight) || (selected !== undefined && overlap(box, selected));
  const parts: JSX.Element[] = [];
  for (const island of sheet.islands.filter(isWanted)) {
    const key = island.cards[0]!.slots[0]!.node.id;
    if (island.lines.length > 0)
      parts.push(<Lines key={`lines ${key}`} island={island} selected={scene.selected} />);
    for (const card of island.cards) {
      const box = { x: island.x + card.x, y: island.y + card.y, width: card.width, height: card.height };
      if (!isWanted(box)) continue;
      parts.push(
        <CardView key={card.slots[0]!.node.id} scene={scene} card={card} box={box} distant={distant} />,
      );
    }
  }
  return <>{parts}</>;
}

function Lines({
  island,
  selected,
}: {
  island: DrawnIsland & Box;
  selected: GraphNode | undefined;
}): JSX.Element {
  return useMemo(
    () => (
      <svg class="edges" style={placeAt(island)} aria-hidden="true">
        {island.lines.map(({ kind, from, to, line, head }) => (
          <g class={`edge edge-${kind} ${from === selected || to === selected ? 'selected' : ''}`}>
            <path d={line} />
            <path class="head" d={head} />
          </g>
        ))}
      </svg>
    ),
    [island, selected],
  );
}

interface CardViewProps {
  readonly scene: Scene;
  readonly card: Card;
  readonly box: Box;
  readonly distant: boolean;
}

function CardView({ scene, card, box, distant }: CardViewProps): JSX.Element {
  const version = card.slots.reduce((sum, { node }) => sum + node.version, 0);
  return useMemo(
    () => (
      <div class="card" role="group" style={placeAt(box)}>
        {distant ? (
          <Summary scene={scene} card={card} />
        ) : (
          card.slots.map((slot) => <NodeRow key={slot.node.id} scene={scene} slot={slot} />)
        )}
      </div>
    ),
    [scene, card, box.x, box.y, distant, version],
  );
}

/** One node in large type for the whole card: the selected one, else the last that the app named, else the first. */
function Summary({ scene, card }: Pick<CardViewProps, 'scene' | 'card'>): JSX.Element {
  const nodes = card.slots.map(({ node }) => node);
  const node =
    nodes.find((candidate) => candidate === scene.selected) ??
    nodes.findLast(({ label }) => label.tag ?? label.variable) ??
    nodes[0]!;
  const site = siteOfNode(node);
  const repeats = repeatsOf(node);
  return (
    <div
      id={scene.idPrefix + node.id}
      role="option"
      class="summary"
      aria-selected={node === scene.selected}
      onClick={() => scene.select(node)}
    >
      {nameOfNode(scene.index, node)}
      {repeats > 1 && ` ×${formatCount(repeats)}`}
      {site && card.height > 60 && <div class="soft clip">{shortSite(site)}</div>}
    </div>
  );
}

function placeAt({ x, y, width, height }: Box): CSSProperties {
  return { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` };
}
