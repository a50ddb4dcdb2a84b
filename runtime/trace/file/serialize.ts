import { shortenDelta } from '../delta-values.ts';
import { deltaBetween } from '../delta.ts';
import type { Recording, Trace } from '../events.ts';
import type { Label } from '../label.ts';
import type { Value } from '../value.ts';
import { FORMAT, LIMITS, overLimit, TraceFileError, VERSION } from './format.ts';
import { RowWriter } from './rows.ts';
import { ValueWriter } from './value-writer.ts';

const NOT_ASCII = /[\x7f-\uffff]/g;

/**
 * A trace as the text of a file, which `parseTrace`, the panel and the `teascope` command read.
 *
 * ```ts
 * writeFileSync('bug.teascope.jsonl', serializeTrace(recording.trace()));
 * ```
 */
export function serializeTrace(trace: Trace): string {
  return [...serializeInSteps(trace)].join('');
}

/** The same text in pieces, each a few milliseconds' work. Throws rather than write what could not be read. */
export function* serializeInSteps(trace: Trace): Generator<string, void> {
  if (!Array.isArray((trace as Partial<Trace> | undefined)?.recordings)) {
    throw new TypeError('serializeTrace takes a trace, such as record().trace() gives');
  }
  let size = 0;
  let flushedAt = 0;
  const piece: string[] = [];
  for (const line of linesOf(trace)) {
    // Plain ASCII survives every code page that a shell or an editor may put it through.
    const text = JSON.stringify(line).replace(NOT_ASCII, escape);
    size += text.length + 1;
    if (text.length > LIMITS.line) throw new TraceFileError(overLimit('an event', LIMITS.line, 'characters'));
    if (size > LIMITS.size) throw new TraceFileError(overLimit('the trace', LIMITS.size, 'characters'));
    piece.push(text, '\n');
    if (size - flushedAt < 200_000) continue;
    flushedAt = size;
    yield piece.splice(0).join('');
  }
  yield piece.join('');
}

function* linesOf({ recordings, warning }: Trace): Generator<object> {
  yield { format: FORMAT, version: VERSION, warning };
  for (const recording of recordings) yield* linesOfRecording(recording);
  yield { kind: 'end', events: recordings.reduce((sum, { events }) => sum + events.length, 0) };
}

function* linesOfRecording({ realm, now, events, sources = [] }: Recording): Generator<object> {
  yield { kind: 'recording', realm, now };
  for (const source of sources) yield { kind: 'source', ...source };

  const labelIds = new Map<Label, number>();
  const models = new Map<number, Value>();
  const values = new ValueWriter();
  const rows = new RowWriter();

  function changeTo(program: number, model: Value): unknown {
    const delta = deltaBetween(models.get(program), model);
    models.set(program, model);
    return shortenDelta(delta, (value) => values.write(value));
  }

  for (const event of events) {
    const line: Parameters<RowWriter['write']>[0] = { ...event };
    for (const key of ['label', 'caller']) {
      const label = line[key] as Label | undefined;
      if (!label) continue;
      if (!labelIds.has(label)) {
        labelIds.set(label, labelIds.size + 1);
        yield { kind: 'label', id: labelIds.size, ...label };
      }
      line[key] = labelIds.get(label);
    }
    if ('value' in event) line.value = values.write(event.value);
    if (event.kind === 'init') line.model = changeTo(event.id, event.model);
    else if (event.kind === 'update') line.model = changeTo(event.program, event.model);
    else if (event.kind === 'gap') {
      line.models = event.models.map(({ program, model }) => ({ program, model: changeTo(program, model) }));
    }
    const row = rows.write(line);
    yield* values.newShapes.splice(0);
    yield* rows.newLayouts.splice(0);
    yield row;
  }
}

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
