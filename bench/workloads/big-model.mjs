import { sandbox, start } from 'teascope';

const FAN_OUT = 10;

/** A tree whose leaves take about 100 bytes of JSON each: 100 kB at depth 3, and 10 MB at depth 5. */
function tree(depth) {
  if (depth === 0) return { count: 0, text: 'x'.repeat(76) };
  return Array.from({ length: FAN_OUT }, () => tree(depth - 1));
}

function bump(node, path) {
  if (!Array.isArray(node)) return { ...node, count: node.count + 1 };
  return node.with(path % FAN_OUT, bump(node[path % FAN_OUT], Math.floor(path / FAN_OUT)));
}

export function create(depth) {
  const program = start(sandbox({ name: 'tree', update: (model, { path }) => bump(model, path) }), {
    model: tree(depth),
  });
  return { step: (n) => program.dispatch({ type: 'Bump', path: n * 7919 }), result: () => undefined };
}
