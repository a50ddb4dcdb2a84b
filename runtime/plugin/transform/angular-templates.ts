/** Leads from the code that Angular's compiler makes of a template back to what the app wrote. */
import type { CallExpression, Node } from 'oxc-parser';
import { firstCalleeOf, isFunction, nameIn } from './syntax.ts';

/** `CartPage_Template`, or `CartPage_Conditional_2_Template` for a part of it. */
const TEMPLATE_FUNCTION = /^(.+?)_(?:.*_)?Template$/;
/** How the compiler names the component, and what it adds to the variable of an `@for` or an `as`. */
const COMPILER_NAMES = /(?<![\w$.])ctx(?:_r\d+)?\.|_r\d+\b/g;

/** Whether Angular's compiler made up this name. */
export function isGenerated(name: string): boolean {
  return /ɵ|_(?:Template|listener|Factory|HostBindings|Query|ContentQueries)$/.test(name);
}

/** The component whose template holds a node, if one does. */
export function componentOfTemplate(ancestors: readonly Node[]): string | undefined {
  for (const node of ancestors) {
    if (node.type !== 'FunctionDeclaration' && node.type !== 'FunctionExpression') continue;
    const [first] = node.params;
    if (first && nameIn(first) === 'rf') return TEMPLATE_FUNCTION.exec(node.id?.name ?? '')?.[1];
  }
  return undefined;
}

/** `byId(row.id)` for `ctx_r1.byId(row_r2.id)`, if that is a template's code. */
export function asWritten(spelt: string, ancestors: readonly Node[]): string {
  return componentOfTemplate(ancestors) ? spelt.replace(COMPILER_NAMES, '') : spelt;
}

/**
 * The place at which to look a node up in the source map. An element's bindings become one chain,
 * `ɵɵproperty('a', a)('b', b)`, and the map puts all of `b` at the end of `a`'s binding, which is mostly on another line.
 * Only the end of `b`'s own call leads to `b`'s binding.
 */
export function mappedPlace(node: Node, ancestors: readonly Node[]): Pick<Node, 'start'> {
  const inFunction = ancestors.slice(ancestors.findLastIndex(isFunction) + 1);
  const link = inFunction.findLast((each) => continuesChain(each) && each.callee.end <= node.start);
  return link ? { start: link.end } : node;
}

function continuesChain(node: Node): node is CallExpression {
  if (node.type !== 'CallExpression' || node.callee.type !== 'CallExpression') return false;
  return nameIn(firstCalleeOf(node))?.startsWith('ɵɵ') ?? false;
}
