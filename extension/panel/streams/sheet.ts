import { CARD_WIDTH, RANK_GAP } from './arrange.ts';
import type { Box, DrawnIsland } from './drawing.ts';
import type { GraphNode } from './node.ts';

const MARGIN = 12;
const ISLAND_GAP = 24;
const COLUMN = CARD_WIDTH + RANK_GAP;

/** Islands in their places. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly islands: readonly (DrawnIsland & Box)[];
  /** Every node in reading order, with its place on the sheet. */
  readonly boxes: ReadonlyMap<GraphNode, Box>;
}

/** How many cards fit side by side. */
export function columnsIn(width: number): number {
  return Math.max(Math.floor((width - 2 * MARGIN + RANK_GAP) / COLUMN), 1);
}

/** Sets each island as high on the sheet as there is room. One that is added at the end moves no other. */
export function pack(drawn: readonly DrawnIsland[], columns: number): Sheet {
  const spanOf = ({ width }: DrawnIsland): number => Math.ceil(width / COLUMN);
  const length = drawn.reduce((most, island) => Math.max(most, spanOf(island)), columns);
  const floors = Array.from({ length }, () => MARGIN);
  const boxes = new Map<GraphNode, Box>();
  let [right, bottom] = [0, 0];

  const islands = drawn.map((island) => {
    const span = spanOf(island);
    const tops = floors.slice(span - 1).map((_, first) => Math.max(...floors.slice(first, first + span)));
    const y = Math.min(...tops);
    const column = tops.indexOf(y);
    const x = MARGIN + column * COLUMN;
    floors.fill(y + island.height + ISLAND_GAP, column, column + span);
    for (const card of island.cards) {
      for (const { node, top, height } of card.slots) {
        boxes.set(node, { x: x + card.x, y: y + card.y + top, width: card.width, height });
      }
    }
    right = Math.max(right, x + island.width);
    bottom = Math.max(bottom, y + island.height);
    return { ...island, x, y };
  });
  return { width: right + MARGIN, height: bottom + MARGIN, islands, boxes };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
