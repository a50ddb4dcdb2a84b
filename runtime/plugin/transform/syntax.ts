import { visitorKeys, type Class, type Node } from 'oxc-parser';

/** Visits `node` and all below it, parents first. Returning false skips a node's children. */
export function walk(
  node: Node,
  visit: (node: Node, ancestors: readonly Node[]) => boolean | void,
  ancestors: Node[] = [],
): void {
  if (visit(node, ancestors) === false) return;
  ancestors.push(node);
  for (const key of visitorKeys[node.type] ?? []) {
    const held = Reflect.get(node, key) as Node | (Node | null)[] | null | undefined;
    if (!Array.isArray(held)) {
      if (held) walk(held, visit, ancestors);
    } else for (const child of held) if (child) walk(child, visit, ancestors);
  }
  ancestors.pop();
}

/** An expression without the brackets and type assertions around it. */
export function bare(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return bare(node.expression);
    case 'SequenceExpression': {
      // Compilers write a call to an import as `(0, rxjs_1.map)(…)`.
      const [first, second, third] = node.expressions;
      return first?.type === 'Literal' && second && !third ? bare(second) : node;
    }
    default:
      return node;
  }
}

/** The last name in `a`, `this.a`, `b.#a` or the key `'a'`. */
export function nameIn(given: Node): string | undefined {
  const node = bare(given);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node.type === 'Literal' && typeof node.value === 'string') return node.value;
  return node.type === 'MemberExpression' && !node.computed ? nameIn(node.property) : undefined;
}

/** The same, except that a property called just `$` keeps its receiver: `cart.$`. */
export function nameOfReference(given: Node): string | undefined {
  const node = bare(given);
  const name = nameIn(node);
  const receiver = name === '$' && node.type === 'MemberExpression' && nameIn(node.object);
  return receiver ? `${receiver}.$` : name;
}

/** The `f` in `f(a)(b)`. */
export function firstCalleeOf(node: Node): Node {
  return node.type === 'CallExpression' ? firstCalleeOf(bare(node.callee)) : node;
}

/** The variables that a declaration's or a parameter's pattern binds. */
export function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    case 'Property':
      return boundNames(pattern.value);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'TSParameterProperty':
      return boundNames(pattern.parameter);
    default:
      return [];
  }
}

export function isFunction(node: Node): boolean {
  return /^(?:ArrowFunctionExpression|FunctionExpression|FunctionDeclaration)$/.test(node.type);
}

export function isClass(node: Node): node is Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** Whether a `?.` in this link of a chain may skip the links after it, which brackets around it would prevent. */
export function shortCircuits(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || shortCircuits(node.object);
  if (node.type === 'CallExpression') return node.optional || shortCircuits(node.callee);
  return node.type === 'TSNonNullExpression' && shortCircuits(node.expression);
}

/** Whether evaluating this calls a function, or lets other code run. */
export function runsCode(expression: Node): boolean {
  let runs = false;
  walk(expression, (node) => {
    runs ||= /^(?:Call|New|Await|Yield|TaggedTemplate)Expression$/.test(node.type);
    return !runs && !isFunction(node);
  });
  return runs;
}
