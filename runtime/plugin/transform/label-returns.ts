/** Gives a stream the name of the function that returns it. */
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { MAX_KEY_PARTS } from '../../record/names/factory-keys.ts';
import { isSecretKey } from '../../record/secrets/secret-keys.ts';
import { isGenerated } from './angular-templates.ts';
import { functionName, holderOf, qualified } from './enclosing.ts';
import { alternativesOf, givesNoStream, isRxjsCall, mayGiveStream, passesOn } from './other-calls.ts';
import type { Place } from './place.ts';
import { bare, boundNames, isFunction, walk } from './syntax.ts';

/** The callbacks in an observer or in an operator's settings. Their names say nothing of the app. */
const RXJS_CALLBACK = /^(?:next|error|complete|delay|with|connector|resetOn\w+|duration)$/;

/** Where the options of a wrapper have its one function: `user = rxResource({ stream: () => … })`. */
const MAIN_OPTION = /^(?:stream|loader|queryFn|mutationFn)$/;

/** By function, which may have hundreds of `return`s. */
const declarations = new WeakMap<Node, Set<string>>();

/** `node` is any node; only a `return`, or an arrow function with no block, is labelled. */
export function labelReturn(node: Node, place: Place): void {
  const isArrow = node.type === 'ArrowFunctionExpression' && node.expression;
  const value = isArrow ? node.body : node.type === 'ReturnStatement' && node.argument;
  if (!value) return;
  const ancestors = [...place.ancestors, node];
  const alternatives = alternativesOf(value);
  if (!alternatives.some((one) => mayBeNewStream(one, { ...place, ancestors }))) return;

  const at = ancestors.findLastIndex(isFunction);
  const fn = ancestors[at];
  const returnedBy = fn && nameOf(fn, ancestors.slice(0, at), place);
  if (!returnedBy || isGenerated(returnedBy) || RXJS_CALLBACK.test(returnedBy)) return;
  const own = alternatives.some(passesOn) ? alternatives.filter((one) => !passesOn(one)) : [value];
  for (const one of own) place.edits.wrap(one, 'returned', { returnedBy }, ...keysOf(fn, returnedBy));
}

/** In `loadEpic = pipe(…)` and `load = rxMethod(switchMap(…))`, an operator is the function that returns the stream. */
export function labelOperator(call: CallExpression, place: Place): void {
  const { ancestors, edits, facts } = place;
  const parent = ancestors.at(-1);
  const isWrapped = parent?.type === 'CallExpression' && parent.arguments[0] === call;
  const mayBeOperator =
    facts.isPipeFunction(call.callee) || (isWrapped && facts.functionAt(call.callee)?.certain);
  const returnedBy = mayBeOperator && nameOf(call, ancestors, place);
  if (returnedBy) edits.wrap(call, 'returning', { returnedBy });
}

function mayBeNewStream(node: Node, place: Place): boolean {
  if (node.type === 'NewExpression') return place.facts.isStreamClass(node.callee);
  if (node.type !== 'CallExpression') return false;
  if (isRxjsCall(node, place)) return true;
  return mayGiveStream(node, place) && !passesOn(node);
}

/** A function's own name; else that of the function which returns it, or of what its wrapper is assigned to. */
function nameOf(fn: Node, ancestors: readonly Node[], place: Place): string | undefined {
  const own = functionName(fn, ancestors);
  const isOption = ancestors.at(-1)?.type === 'Property' && ancestors.at(-3)?.type === 'CallExpression';
  if (own && isOption && MAIN_OPTION.test(own))
    return nameOf(ancestors.at(-2)!, ancestors.slice(0, -2), place) ?? own;
  if (own) return own;
  const at = ancestors.findLastIndex((node) => bare(node) === node);
  const parent = ancestors[at];
  // A route's guards stand in a list: `canActivate: [() => …]`.
  if (parent?.type === 'ArrayExpression') return functionName(parent, ancestors.slice(0, at));
  if (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') {
    const holder = lendsItsName(parent, place) ? holderOf(parent, ancestors.slice(0, at)) : undefined;
    return holder && qualified(holder);
  }
  if (parent?.type !== 'ReturnStatement' && parent?.type !== 'ArrowFunctionExpression') return undefined;
  const outer = ancestors.findLastIndex(isFunction);
  return outer < 0 ? undefined : nameOf(ancestors[outer]!, ancestors.slice(0, outer), place);
}

/** Whether a function that is given to this takes the name under which the result is kept. */
function lendsItsName(node: CallExpression | NewExpression, place: Place): boolean {
  if (node.type === 'NewExpression') return !place.facts.isStreamClass(node.callee);
  return !givesNoStream(node) && !isRxjsCall(node, place) && !place.facts.functionAt(node.callee);
}

/** The parameters that may tell a factory's streams apart. A method is no factory, unless it is named like a stream. */
function keysOf(fn: Node, name: string): string[] {
  if (!('params' in fn) || (name.includes('.') && !name.endsWith('$')) || isSecretKey(name)) return [];
  const parameters = (fn.params as Node[]).map((given) =>
    given.type === 'AssignmentPattern' ? given.left : given,
  );
  const names = parameters
    .map((one) => (one.type === 'Identifier' ? one.name : ''))
    .filter((one) => one !== 'this');
  const inner = declaredInside(fn);
  const end = names.findIndex((one) => !one || one.endsWith('$') || isSecretKey(one) || inner.has(one));
  return names.slice(0, Math.min(end < 0 ? names.length : end, MAX_KEY_PARTS));
}

/** Such a name may hide a parameter, and throw if it is read too early. */
function declaredInside(fn: Node): Set<string> {
  const known = declarations.get(fn);
  if (known) return known;
  const names = new Set<string>();
  declarations.set(fn, names);
  walk(fn, (node) => {
    if (node === fn) return true;
    if ('id' in node) for (const name of boundNames(node.id as Node | null)) names.add(name);
    return !isFunction(node);
  });
  return names;
}
