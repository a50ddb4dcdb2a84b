import type { Finding } from './finding.ts';
import type { Place } from './place.ts';
import type { Scene } from './scene.ts';

/** One occurrence of a rule's fault. Those at one place make one finding. */
export interface Symptom extends Pick<Finding, 'level' | 'message' | 'fix'> {
  readonly place: Place;
  /** The most telling first. */
  readonly events: readonly ({ readonly id: number } | undefined)[];
  /** How many occurrences it stands for, if more than one. */
  readonly count?: number;
}

/** Yields once for each thing it examines, `undefined` if that is sound, so that its caller can pause it. */
export type Rule = (scene: Scene) => Iterable<Symptom | undefined>;
