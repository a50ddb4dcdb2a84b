import type {
  CloseEvent,
  EffectEvent,
  GapEvent,
  GaugeEvent,
  InitEvent,
  ProgramValueEvent,
  SubjectEvent,
  SubscribeEvent,
  UpdateEvent,
  ValueEvent,
} from './events.ts';
import type { Label, Site } from './label.ts';
import type { Value } from './value.ts';

/** One subscribe call, and all that came of it. */
export interface SubscriptionEntry {
  readonly id: number;
  readonly start: SubscribeEvent;
  readonly stream: StreamEntry;
  readonly label: Label;
  /** The subscription that it feeds, passing over internal ones. */
  readonly parent: SubscriptionEntry | undefined;
  readonly root: SubscriptionEntry;
  /** Those that feed it, oldest first, passing over internal ones. */
  readonly children: SubscriptionEntry[];
  /** The inside of its operator. These are in no `children` list. */
  readonly internals: SubscriptionEntry[];
  /** Its `next` events. */
  readonly values: ValueEvent[];
  readonly lateErrors: ValueEvent[];
  /** How it ended; a gap if it ended unseen. Undefined while it is open. */
  end: ValueEvent | CloseEvent | GapEvent | undefined;
  /** It lived through a gap, so some of its values and children may be missing. */
  partial: boolean;
}

/** One Observable instance. */
export interface StreamEntry {
  readonly id: number;
  label: Label;
  readonly subscriptions: SubscriptionEntry[];
  /** The calls on it, if it is a Subject. */
  readonly calls: SubjectEvent[];
  gauge: GaugeEvent | undefined;
}

export interface ProgramEntry {
  readonly id: number;
  readonly name: string;
  readonly start: InitEvent;
  readonly steps: StepEntry[];
  readonly effects: EffectEntry[];
  readonly failures: ProgramValueEvent[];
  /** The latest model. */
  model: Value;
  end: ProgramValueEvent | GapEvent | undefined;
}

/** One message through `update`. */
export interface StepEntry {
  readonly event: UpdateEvent;
  readonly before: Value;
}

/** A command or a sub. The `cause` of its start is the init or update event that asked for it. */
export interface EffectEntry {
  readonly id: number;
  readonly kind: 'cmd' | 'sub';
  readonly program: ProgramEntry;
  readonly start: ProgramValueEvent;
  /** A sub's `sub-emitted` events. */
  readonly emissions: EffectEvent[];
  /** The runtime's subscription to the stream that it runs, if it runs one. */
  subscription: SubscriptionEntry | undefined;
  end: EffectEvent | GapEvent | undefined;
}

/** Where to send the user: the stream's own site, else the nearest one downstream, down to the subscribe call. */
export function siteOf(subscription: SubscriptionEntry): Site | undefined {
  let inLibrary: Site | undefined;
  for (let entry: SubscriptionEntry | undefined = subscription; entry; entry = entry.parent) {
    for (const label of [entry.label, entry.start.caller]) {
      if (label?.site && !label.library) return label.site;
      inLibrary ??= label?.site;
    }
  }
  return inLibrary;
}

/** Whether it is inside a library. A library stream that feeds the app's code is not: it is the boundary. */
export function isInsideLibrary({ start, parent }: SubscriptionEntry): boolean {
  return start.library && (parent?.start.library ?? true);
}
