/** Which calls that are not to RxJS may give a stream. There are no types to go by, so the page has the last word. */
import type { CallExpression, Node } from 'oxc-parser';
import { isGenerated } from './angular-templates.ts';
import type { Place } from './place.ts';
import { bare, firstCalleeOf, nameIn } from './syntax.ts';

/** Svelte's runes, and the macros of Vue and Angular. Their compilers must find them exactly as written. */
const RUNE = /^\$(?:state|derived|props|bindable|effect|host|inspect)$/;
const COMPILER_MACRO =
  /^(?:define[A-Z]\w+|withDefaults|input|output|outputFromObservable|model|(?:view|content)Child(?:ren)?)$/;
const NO_STREAM_OWNER =
  /^(?:console|Math|JSON|Object|Array|Promise|Number|String|Boolean|Symbol|Date|Reflect|document|window|vi|jest|expect|require|module)$/;
const NO_STREAM_FUNCTION =
  /^(?:require|signal|computed|effect|(?:set|clear)(?:Timeout|Interval)|parse(?:Int|Float)|fetch|memo|forwardRef|lazy|use(?:State|Effect|LayoutEffect|Ref))$|^__|^_(?:jsx|interop|ts_)/;
const NO_STREAM_METHOD = new RegExp(
  `^(?:${[
    'subscribe|unsubscribe|next|error|complete|emit|toPromise|then|catch|finally|bind',
    'map|flatMap|forEach|some|every|push|unshift|slice|splice|join|includes|indexOf|has',
    'toString|toFixed|to(?:Lower|Upper)Case|trim|split|startsWith|endsWith',
    'markForCheck|detectChanges|preventDefault|stopPropagation|(?:add|remove)EventListener',
  ].join('|')})$`,
);

/** Whether the page should look at what this call gives. */
export function mayGiveStream(call: CallExpression, { ancestors, facts, typeChecked }: Place): boolean {
  // TypeScript infers a type guard from a function that returns one, but not through a wrapper.
  if (givesNoStream(call) || (typeChecked && /^(?:is|has)[^$]*$/.test(nameIn(call.callee) ?? '')))
    return false;
  return facts.looksLikeStream(call) || (facts.usesStreams && !facts.mayBeSentAsText(ancestors));
}

/** Whether the callee is known to give something else, or must be left as it is. */
export function givesNoStream({ callee }: CallExpression): boolean {
  const target = bare(callee);
  const name = nameIn(target) ?? '';
  if (target.type === 'Super' || isGenerated(name) || RUNE.test(headOf(target))) return true;
  // Angular's compiler chains its instructions: `ɵɵelementEnd()()`.
  if (target.type === 'CallExpression' && isGenerated(nameIn(firstCalleeOf(target)) ?? '')) return true;
  if (target.type !== 'MemberExpression')
    return [COMPILER_MACRO, NO_STREAM_OWNER, NO_STREAM_FUNCTION].some((pattern) => pattern.test(name));
  const root = rootOf(target);
  const owner = root.type === 'Identifier' ? root.name : '';
  return (
    root.type === 'MetaProperty' ||
    NO_STREAM_METHOD.test(name) ||
    name.startsWith('__') ||
    NO_STREAM_OWNER.test(owner) ||
    (COMPILER_MACRO.test(owner) && name === 'required')
  );
}

/** Whether the call has its label already, as one of RxJS's. */
export function isRxjsCall({ callee }: CallExpression, { facts }: Place): boolean {
  return facts.functionAt(callee)?.certain === true || /^(?:pipe|asObservable)$/.test(nameIn(callee) ?? '');
}

/** An interceptor that returns `next(request)` as it is has no stream of its own. */
export function passesOn(call: Node): boolean {
  if (call.type !== 'CallExpression') return false;
  const callee = bare(call.callee);
  return (
    nameIn(callee.type === 'MemberExpression' && nameIn(callee) === 'handle' ? callee.object : callee) ===
    'next'
  );
}

/** The expressions that `node` may take its value from: itself, or the branches of a choice. */
export function alternativesOf(given: Node): Node[] {
  const node = bare(given);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(alternativesOf);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(alternativesOf);
  return node.type === 'AwaitExpression' ? alternativesOf(node.argument) : [node];
}

/** The name that a chain of calls and members begins with. */
function headOf(node: Node): string {
  const root = rootOf(node);
  return root.type === 'CallExpression' ? headOf(root.callee) : (nameIn(root) ?? '');
}

function rootOf(given: Node): Node {
  const node = bare(given);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}
