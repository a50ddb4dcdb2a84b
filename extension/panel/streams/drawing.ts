import { CARD_WIDTH, type Arrangement, type Arranger } from './arrange.ts';
import { islandsOf, type Chain, type Edge, type Island } from './islands.ts';
import { partOf, type EdgeKind, type GraphNode } from './node.ts';
import { route, type Port } from './route.ts';

/** The same as in the stylesheet. */
const LINE_HEIGHT = 16;
const NODE_PADDING = 3;
const MARGIN = 12;
const ISLAND_GAP = 22;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A node on its card. */
export interface Slot {
  readonly node: GraphNode;
  /** From the top of the card. */
  readonly top: number;
  readonly height: number;
  /** It has a second line, for its kind and site. */
  readonly detailed: boolean;
  /** Neighbours to which no line is drawn, and whose names are written instead. */
  readonly from: readonly GraphNode[];
  readonly to: readonly GraphNode[];
}

/** Within its island. */
export interface Card extends Box {
  readonly slots: readonly Slot[];
}

export interface DrawnIsland {
  readonly width: number;
  readonly height: number;
  /** Column by column. */
  readonly cards: readonly Card[];
  readonly lines: readonly { kind: EdgeKind; from: GraphNode; to: GraphNode; line: string; head: string }[];
}

/**
 * Lays out the nodes. New shapes are arranged only while `hasTime`; the islands that had to wait are left out,
 * and `complete` is false.
 */
export function draw(
  nodes: readonly GraphNode[],
  arranger: Arranger,
  hasTime: () => boolean,
): { islands: DrawnIsland[]; complete: boolean } {
  const { islands, named } = islandsOf(nodes);
  const names = { from: namesAt(named, 'to', 'from'), to: namesAt(named, 'from', 'to') };
  const drawn = islands.flatMap((island) => {
    const slots = island.chains.map((chain) => slotsOf(chain, names));
    const cardOf = (node: GraphNode): number => island.chains.findIndex((chain) => chain.includes(node));
    const shape = {
      heights: slots.map((card) => card.at(-1)!.top + card.at(-1)!.height),
      edges: island.edges.map(({ from, to }) => [cardOf(from), cardOf(to)] as const),
    };
    const arrangement = arranger.arrange(shape, hasTime);
    return arrangement ? drawIsland(island, slots, shape.heights, arrangement) : [];
  });
  return { islands: drawn, complete: drawn.length === islands.length };
}

type Names = Map<GraphNode, GraphNode[]>;

function namesAt(edges: readonly Edge[], end: 'from' | 'to', otherEnd: 'from' | 'to'): Names {
  const names: Names = new Map(edges.map((edge) => [edge[end], []]));
  for (const edge of edges) names.get(edge[end])!.push(edge[otherEnd]);
  return names;
}

function slotsOf(chain: Chain, names: Record<'from' | 'to', Names>): Slot[] {
  let bottom = 0;
  return chain.map((node, position) => {
    const [from = [], to = []] = [names.from.get(node), names.to.get(node)];
    const { tag, variable } = node.label;
    const detailed = position === 0 || partOf(node) !== 'operator' || Boolean(tag ?? variable);
    const lines = [true, detailed, node.reading.gauge, from.length, to.length].filter(Boolean).length;
    const slot = { node, top: bottom, height: lines * LINE_HEIGHT + 2 * NODE_PADDING, detailed, from, to };
    bottom += slot.height;
    return slot;
  });
}

function drawIsland(
  { edges }: Island,
  slots: readonly Slot[][],
  heights: readonly number[],
  { width, height, corners, crossings }: Arrangement,
): DrawnIsland {
  const cards = corners.map((corner, i) => ({
    ...corner,
    width: CARD_WIDTH,
    height: heights[i]!,
    slots: slots[i]!,
  }));
  const ports = new Map<GraphNode, Port>(
    cards.flatMap(({ x, y, slots }) =>
      slots.map((slot) => [slot.node, { x, y: y + slot.top + slot.height / 2 }]),
    ),
  );
  const lines = edges.map((edge, i) => ({
    ...edge,
    ...route(ports.get(edge.from)!, crossings[i]!, ports.get(edge.to)!),
  }));
  return { width, height, lines, cards: cards.sort((a, b) => a.x - b.x || a.y - b.y) };
}

/** Islands in their places. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly islands: readonly (DrawnIsland & Box)[];
  /** Every node in reading order, with its place on the sheet. */
  readonly boxes: ReadonlyMap<GraphNode, Box>;
}

/** Sets islands side by side in rows, as words on a page. A new island goes last, and moves no other. */
export function pack(drawn: readonly DrawnIsland[], pageWidth: number): Sheet {
  const limit = drawn.reduce((widest, { width }) => Math.max(widest, width + MARGIN), pageWidth - MARGIN);
  const boxes = new Map<GraphNode, Box>();
  let [x, y, right, bottom] = [MARGIN, MARGIN, 0, 0];
  const islands = drawn.map((island) => {
    if (x + island.width > limit) [x, y] = [MARGIN, bottom + ISLAND_GAP];
    const placed = { ...island, x, y };
    for (const card of island.cards) {
      for (const { node, top, height } of card.slots) {
        boxes.set(node, { x: x + card.x, y: y + card.y + top, width: card.width, height });
      }
    }
    right = Math.max(right, x + island.width);
    bottom = Math.max(bottom, y + island.height);
    x += island.width + ISLAND_GAP;
    return placed;
  });
  return { width: right + MARGIN, height: bottom + MARGIN, islands, boxes };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
