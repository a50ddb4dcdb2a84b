import type { ReadonlySignal } from '@preact/signals';
import type { Interaction, RecordingIndex, Site, SourceExcerpt, SubscriptionEntry, TraceEvent } from '#trace';

export type ViewName = 'Overview' | 'Messages' | 'Marbles' | 'Subscriptions' | 'Streams' | 'Findings';

/** A subscription, program, command or sub is selected by the event that opened it. */
export type Selection =
  { readonly kind: 'event'; readonly id: number } | { readonly kind: 'stream'; readonly id: number };

/** The toolbar's filter, ready to apply. A new object whenever it changes. */
export interface Filter {
  /** Whether the text, the pattern, the program or the interaction narrows anything. */
  readonly narrows: boolean;
  readonly showLibrary: boolean;
  /** The id of the one program to show, if one is chosen. */
  readonly program: number | undefined;
  /** The interaction that every view is narrowed to, if one is chosen. Its `events` grow in place. */
  readonly interaction: Interaction | undefined;
  matchesText(text: string): boolean;
  /** Whether an event is part of the chosen interaction. True of all while none is chosen. */
  includes(event: Pick<TraceEvent, 'id'>): boolean;
  /**
   * By its names, site, component and requests, by the program that owns its root, and by whether the chosen
   * interaction opened, fed or closed it. Takes no account of `showLibrary`.
   */
  matches(subscription: SubscriptionEntry): boolean;
}

/** What all views share. Each view is a component with this as its one prop, `workspace`. */
export interface Workspace {
  /** The recording on show. The index grows in place; it is replaced when cleared, trimmed or switched. */
  readonly index: ReadonlySignal<RecordingIndex>;
  /** Names the recording on show. It stays the same through clear and trim, as the ids of events do. */
  readonly recording: ReadonlySignal<string | undefined>;
  /** Rises, at the pace of `pacedRedraw`, after the index has grown or its `now` has moved. */
  readonly revision: ReadonlySignal<number>;
  /** Whether more events may come: not for a file, or a page that was left. */
  readonly live: ReadonlySignal<boolean>;
  readonly selection: ReadonlySignal<Selection | undefined>;
  /** The id of the event at the time cursor. Selecting an event moves the cursor to it. */
  readonly cursor: ReadonlySignal<number | undefined>;
  /** Ids of events to stress, such as the evidence of a finding. */
  readonly evidence: ReadonlySignal<readonly number[]>;
  /** Rises when the view on show should bring the selection into sight. It should also do so as it mounts. */
  readonly revealed: ReadonlySignal<number>;
  readonly filter: ReadonlySignal<Filter>;

  select(selection: Selection | undefined): void;
  /** Selects, and switches to `view`. */
  reveal(view: ViewName, selection: Selection, evidence?: readonly number[]): void;
  /** Narrows every view to one interaction, or with undefined, to none. */
  narrowTo(interaction: Interaction | undefined): void;
  openSite(site: Site): void;
  /** What can be had of one of the app's files: all of it from a page, some lines from a trace file, or nothing. */
  readSource(file: string): Promise<readonly SourceExcerpt[]>;
  /** A setting that is remembered between visits. A stored value of another type gives way to `initial`. */
  setting<T extends string | number | boolean>(
    name: string,
    initial: T,
  ): readonly [ReadonlySignal<T>, (value: T) => void];
  /** Copies text, and confirms it to the user. */
  copy(text: string, what: string): void;
  save(fileName: string, contents: Blob): void;
}
