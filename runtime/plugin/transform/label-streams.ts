import type { Program } from 'oxc-parser';
import type { Edits } from './edits.ts';
import type { FileFacts } from './file-facts.ts';
import { labelBorrowedArguments } from './label-borrowed.ts';
import { labelCall, labelConstruction } from './label-calls.ts';
import { labelResult } from './label-results.ts';
import { labelOperator, labelReturn } from './label-returns.ts';
import { labelAssigned, labelDeclaration } from './label-variables.ts';
import { walk } from './syntax.ts';

/** Gives each stream of a file its call, its name and its site. A stream's call is wrapped last, so it is known first. */
export function labelStreams(program: Program, facts: FileFacts, edits: Edits, typeChecked: boolean): void {
  walk(program, (node, ancestors) => {
    // The grammar of a decorator allows only one call.
    if (node.type === 'Decorator') return false;
    if (!edits.isAppCode(node)) return true;
    const place = { ancestors, facts, edits, typeChecked };
    labelAssigned(node, place);
    if (node.type === 'CallExpression') {
      labelOperator(node, place);
      labelResult(node, place);
      labelCall(node, place);
      labelBorrowedArguments(node, place);
    } else if (node.type === 'NewExpression') labelConstruction(node, place);
    else if (node.type === 'VariableDeclaration') labelDeclaration(node, place);
    else labelReturn(node, place);
    return true;
  });
}
