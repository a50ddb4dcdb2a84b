import type { Program } from 'oxc-parser';
import type { Edits } from './edits.ts';
import { Imports } from './imports.ts';
import { AngularMarker } from './mark-angular.ts';
import { markStoreCall, REDUX_MODULE } from './mark-stores.ts';
import { walk } from './syntax.ts';

/** Marks what Angular makes and subscribes to for the app, and where the app makes a store or dispatches to one. */
export function markComponents(program: Program, edits: Edits, hasDestroyRef: boolean): void {
  const angular = new AngularMarker(program, edits, hasDestroyRef);
  const redux = new Imports(program, REDUX_MODULE);
  walk(program, (node, ancestors) => {
    angular.mark(node, ancestors);
    if (node.type === 'CallExpression' && edits.isAppCode(node)) markStoreCall(node, ancestors, redux, edits);
    return node.type !== 'Decorator';
  });
}
