import { connect } from '../link/connect.ts';
import type { LinkStatus, News } from '../link/connection.ts';
import type { Transport } from '../link/transport.ts';
import { FollowedRecording } from './followed-recording.ts';

/** Reads a hub's recordings in a Node process, as the panel does in a browser. */
export class Follower {
  /** Oldest first. */
  readonly recordings = new Map<string, FollowedRecording>();
  /** When each live recording was last known to have sent all that it had, by `performance.now`. */
  readonly #currentAt = new Map<string, number>();
  readonly #endedKept: number;
  status: LinkStatus['state'] = 'connecting';
  readonly close: () => void;

  /** It keeps the latest `endedKept` of the recordings that have ended. `onEnded` sees each of them. */
  constructor(
    transport: Transport,
    endedKept: number,
    readonly onEnded?: (recording: FollowedRecording) => void,
  ) {
    this.#endedKept = endedKept;
    this.close = connect(transport).listen((news) => this.#hear(news));
  }

  /** Whether it has all that was recorded up to `moment`. */
  isCurrent(moment: number): boolean {
    const isSettled = this.status !== 'connecting' && this.status !== 'reconnecting';
    return isSettled && [...this.#currentAt.values()].every((at) => at >= moment);
  }

  #hear(news: News): void {
    if (news.type === 'status') return void (this.status = news.status.state);
    const { recording: key } = news;
    if (news.type === 'opened') {
      this.recordings.set(key, new FollowedRecording(news.realm));
      this.#currentAt.set(key, -Infinity);
    }
    const recording = this.recordings.get(key);
    if (!recording) return;
    if (news.type === 'events') {
      recording.add(news.events, news.now, news.more);
      if (recording.live && !news.more) this.#currentAt.set(key, performance.now());
    } else if (news.type === 'closed') this.#end(key, recording);
  }

  #end(key: string, recording: FollowedRecording): void {
    recording.live = false;
    this.#currentAt.delete(key);
    this.onEnded?.(recording);
    const ended = [...this.recordings].filter(([, { live }]) => !live);
    for (const [old] of ended.slice(0, Math.max(ended.length - this.#endedKept, 0)))
      this.recordings.delete(old);
  }
}
