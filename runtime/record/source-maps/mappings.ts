import type { Site } from '../../trace/label.ts';

/** The part of a source map (ECMA-426) that sites need. */
export interface SourceMap {
  readonly sources?: readonly (string | null)[];
  readonly sourceRoot?: string;
  readonly mappings?: string;
  readonly sections?: readonly { offset: { line: number; column: number }; map: SourceMap }[];
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/**
 * Where the code at a line and column, both counted from 1, came from. It keeps nothing and reads the mappings
 * only as far as it must: a page has few sites, and a map can be tens of megabytes.
 */
export function originalSite(map: SourceMap, line: number, column: number): Site | undefined {
  if (map.sections) {
    const section = map.sections.findLast(
      ({ offset }) => offset.line + 1 < line || (offset.line + 1 === line && offset.column < column),
    );
    if (!section) return undefined;
    const { offset } = section;
    return originalSite(
      section.map,
      line - offset.line,
      column - (offset.line + 1 === line ? offset.column : 0),
    );
  }

  const { mappings = '', sources, sourceRoot } = map;
  // Generated column, source, line, column and name, each relative to the segment before.
  const fields = [0, 0, 0, 0, 0];
  let found: Site | undefined;
  for (let i = 0, row = 1, field = 0, value = 0, shift = 0; i <= mappings.length && row <= line; i++) {
    const char = mappings[i] ?? ';';
    if (char !== ',' && char !== ';') {
      const digit = BASE64.indexOf(char);
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit & 32) continue;
      fields[field++]! += value & 1 ? -(value >>> 1) : value >>> 1;
      value = shift = 0;
      continue;
    }
    if (row === line && field > 0 && fields[0]! < column) {
      const source = field > 1 && sources?.[fields[1]!];
      const file = source && (sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '') + source;
      found = file ? { file, line: fields[2]! + 1, column: fields[3]! + 1 } : undefined;
    }
    field = 0;
    if (char === ';') {
      row++;
      fields[0] = 0;
    }
  }
  return found;
}
