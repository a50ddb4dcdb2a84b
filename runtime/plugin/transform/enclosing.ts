/** What the code around a node says of it. Each function takes the node's ancestors, outermost first. */
import type { Node } from 'oxc-parser';
import { componentOfTemplate } from './angular-templates.ts';
import { bare, boundNames, isClass, isFunction, nameIn, nameOfReference } from './syntax.ts';

/** The name under which the source keeps a value. */
export interface Holder {
  readonly variable: string;
  /** The class that `variable` is a member of. */
  readonly className?: string;
}

export function qualified({ variable, className }: Holder): string {
  return className ? `${className}.${variable}` : variable;
}

/** The variable, member or property that `value` is assigned to, or the name that it declares. */
export function holderOf(value: Node, ancestors: readonly Node[]): Holder | undefined {
  const above = ancestors.slice(0, ancestors.findLastIndex((node) => bare(node) === node) + 1);
  const parent = above.at(-1);
  const holds = (node: Node | null): boolean => node !== null && bare(node) === bare(value);
  switch (parent?.type) {
    case 'VariableDeclarator': {
      // In `const [useTile, tile$] = bind(…)`, the second is the stream's name.
      const names = holds(parent.init) ? boundNames(parent.id) : [];
      return holder(names.find((name) => name.endsWith('$')) ?? names[0]);
    }
    case 'PropertyDefinition':
    case 'AccessorProperty':
    case 'MethodDefinition':
      return holds(parent.value) && !parent.computed
        ? holder(nameIn(parent.key), classNameAt(above))
        : undefined;
    case 'Property': {
      if (!holds(parent.value) || parent.computed) return undefined;
      const key = nameIn(parent.key);
      const owner = key === '$' && holderOf(above.at(-2)!, above.slice(0, -2));
      return holder(owner ? `${owner.variable}.$` : key);
    }
    case 'AssignmentExpression': {
      if (!holds(parent.right) || !/^(?:|\?\?|\|\|)=$/.test(parent.operator)) return undefined;
      const target = bare(parent.left);
      const isField = target.type === 'MemberExpression' && target.object.type === 'ThisExpression';
      return holder(nameOfReference(target), isField && isInMember(above) ? classNameAt(above) : undefined);
    }
    default:
      return undefined;
  }
}

function holder(variable: string | undefined, className?: string): Holder | undefined {
  return variable === undefined ? undefined : className ? { variable, className } : { variable };
}

/** The name of a function: `loadUser`, `ArticleService.get`. A callback has none. */
export function functionName(fn: Node, ancestors: readonly Node[]): string | undefined {
  if (fn.type === 'FunctionDeclaration') return fn.id?.name;
  const held = holderOf(fn, ancestors);
  return held ? qualified(held) : fn.type === 'FunctionExpression' ? fn.id?.name : undefined;
}

/**
 * The class member or top-level declaration that holds a node: `HomePage.ngOnInit`, `BookEffects.search$`,
 * `loadUserEpic`. For an Angular template it is the component. Code that runs as the module loads has none.
 */
export function withinOf(ancestors: readonly Node[]): string | undefined {
  const component = componentOfTemplate(ancestors);
  if (component) return component;
  const memberAt = ancestors.findLastIndex((node) => isMember(node));
  if (memberAt >= 0) {
    const member = ancestors[memberAt]!;
    const className = classNameAt(ancestors.slice(0, memberAt));
    const name = 'computed' in member && 'key' in member && !member.computed ? nameIn(member.key) : undefined;
    if (name !== 'constructor')
      return name && !name.startsWith('ɵ') ? qualified({ variable: name, className }) : className;
    // A compiler may have moved the fields' initialisers into the constructor.
    const [, , statement, assignment, value] = ancestors.slice(memberAt + 1);
    const field = statement && assignment && value && holderOf(value, ancestors.slice(0, memberAt + 5));
    return field?.className ? qualified(field) : className;
  }
  const first = ancestors.findIndex(isFunction);
  if (first < 0) return undefined;
  // Outermost first, and the declaration before the function: `const Row = memo(() => …)` is `Row`.
  for (const [i, node] of ancestors.entries()) {
    const above = ancestors.slice(0, i);
    const name = isFunction(node) ? functionName(node, above) : i < first && holderOf(node, above)?.variable;
    if (name) return name;
  }
  return undefined;
}

/** Whether `this` can be read at `node`, and is an object of the app's. Before `super()`, reading it throws. */
export function canReadThis(node: Node, ancestors: readonly Node[]): boolean {
  const at = ancestors.findLastIndex(bindsThis);
  const [owner, method] = [ancestors[at], ancestors[at - 1]];
  if (!owner) return false;
  if (owner.type !== 'FunctionExpression') {
    return 'value' in owner && !!owner.value && node.start >= (owner.value as Node).start;
  }
  if (method?.type === 'Property') return method.method;
  if (method?.type !== 'MethodDefinition') return false;
  const declaration = ancestors.findLast(isClass);
  if (method.kind !== 'constructor' || !declaration?.superClass) return true;
  return (owner.body?.body ?? []).some((statement) => callsSuper(statement) && statement.end <= node.start);
}

/** Whether `this` is a class's here. */
export function isInMember(ancestors: readonly Node[]): boolean {
  const at = ancestors.findLastIndex(bindsThis);
  return at >= 0 && (isMember(ancestors[at]!) || ancestors[at - 1]?.type === 'MethodDefinition');
}

function classNameAt(ancestors: readonly Node[]): string | undefined {
  const at = ancestors.findLastIndex(isClass);
  const declaration = ancestors[at];
  if (!declaration || !isClass(declaration)) return undefined;
  // Compilers write `let Page = class _Page {}`.
  return (
    holderOf(declaration, ancestors.slice(0, at))?.variable.replace(/^_|_1$/, '') ?? declaration.id?.name
  );
}

function isMember({ type }: Node): boolean {
  return /^(?:MethodDefinition|PropertyDefinition|AccessorProperty|StaticBlock)$/.test(type);
}

function bindsThis({ type }: Node): boolean {
  return /^(?:Function(?:Expression|Declaration)|PropertyDefinition|AccessorProperty|StaticBlock)$/.test(
    type,
  );
}

function callsSuper(statement: Node): boolean {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  return call?.type === 'CallExpression' && call.callee.type === 'Super';
}
