/** Names the streams that a library made, such as `route.params` or an epic's `action$`, as the app's code does. */
import type { CallExpression, Node } from 'oxc-parser';
import { alternativesOf } from './other-calls.ts';
import type { Place } from './place.ts';
import { spellPath } from './spell.ts';
import { bare, nameIn, nameOfReference } from './syntax.ts';

/** An operator calls its input `source`, which says nothing of what it is. */
const GENERIC_NAME = /^(?:source|src|undefined|EMPTY|NEVER)\$?$/;
/** The functions whose arguments may be streams. */
const TAKES_STREAMS =
  /^(?:combineLatest|concat|forkJoin|merge|race|zip|onErrorResumeNext)(?:With)?$|^(?:from|iif|defer|partition|withLatestFrom|(?:take|skip)Until|sample|buffer|window|\w+Map(?:To)?|(?:first|last)ValueFrom|concatLatestFrom|toSignal)$/;

/** `node` is about to be used as a stream. */
export function labelBorrowed(given: Node, { edits, facts }: Place): void {
  for (const node of alternativesOf(given)) {
    const name = node.type === 'Literal' ? undefined : nameOfReference(node);
    if (!name || GENERIC_NAME.test(name)) continue;
    // `params`, `valueChanges` and `$` need their owners, and `actions$` does not.
    const variable = name.endsWith('$') && name !== '$' ? name : spellPath(node, facts);
    edits.wrap(node, 'borrowed', { variable, library: true });
  }
}

/** Labels the streams among the arguments of a call such as `combineLatest`. */
export function labelBorrowedArguments(call: CallExpression, place: Place): void {
  const name =
    place.facts.functionAt(call.callee)?.name ?? (place.facts.moduleOf(call.callee) && nameIn(call.callee));
  if (name && TAKES_STREAMS.test(name))
    for (const input of call.arguments.flatMap(inputsIn)) labelBorrowed(input, place);
}

function inputsIn(given: Node | null): Node[] {
  if (!given) return [];
  const node = bare(given);
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements.flatMap(inputsIn);
    case 'ObjectExpression':
      return node.properties.flatMap((part) =>
        part.type === 'Property' && !part.shorthand ? inputsIn(part.value) : [],
      );
    case 'ArrowFunctionExpression':
      return inputsIn(node.body);
    default:
      return [node];
  }
}
