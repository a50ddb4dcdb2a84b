import type { Answer, Query } from '../wire/queries.ts';
import type { Realm, TraceEvent } from '../trace/events.ts';
import type { Site } from '../trace/label.ts';

/** How the link to the page stands. */
export type LinkStatus =
  | { readonly state: 'connecting' | 'connected' | 'reconnecting' | 'no-runtime' }
  /** It will not mend by itself. `advice` tells the user what to do. */
  | { readonly state: 'broken'; readonly advice: string };

/** `recording` names one recorder in one document or worker, for as long as that lives. */
export type News =
  | { readonly type: 'status'; readonly status: LinkStatus }
  /** Comes before a recording's first events. If it comes again, the recording starts over. */
  | { readonly type: 'opened'; readonly recording: string; readonly realm: Realm }
  /** Checked and decoded, in order, none doubled. Also comes empty, about once a second, to move `now`. */
  | {
      readonly type: 'events';
      readonly recording: string;
      readonly events: readonly TraceEvent[];
      readonly now: number;
      /** The recorder had further events when it sent these. */
      readonly more?: true;
    }
  /** Its document was left, removed or hidden in the back/forward cache; `problem` if it sent nonsense. */
  | { readonly type: 'closed'; readonly recording: string; readonly problem?: string }
  /** Some time after `closed`: it ended with no last word, as a terminated worker does, so events may be missing. */
  | { readonly type: 'cut-off'; readonly recording: string }
  /** Its document came back from the back/forward cache, and its events go on where they stopped. */
  | { readonly type: 'resumed'; readonly recording: string };

/** All that the panel knows of the world outside it. */
export interface Connection {
  /** Starts the flow of news. The result ends it. */
  listen(listener: (news: News) => void): () => void;
  /** Rejects with an error worded for the user. */
  query<R extends Query>(recording: string, query: R): Promise<Answer<R['type']>>;
  /** While paused, events wait in the page's buffer. */
  setPaused(paused: boolean): void;
  /** Shows a site in the browser's source view, where there is one. Resolves to whether it was found. */
  openSite?(site: Site): Promise<boolean>;
}
