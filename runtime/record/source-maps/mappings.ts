import type { Site } from '../../trace/label.ts';

/** The part of a source map (ECMA-426) that sites need. */
export interface SourceMap {
  readonly sources?: readonly (string | null)[];
  readonly sourceRoot?: string;
  readonly mappings?: string;
  readonly sections?: readonly { offset: { line: number; column: number }; map: SourceMap }[];
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** For each line read so far: its place in the mappings, and the fields as the line before left them. */
const lineStarts = new WeakMap<SourceMap, (readonly number[])[]>();

/**
 * Where the code at a line and column, both counted from 1, came from. A page has few sites and a map can be tens
 * of megabytes, so the mappings are read only as far as needed, and only where each line starts is kept.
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
  const starts = lineStarts.get(map) ?? [[0, 0, 0, 0, 0, 0]];
  lineStarts.set(map, starts);
  let row = Math.min(line, starts.length);
  // The fields: generated column, source, line, column and name, each relative to the segment before.
  const [start = 0, ...fields] = starts[row - 1] ?? [];
  let found: Site | undefined;
  for (let i = start, field = 0, value = 0, shift = 0; i <= mappings.length && row <= line; i++) {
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
      fields[0] = 0;
      starts[row++] = [i + 1, ...fields];
    }
  }
  return found;
}
