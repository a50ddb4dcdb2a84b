/** Gives a stream the name of the variable, field or property that it is assigned to. */
import type { CallExpression, Node, VariableDeclaration } from 'oxc-parser';
import { isSecretKey } from '../../record/secrets/secret-keys.ts';
import { holderOf, type Holder } from './enclosing.ts';
import { callLabel, factoryUse } from './label-results.ts';
import { alternativesOf, givesNoStream, isRxjsCall } from './other-calls.ts';
import { located, type Place } from './place.ts';
import { bare, boundNames, isFunction, nameIn } from './syntax.ts';

const HOLDS_STATEMENTS = /^(?:Program|BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/;

/**
 * Labels the variables of a declaration. The initialisers are left as they are, since other plugins look for
 * `const x = memo(…)` and the like.
 */
export function labelDeclaration(node: VariableDeclaration, place: Place): void {
  const { ancestors, edits, facts } = place;
  const isExported = ancestors.at(-1)?.type === 'ExportNamedDeclaration';
  const block = ancestors.at(isExported ? -2 : -1)!;
  if (!HOLDS_STATEMENTS.test(block.type)) return;
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    if (!init) continue;
    const value = bare(init);
    const lasting = block.type === 'Program' && id.type === 'Identifier';
    for (const variable of boundNames(id)) {
      const isReturned = facts.isReturned(variable) && !facts.mayBeSentAsText(ancestors);
      if (!mayHoldStream(variable, value, lasting || isReturned, place)) continue;
      if (value.type === 'CallExpression' && !isRxjsCall(value, place)) {
        // What a hook or a service hands out in an object is not the stream of that one call.
        if (id.type !== 'ObjectPattern')
          edits.follow(
            node,
            'called',
            variable,
            callLabel(value, place),
            ...(id.type === 'Identifier' ? factoryUse(value, place) : []),
          );
        if (mayBeFactory(variable, value, block, place))
          edits.follow(node, 'factory', variable, {
            ...callLabel(value, place),
            args: undefined,
            returnedBy: variable,
          });
      }
      edits.follow(node, 'held', variable, { variable, ...located(init, place) });
    }
    const holder = holderOf(init, [...ancestors, node, declarator]);
    if (holder) labelWrapped(value, holder, place);
  }
}

/** `value` is any node; only what a class field, a property or an assignment is given is labelled. */
export function labelAssigned(value: Node, place: Place): void {
  const parent = place.ancestors.at(-1);
  if (!parent || !/^(?:Property|PropertyDefinition|AccessorProperty|AssignmentExpression)$/.test(parent.type))
    return;
  const holder = holderOf(value, place.ancestors);
  if (!holder) return;
  if (mayHoldStream(holder.variable, value, holder.className !== undefined || isExport(parent, place), place))
    place.edits.wrap(value, 'held', { ...holder, ...located(value, place) });
  labelWrapped(bare(value), holder, place);
}

function isExport(parent: Node, { ancestors }: Place): boolean {
  return parent.type === 'AssignmentExpression' && ancestors.length === 3;
}

/** In `user = toSignal(stream)` or `const total$ = state(stream)`, the name passes through to the stream. */
function labelWrapped(value: Node, holder: Holder, place: Place): void {
  if (value.type !== 'CallExpression' || !isWrapper(value, place)) return;
  const [first] = value.arguments;
  if (first && makesValue(first) && (place.facts.usesStreams || place.facts.looksLikeStream(first)))
    place.edits.wrap(first, 'held', { ...holder, ...located(first, place) });
}

/** It is what a library made of a function, or a module's variable that is named like a stream, whoever made that. */
function mayBeFactory(variable: string, call: CallExpression, block: Node, place: Place): boolean {
  if (isSecretKey(variable)) return false;
  const [first] = call.arguments;
  const isWrapped = first !== undefined && isFunction(bare(first)) && isWrapper(call, place);
  return isWrapped || (block.type === 'Program' && variable.endsWith('$'));
}

function isWrapper(call: CallExpression, { facts }: Place): boolean {
  const isKnown = /^(?:toSignal|state|bind|useObservable\w*)$/.test(nameIn(call.callee) ?? '');
  if (facts.functionAt(call.callee) || (bare(call.callee).type === 'Identifier' && givesNoStream(call)))
    return false;
  const module = facts.moduleOf(call.callee);
  return module !== undefined && (isKnown || !module.startsWith('.'));
}

/**
 * Module variables and fields are `lasting`: set seldom, so it costs little to let the page look at them. Other
 * code is touched only on a sign of a stream, which keeps hot loops, and functions that are sent to a worker as
 * text, as they were.
 */
function mayHoldStream(variable: string, value: Node, lasting: boolean, { facts }: Place): boolean {
  if (!makesValue(value)) return false;
  if (facts.isStreamName(variable) || facts.looksLikeStream(value)) return true;
  return lasting && (facts.usesStreams || bare(value).type === 'NewExpression');
}

/** Whether this may be a new value, and not another name for an old one. */
function makesValue(value: Node): boolean {
  return alternativesOf(value).some(
    (node) => node.type === 'NewExpression' || (node.type === 'CallExpression' && !givesNoStream(node)),
  );
}
