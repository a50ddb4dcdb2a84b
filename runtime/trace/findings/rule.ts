import type { Site } from '../label.ts';
import type { RecordingIndex } from '../recording-index.ts';
import type { Finding } from './finding.ts';

/** Where in the user's code something happened. */
export interface Place {
  readonly site: Site | undefined;
  readonly library: boolean;
  /** What tells it from other places: its site, or else its names. */
  readonly id: string;
}

/** One occurrence of a rule's fault. Those at one place make one finding. */
export interface Symptom extends Pick<Finding, 'level' | 'message' | 'fix'> {
  readonly place: Place;
  readonly events: readonly ({ readonly id: number } | undefined)[];
}

export interface Scene {
  readonly index: RecordingIndex;
  readonly patienceMs: number;
}

/** Yields once for each thing it examines, `undefined` if that is sound, so that its caller can pause it. */
export type Rule = (scene: Scene) => Iterable<Symptom | undefined>;
