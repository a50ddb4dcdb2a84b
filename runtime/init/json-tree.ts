/** Reads JSON with comments as a tree that knows where each part is. */
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { removeItem, type Range, type Splice } from './splices.ts';
import { NotUnderstood } from './tool-chain.ts';

export function parseJson(source: string): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(source.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return tree;
  const line = source.slice(0, first.offset).split('\n').length;
  throw new NotUnderstood(`line ${line} is not valid JSON (${printParseErrorCode(first.error)})`);
}

export function child(object: Node | undefined, key: string): Node | undefined {
  return object && findNodeAtLocation(object, [key]);
}

export function entriesOf(object: Node | undefined): Map<string, Node> {
  const properties = object?.type === 'object' ? object.children! : [];
  return new Map(properties.map(({ children }) => [children![0]!.value as string, children![1]!]));
}

export function rangeOf({ offset, length }: Node): Range {
  return { start: offset, end: offset + length };
}

export function removeProperties(
  source: string,
  object: Node,
  isDoomed: (property: Node) => boolean,
): Splice[] {
  const properties = object.type === 'object' ? object.children! : [];
  const lastKept = properties.findLastIndex((property) => !isDoomed(property));
  const before = properties.slice(0, lastKept + 1).filter(isDoomed);
  const splices = before.flatMap((property) => removeItem(source, rangeOf(property), undefined));
  const tail = properties.slice(lastKept + 1).map(rangeOf);
  if (tail.length === 0) return splices;
  // Those at the end go as one, since they take the comma of the last that stays.
  const together = { start: tail[0]!.start, end: tail.at(-1)!.end };
  return [...splices, ...removeItem(source, together, properties[lastKept] && rangeOf(properties[lastKept]))];
}
