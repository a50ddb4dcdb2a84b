import type { Site } from '../label.ts';

export const RULE_NAMES = [
  'subscription-leak',
  'orphaned-share',
  'takeuntil-leak',
  'waiting-for-completion',
  'silent-input',
  'empty-completion',
  'duplicate-request',
  'killed-by-error',
  'retry-loop',
  'lost-error',
  'unhandled-error',
  'dead-subject',
  'missed-emission',
  'reentrant-emission',
  'feedback-loop',
  'resubscribe-churn',
  'switch-starvation',
  'queue-growth',
  'model-mutated',
  'slow-update',
  'stale-response',
  'cancelled-write',
  'cancelled-siblings',
  'never-subscribed',
  'futile-retry',
  'mutated-emission',
  'cached-failure',
  'dropped-trigger',
  'ended-early',
  'stranded-waiter',
  'completed-under-retry',
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

/** A bug that a trace shows, or suggests. */
export interface Finding {
  readonly rule: RuleName;
  /** A `fault` is proved by the trace. A `suspicion` could be what the author meant. */
  readonly level: 'fault' | 'suspicion';
  /** What happened. Plain text, in which code stands between backticks. */
  readonly message: string;
  /** What to do about it, written like `message`. */
  readonly fix: string;
  readonly site?: Site;
  /** The ids of the events that show it, the most telling first. */
  readonly events: readonly number[];
  /** The position, in `trace.recordings`, of the recording that holds those events. */
  readonly recording: number;
  /** How many times it happened at this site. The message and events are those of one of them. */
  readonly count: number;
  /** Whether it lies wholly inside a dependency. */
  readonly library: boolean;
  /** Unique within a recording, and the same for as long as the finding stands at its site. */
  readonly key: string;
}

export interface DiagnoseOptions {
  /** How long a wait lasts before it is suspicious, up to the moment the trace was taken. 5000 by default. */
  readonly patienceMs?: number;
  /** Findings to leave out. */
  readonly mute?: {
    readonly rules?: readonly RuleName[];
    /** Each is `file`, `file:line` or `file:line:column`. Leading folders may be left off. */
    readonly sites?: readonly string[];
  };
  /** Also report findings that lie wholly inside dependencies. */
  readonly includeLibrary?: boolean;
}
