import type { Node } from 'oxc-parser';
import type { Label } from '../../trace/label.ts';
import { mappedPlace } from './angular-templates.ts';
import type { Edits } from './edits.ts';
import { withinOf } from './enclosing.ts';
import type { FileFacts } from './file-facts.ts';

/** Where the transform is in a file. */
export interface Place {
  /** Those of the node being visited, outermost first. */
  readonly ancestors: readonly Node[];
  readonly facts: FileFacts;
  readonly edits: Edits;
  /** A type checker will read the transformed code. */
  readonly typeChecked: boolean;
}

/** The part of a label that says where `node` is. */
export function located(node: Node, { ancestors, edits }: Pick<Place, 'ancestors' | 'edits'>): Label {
  return { site: edits.siteOf(mappedPlace(node, ancestors)), within: withinOf(ancestors) };
}
