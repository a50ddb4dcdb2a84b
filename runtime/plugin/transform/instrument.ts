import { TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import type { SourceMap } from 'magic-string';
import type { Program } from 'oxc-parser';
import { CALLS_MODULE, START_MODULE } from '../files.ts';
import { carryCauses } from './carry-causes.ts';
import { Edits, NAMESPACE, type SiteFile } from './edits.ts';
import { labelStreams } from './label-streams.ts';
import { markComponents } from './mark-components.ts';
import { parseModule } from './parse.ts';
import { FileFacts } from './file-facts.ts';
import { walk } from './syntax.ts';
import { dropUntouchable } from './untouchable.ts';

export interface Source {
  readonly path: string;
  readonly file: SiteFile;
  /** Whether a module that imports RxJS starts the recording, in case it is the first to run. */
  readonly record: boolean;
  /** The part of the file that precedes the code, if the code is an inline script. */
  readonly before?: string;
  /** If the code is a compiler's output, its source map. `file` then names the source. */
  readonly map?: SourceMapInput;
  /** A type checker will read the result, as ts-loader does, so calls that narrow types are left as they are. */
  readonly typeChecked?: boolean;
  /** The app is known to be on Angular 16 or later. */
  readonly hasDestroyRef?: boolean;
  /** The code is CommonJS, so `link` must not use `import`. */
  readonly commonjs?: boolean;
  /** Statements to put on top in place of the imports. `calls` declares NAMESPACE, and `start` starts recording. */
  readonly link?: { readonly calls: string; readonly start?: string };
}

const IMPORTS = {
  calls: `import * as ${NAMESPACE} from ${JSON.stringify(CALLS_MODULE)};`,
  start: `import ${JSON.stringify(START_MODULE)};`,
};

/** Adds names and sites to one file of the app. Gives nothing if the file is best left as it is. */
export function instrument(code: string, source: Source): { code: string; map: SourceMap } | undefined {
  const program = code.includes(NAMESPACE) ? undefined : parseModule(code, source.path, source.commonjs);
  if (!program) return undefined;
  dropUntouchable(program);
  const facts = new FileFacts(program);
  const edits = new Edits(
    code,
    source.file,
    source.before,
    source.map ? new TraceMap(source.map) : undefined,
  );

  markComponents(program, edits, source.hasDestroyRef ?? false);
  carryCauses(program, facts, edits);
  labelStreams(program, facts, edits, source.typeChecked ?? false);

  const text = edits.apply();
  const { calls, start = '' } = source.link ?? IMPORTS;
  const imports = (source.record && facts.importsRxjs ? start : '') + (text.hasChanged() ? calls : '');
  if (!imports) return undefined;
  text.prependRight(startOfCode(program), imports);
  return {
    code: text.toString(),
    map: text.generateMap({ source: source.path, includeContent: true, hires: 'boundary' }),
  };
}

/** Where the first statement begins, after the directives and pragmas that must stay on top. */
function startOfCode(program: Program): number {
  const first = program.body.find((statement) => !('directive' in statement && statement.directive))!;
  let { start } = first;
  // A decorator can stand before the `export` that its class is inside.
  walk(first, (node) => void (start = Math.min(start, node.start)));
  return start;
}
