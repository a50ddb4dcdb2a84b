import type { Lane } from './lane.ts';

/**
 * The lanes as a tree, read as a list of rows. Each lane knows how many rows lie under it, so adding or
 * collapsing one costs only its depth, and reading rows passes over whole subtrees.
 */
export class Outline {
  readonly groups: Lane[] = [];
  rowCount = 0;
  /** Rises whenever rows may have moved. */
  version = 0;

  /** Adds a lane after its siblings, or just above the one that it feeds. It takes no row until it is wanted. */
  add(lane: Lane): void {
    const siblings = lane.parent?.children ?? this.groups;
    siblings.splice(lane.downstream ? siblings.lastIndexOf(lane.downstream) : siblings.length, 0, lane);
  }

  /** A lane has a row if it is wanted, or if any lane under it is. */
  setWanted(lane: Lane, wanted: boolean): void {
    if (lane.wanted === wanted) return;
    const before = rowsOf(lane);
    lane.wanted = wanted;
    this.#resized(lane, before);
  }

  setCollapsed(lane: Lane, collapsed: boolean): void {
    if (lane.collapsed === collapsed) return;
    const before = rowsOf(lane);
    lane.collapsed = collapsed;
    this.#resized(lane, before);
  }

  /** The lanes in `count` rows from row `first`. */
  rows(first = 0, count = Infinity): Lane[] {
    const found: Lane[] = [];
    let skip = first;
    const visit = (lanes: readonly Lane[]): void => {
      for (const lane of lanes) {
        if (found.length >= count) return;
        const rows = rowsOf(lane);
        if (rows <= skip) {
          skip -= rows;
          continue;
        }
        if (skip > 0) skip--;
        else found.push(lane);
        if (!lane.collapsed) visit(lane.children);
      }
    };
    visit(this.groups);
    return found;
  }

  /** Undefined if the lane is not wanted, or lies in a collapsed one. */
  rowOf(lane: Lane): number | undefined {
    const { parent } = lane;
    const above = parent ? this.rowOf(parent) : -1;
    if (above === undefined || parent?.collapsed || rowsOf(lane) === 0) return undefined;
    let row = above + 1;
    for (const sibling of parent?.children ?? this.groups) {
      if (sibling === lane) break;
      row += rowsOf(sibling);
    }
    return row;
  }

  #resized(lane: Lane, before: number): void {
    this.version++;
    const growth = rowsOf(lane) - before;
    const { parent } = lane;
    if (!parent) this.rowCount += growth;
    else if (growth !== 0) {
      const parentBefore = rowsOf(parent);
      parent.innerRows += growth;
      this.#resized(parent, parentBefore);
    }
  }
}

function rowsOf({ wanted, collapsed, innerRows }: Lane): number {
  if (!wanted && innerRows === 0) return 0;
  return collapsed ? 1 : 1 + innerRows;
}
