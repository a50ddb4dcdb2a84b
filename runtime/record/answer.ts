import type { Answer, PreviewStep, Query, ValueRef } from '../wire/queries.ts';
import type { Controls } from '../program/probe.ts';
import { deltaBetween } from '../trace/delta.ts';
import type { Value } from '../trace/value.ts';
import type { KeptModel } from './buffer/chunk.ts';
import { ProgramSpan } from './programs.ts';
import type { Recorder } from './recorder.ts';
import { forConsole, partAt, readOnDemand } from './values/inspect.ts';
import { MODEL } from './values/limits.ts';
import { Snapshot, type Memo } from './values/snapshot.ts';

/** Does what a panel asks. Throws an error, worded for the user, if it cannot. */
export function answer(recorder: Recorder, query: Exclude<Query, { type: 'source' }>): Answer {
  switch (query.type) {
    case 'inspect':
      return readOnDemand(realValue(recorder, query.ref), query.start, recorder.buffer.redaction);
    case 'log':
      console.log(
        'Teascope:',
        query.recorded === undefined ? forConsole(realValue(recorder, query.ref)) : query.recorded,
      );
      return null;
    case 'break':
      recorder.breakAt = query.stream;
      return null;
    case 'travel':
      elmControlsOf(runningProgram(recorder, query.program)).show(
        query.event ? keptModel(recorder, query.event).model : undefined,
      );
      return null;
    case 'dispatch':
      runningProgram(recorder, query.program).controls.dispatch(JSON.parse(query.json));
      return null;
    case 'preview':
      return previewWithout(recorder, runningProgram(recorder, query.program), new Set(query.skip));
  }
}

function runningProgram(recorder: Recorder, id: number): ProgramSpan {
  for (const span of recorder.lasting) if (span instanceof ProgramSpan && span.id === id) return span;
  throw new Error('That program has stopped.');
}

function elmControlsOf({ controls }: ProgramSpan): Controls {
  if (!controls.elm) throw new Error('A store cannot be rewound or replayed: only an Elm program can.');
  return controls.elm;
}

function keptModels(recorder: Recorder): KeptModel[] {
  return recorder.buffer.chunks.flatMap((chunk) => chunk.models);
}

function keptModel(recorder: Recorder, event: number): Pick<KeptModel, 'model' | 'msg'> {
  for (const span of recorder.lasting)
    if (span instanceof ProgramSpan && span.id === event) return { model: span.initial };
  const kept = keptModels(recorder).find(({ id }) => id === event);
  if (!kept) throw new Error('The page no longer keeps that model.');
  return kept;
}

function realValue(recorder: Recorder, { event, of, path }: ValueRef): unknown {
  const root =
    of === 'model'
      ? keptModel(recorder, event).model
      : (recorder.buffer.live.find(event) ?? keptModels(recorder).find(({ id }) => id === event)?.msg);
  if (root === undefined) throw new Error('The page no longer keeps that value.');
  const part = partAt(root, path, recorder.buffer.redaction);
  if (!part) throw new Error('That part of the value is redacted, or no longer there.');
  return part.value;
}

function previewWithout(
  recorder: Recorder,
  program: ProgramSpan,
  skipped: ReadonlySet<number>,
): PreviewStep[] {
  const { element } = elmControlsOf(program);
  const history = keptModels(recorder).filter(
    (kept) => kept.program === program.id && kept.id !== program.id,
  );
  const steps = history.filter(({ id }) => id >= Math.min(...skipped));
  if (!steps[0] || !skipped.has(steps[0].id)) throw new Error('The page no longer keeps that message.');
  const memo: Memo = new WeakMap();
  let model = steps[0].before;
  let shown: Value | undefined;
  return steps.map(({ id, msg }) => {
    let failure: { error: string } | undefined;
    try {
      if (!skipped.has(id)) model = element.update(model, msg)?.model ?? model;
    } catch (error) {
      failure = { error: error instanceof Error ? error.message : 'update threw' };
    }
    const before = shown;
    shown = new Snapshot(MODEL, recorder.buffer.redaction, memo).take(model);
    return { event: id, model: deltaBetween(before, shown), ...failure };
  });
}
