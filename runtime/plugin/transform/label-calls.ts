/** Labels calls to RxJS: its functions, its classes, and the methods of its streams. */
import type { CallExpression, NewExpression, Node, StaticMemberExpression } from 'oxc-parser';
import type { Label } from '../../trace/label.ts';
import { NAMESPACE } from './edits.ts';
import { canReadThis } from './enclosing.ts';
import type { FileFacts } from './file-facts.ts';
import { subscriberAt } from './function-components.ts';
import { labelBorrowed } from './label-borrowed.ts';
import { chainStartOf, isMidChain } from './optional-chains.ts';
import { located, type Place } from './place.ts';
import { spellArguments } from './spell.ts';
import { bare, nameIn, runsCode, shortCircuits } from './syntax.ts';

const CONSUMER = /^(?:first|last)ValueFrom$/;

/** Labels what `new Subject()` and its kin make. */
export function labelConstruction(node: NewExpression, place: Place): void {
  const { facts, edits } = place;
  if (!facts.isStreamClass(node.callee)) return;
  const operator = facts.exportAt(node.callee)?.name;
  const call = operator ? { operator, args: argsOf(operator, node, facts) } : { via: nameIn(node.callee) };
  edits.wrap(node, 'made', { ...call, ...located(node, place) });
}

/** Labels a call to an export of RxJS, or to a method that may be a stream's. */
export function labelCall(node: CallExpression, place: Place): void {
  const { facts, edits } = place;
  const { callee } = node;
  const found = facts.functionAt(callee);
  // A method that is not RxJS's after all would lose its `this`.
  if (found && (found.certain || callee.type !== 'MemberExpression') && !shortCircuits(callee)) {
    const label = {
      operator: found.name,
      args: argsOf(found.name, node, facts),
      ...located(bare(callee), place),
    };
    const instance = CONSUMER.test(found.name) ? instanceAt(node, place) : [];
    edits.wrap(callee, found.certain ? 'callee' : 'namesake', label, ...instance);
  } else if (facts.isPipeFunction(callee)) {
    const steps = pipeSteps(node, place);
    if (steps.some(Boolean)) edits.wrap(callee, 'composing', steps);
  } else if (
    callee.type === 'MemberExpression' &&
    !callee.computed &&
    callee.property.type === 'Identifier'
  ) {
    labelMethodCall(node, callee as StaticMemberExpression, place);
  }
}

function labelMethodCall(node: CallExpression, callee: StaticMemberExpression, place: Place): void {
  const { facts, edits } = place;
  const { object, property } = callee;
  const method = property.name;

  if (method === 'asObservable' || (method === 'create' && facts.isStreamClass(object))) {
    const operator = method === 'create' ? facts.exportAt(object)?.name : method;
    if (!isMidChain(node, place.ancestors))
      edits.wrap(node, 'made', { operator, ...located(property, place) });
    return;
  }

  const chainStart = chainStartOf(callee);
  if (object.type === 'Super' || (shortCircuits(object) && !callee.optional && !chainStart)) return;
  // TypeScript would forget what a test such as `if (observer.next)` has shown.
  if (place.typeChecked && !chainStart && facts.isTested(object, method)) return;

  if (method === 'pipe') {
    const steps = pipeSteps(node, place);
    if (steps.some(Boolean)) edits.wrap(object, 'piped', steps);
  } else if (mayBeRecorded(node, object, method, facts)) {
    const consumer = (method === 'forEach' || method === 'toPromise') && { operator: method };
    const label = { ...consumer, ...located(property, place) };
    const instance = consumer || method === 'subscribe' ? instanceAt(node, place) : [];
    if (node.arguments.some(runsCode)) edits.wrap(object, 'lateReceiver', label, `'${method}'`, ...instance);
    else edits.wrap(object, 'receiver', label, ...instance);
  }
  if (/^(?:pipe|subscribe)$/.test(method)) labelBorrowed(object, place);

  if (chainStart) {
    edits.surround(object, `${NAMESPACE}.chainEnd(`, ')');
    edits.surround(chainStart, `${NAMESPACE}.chainStart(`, ')');
    edits.makeOptional(property);
  }
}

/** The code for the instance that subscribes here, if there is one. */
function instanceAt(node: Node, { ancestors, edits }: Place): string[] {
  const component = subscriberAt(ancestors, edits);
  if (component) return [component];
  return canReadThis(node, ancestors) ? ['this'] : [];
}

/** The commoner a method's name is outside RxJS, the more it takes to suspect a stream. */
function mayBeRecorded(node: CallExpression, object: Node, method: string, facts: FileFacts): boolean {
  switch (method) {
    case 'subscribe':
    case 'toPromise':
      return true;
    case 'next':
    case 'complete':
      return facts.importsRxjs || node.arguments.length === 1 || facts.looksLikeStream(object);
    case 'error':
    case 'unsubscribe':
    case 'forEach':
      return facts.looksLikeStream(object);
    default:
      return false;
  }
}

/** A label for each operator in a `pipe` that is not labelled as RxJS's own, up to the first spread. */
function pipeSteps({ arguments: operators }: CallExpression, place: Place): (Label | null)[] {
  const { facts } = place;
  const spread = operators.findIndex(({ type }) => type === 'SpreadElement');
  return operators.slice(0, spread < 0 ? undefined : spread).map((given) => {
    const node = bare(given);
    if (node.type !== 'CallExpression') return { via: nameIn(node), ...located(node, place) };
    if (facts.functionAt(node.callee)?.certain || facts.exportAt(node.callee)?.name === 'pipe') return null;
    const via = nameIn(node.callee);
    return { via, args: via && argsOf(via, node, facts), ...located(bare(node.callee), place) };
  });
}

function argsOf(callee: string, node: CallExpression | NewExpression, facts: FileFacts): string | undefined {
  if (CONSUMER.test(callee)) return node.arguments.length > 1 ? '{defaultValue}' : undefined;
  return spellArguments(callee, node.arguments, facts) || undefined;
}
