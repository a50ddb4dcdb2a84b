import type { FlowGraph } from './flow-graph.ts';
import type { GraphNode } from './node.ts';

export type Direction = 'upstream' | 'downstream';

export interface Focus {
  readonly node: GraphNode;
  readonly direction: Direction;
}

export function neighboursOf(node: GraphNode, direction: Direction): GraphNode['inputs'] {
  return direction === 'upstream' ? node.inputs : node.outputs;
}

/** The nodes to draw, in order of appearance. */
export function scopeOf(
  { nodes, filter }: FlowGraph,
  focus: Focus | undefined,
  openOnly: boolean,
): GraphNode[] {
  let shown = openOnly ? nodes.filter(({ reading }) => reading.states.open > 0) : nodes;
  if (focus) {
    const reached = reach([focus.node], focus.direction, true);
    shown = shown.filter((node) => reached.has(node));
  }
  if (filter.narrows) {
    // A match is shown in its pipelines. Calls on Subjects are not followed: through a store they reach everything.
    const matches = nodes.filter((node) => node.matchesFilter);
    const above = reach(matches, 'upstream', false);
    // What lies downstream of a program's source may belong to anyone.
    const below = filter.program === undefined ? reach(matches, 'downstream', false) : above;
    shown = shown.filter((node) => above.has(node) || below.has(node));
  }
  return shown;
}

function reach(from: readonly GraphNode[], direction: Direction, throughCalls: boolean): Set<GraphNode> {
  const reached = new Set(from);
  for (const node of reached) {
    for (const [next, kind] of neighboursOf(node, direction))
      if (throughCalls || kind !== 'call') reached.add(next);
  }
  return reached;
}
