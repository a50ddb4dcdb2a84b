import type { Example } from './stage.ts';

export interface Pattern {
  readonly name: string;
  readonly title: string;
  readonly lesson: string;
  readonly example: Example;
  /** Its own source, then its worker's if it has one. */
  readonly sources: readonly string[];
}

const examples = import.meta.glob<Example>(['./examples/*.ts', '!**/*.worker.ts'], {
  eager: true,
  import: 'default',
});
const sources = import.meta.glob<string>('./examples/*.ts', {
  eager: true,
  import: 'default',
  query: '?raw',
});

function pattern(name: string, title: string, lesson: string): Pattern {
  const files = [`./examples/${name}.ts`, `./examples/${name}.worker.ts`] as const;
  return {
    name,
    title,
    lesson,
    example: examples[files[0]]!,
    sources: files.flatMap((file) => sources[file] ?? []),
  };
}

export const CATALOGUE: Readonly<Record<string, readonly Pattern[]>> = {
  RxJS: [
    pattern(
      'subjects',
      'Subject kinds',
      'What a late subscriber gets: nothing past, the latest, all of it, or the last.',
    ),
    pattern(
      'hot-and-cold',
      'Hot and cold',
      'A cold stream starts over for each subscriber. A hot one is joined under way.',
    ),
    pattern(
      'defer',
      'defer',
      'Arguments are worked out when a stream is made. defer waits for a subscriber.',
    ),
    pattern(
      'merge-and-concat',
      'merge and concat',
      'merge runs its sources together, concat one after another.',
    ),
    pattern(
      'reduce-and-scan',
      'reduce and scan',
      'reduce speaks only at the end, so on an endless source it never does.',
    ),
    pattern(
      'errors',
      'Errors and retry',
      'An error ends a stream. Each of these goes on with another stream.',
    ),
    pattern(
      'observe-on',
      'observeOn',
      'A scheduler changes when a value arrives. It never changes the thread.',
    ),
  ],
  'teascope/streams': [
    pattern(
      'one-shots',
      'Single, Maybe, Completable',
      'Exactly one value, at most one, or none. Anything else is an error.',
    ),
    pattern(
      'emitters',
      'Emitters and andThen',
      'One-shots made from callbacks, and run one after the other.',
    ),
    pattern(
      'one-shot-subjects',
      'One-shot Subjects',
      'The first outcome is kept for every subscriber, however late.',
    ),
    pattern('unicast', 'UnicastSubject', 'It keeps its values for one subscriber, and refuses a second.'),
    pattern('zip-safe', 'zipSafe', 'It waits for every source, so no failure is lost.'),
    pattern('delay-error', 'Delayed errors', 'One failure does not cut the other sources short.'),
    pattern(
      'backoff',
      'retryWithBackoff',
      'Each wait is longer than the last, and only some errors are worth one.',
    ),
    pattern('auto-connect', 'autoConnect', 'The source runs once, when enough subscribers have come.'),
    pattern('ref-counted', 'refCounted', 'It waits for two subscribers, and outlasts a short gap with none.'),
    pattern('reset', 'resettable', 'The outcome is kept for late subscribers until reset.'),
    pattern('backpressure', 'Backpressure', 'A burst of five meets a slow reader with room for two.'),
    pattern(
      'readable-stream',
      'toReadableStream',
      'A slow sink sets the pace, and the queue takes up the rest.',
    ),
    pattern('on-demand', 'onDemand', 'An endless source that makes only what is asked for.'),
    pattern('rails', 'Parallel rails', 'Heavy work on two Web Workers, joined again in source order.'),
  ],
};
