/** Labels the streams that come of calls which are not to RxJS: `http.get(…)`, `store.select(…)`. */
import type { CallExpression, Node } from 'oxc-parser';
import { MAX_KEY_PARTS } from '../../record/names/factory-keys.ts';
import { isSecretKey } from '../../record/secrets/secret-keys.ts';
import type { Label } from '../../trace/label.ts';
import { asWritten } from './angular-templates.ts';
import { isMidChain } from './optional-chains.ts';
import { givesNoStream, isRxjsCall, mayGiveStream, passesOn } from './other-calls.ts';
import { located, type Place } from './place.ts';
import { spellArguments, spellPath } from './spell.ts';
import { bare, nameIn } from './syntax.ts';

/** These hand out a stream that the whole app shares, as NgRx's `inject(Actions)` does. */
const LOOKS_UP = /^(?:inject|useContext|injector\.get)$/;
/** TypeScript narrows types after a call to an assertion, but only if that call is a statement by itself. */
const MAY_ASSERT = /^(?:assert|ensure|invariant|expect|check|fail|throw|exit)/i;
const STREAM_METHOD = /^(?:pipe|subscribe|toPromise)$/;
/** What their callbacks return goes nowhere. */
const IGNORES_RESULT = /^(?:tap|finalize|subscribe|forEach|setTimeout)$/;

/** What the code does with the result of a call. */
type Use = 'keeps' | 'discards' | 'subscribes' | 'other';

export function labelResult(call: CallExpression, place: Place): void {
  const use = useOf(call, place.ancestors);
  const isKnown = isRxjsCall(call, place);
  if (use === 'other' || (use === 'keeps' && passesOn(call)) || (isKnown && use !== 'discards')) return;
  if (use === 'subscribes' ? givesNoStream(call) : !isKnown && !mayGiveStream(call, place)) return;
  if (isMidChain(call, place.ancestors)) return;
  if (use !== 'discards')
    place.edits.wrap(call, 'called', callLabel(call, place), ...factoryUse(call, place));
  else if (!place.typeChecked || isKnown || !mayAssert(call))
    place.edits.wrap(call, 'left', callLabel(call, place));
}

export function callLabel(call: CallExpression, place: Place): Label {
  const callee = bare(call.callee);
  const name = asWritten(spellPath(callee, place.facts), place.ancestors);
  const args = asWritten(spellArguments(name, call.arguments, place.facts), place.ancestors) || undefined;
  const at = callee.type === 'MemberExpression' ? callee.property : callee;
  return { call: name, args, ...located(at, place), library: LOOKS_UP.test(name) || undefined };
}

/** The code for a callee that may be a factory, and for those of its first arguments that are safe to read again. */
export function factoryUse({ callee, arguments: given }: CallExpression, { facts }: Place): string[] {
  const target = bare(callee);
  const module =
    target.type === 'MemberExpression' && facts.isRequiredModule(target.object) && nameIn(target.object);
  const name = nameIn(target);
  if (!name || (target.type !== 'Identifier' && !module)) return [];
  // A macro or a hook may only be called, and not passed around.
  const isOwn = name.endsWith('$') || facts.isDeclared(name) || facts.moduleOf(target)?.startsWith('.');
  if (!isOwn || /^use[A-Z]/.test(name)) return [];
  const keys = given.slice(0, MAX_KEY_PARTS).map(bare);
  return [module ? `${module}.${name}` : name, ...keys.map(codeOfKey)];
}

function codeOfKey(node: Node): string {
  if (node.type === 'Identifier') return isSecretKey(node.name) ? 'null' : node.name;
  const isShort = node.type === 'Literal' && /^(?:\d+|(["'])[\w -]*\1)$/.test(node.raw ?? '');
  return isShort ? node.raw! : 'null';
}

function mayAssert({ callee }: CallExpression): boolean {
  return bare(callee).type !== 'MemberExpression' || MAY_ASSERT.test(nameIn(callee) ?? '');
}

function useOf(call: CallExpression, ancestors: readonly Node[]): Use {
  let value: Node = call;
  for (let i = ancestors.length - 1; i >= 0; i--) {
    const parent = ancestors[i]!;
    const above = ancestors[i - 1];
    switch (parent.type) {
      case 'ExpressionStatement':
        return 'discards';
      case 'MemberExpression':
        return parent.object === value && STREAM_METHOD.test(nameIn(parent) ?? '') ? 'subscribes' : 'other';
      case 'ArrowFunctionExpression':
        return above?.type === 'CallExpression' && IGNORES_RESULT.test(nameIn(above.callee) ?? '')
          ? 'discards'
          : 'keeps';
      case 'VariableDeclarator':
        // An initialiser stays as it is written, and is labelled after its statement.
        return bare(value) === call ? 'other' : 'keeps';
      case 'CallExpression':
        // An operator in a pipe is labelled as a step.
        return parent.callee === value || nameIn(parent.callee) === 'pipe' ? 'other' : 'keeps';
      case 'ReturnStatement':
      case 'ArrayExpression':
      case 'AssignmentExpression':
      case 'AssignmentPattern':
      case 'Property':
      case 'PropertyDefinition':
      case 'NewExpression':
        return 'keeps';
      case 'ConditionalExpression':
        if (parent.test === value) return 'other';
        break;
      case 'LogicalExpression':
        if (parent.left === value && parent.operator !== '??') return 'other';
        break;
      case 'AwaitExpression':
        break;
      default:
        if (bare(parent) === parent) return 'other';
    }
    value = parent;
  }
  return 'other';
}
