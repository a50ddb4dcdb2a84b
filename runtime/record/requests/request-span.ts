import { OUTCOMES, TRANSPORTS, type RequestEndedEvent, type RequestEvent } from '../../trace/events.ts';
import type { EventBuffer } from '../buffer/event-buffer.ts';
import { Span } from '../buffer/spans.ts';
import type { Recorder } from '../recorder.ts';
import { fingerprint } from './fingerprint.ts';
import { shortUrl } from './url.ts';

const MAX_URL = 2000;

export interface RequestDetails {
  readonly transport: RequestEvent['transport'];
  readonly method: string;
  readonly url: string;
  readonly body?: unknown;
}

/** One request. It is recorded only once a subscription or a command is found to have started it. */
export class RequestSpan extends Span {
  parent: Span | undefined = undefined;
  /** Called when it is recorded, to start listening for its end. */
  onRecorded: (() => void) | undefined = undefined;
  private readonly facts: Pick<RequestEvent, 'transport' | 'method' | 'url' | 'fingerprint'>;
  private ending: Pick<RequestEndedEvent, 'outcome' | 'status'> | undefined = undefined;

  constructor(
    private readonly recorder: Recorder,
    { transport, method, url, body }: RequestDetails,
  ) {
    super();
    const facts = { transport, method: method.toUpperCase(), url: shortUrl(url) };
    this.facts = { ...facts, fingerprint: fingerprint(facts.method, facts.url, body) };
  }

  record(startedBy: Span): void {
    const recorder = this.recorder;
    if (!recorder.active) return;
    const { cause } = recorder;
    if (cause === 0) recorder.tick();
    this.parent = startedBy;
    recorder.cause = startedBy.id;
    recorder.start(this);
    recorder.cause = cause;
    if (this.ending) this.writeEnd(this.ending);
    else this.onRecorded?.();
    this.onRecorded = undefined;
  }

  /** Only the first call counts. */
  end(outcome: RequestEndedEvent['outcome'], status = 0): void {
    if (this.ending) return;
    this.ending = { outcome, status };
    if (this.parent && this.recorder.active) this.writeEnd(this.ending);
  }

  write(buffer: EventBuffer): void {
    const { transport, method, url, fingerprint } = this.facts;
    const chunk = buffer.ready.extended('request', this.cause);
    chunk.word(this.parent!.id);
    chunk.word(TRANSPORTS.indexOf(transport));
    buffer.text(method);
    buffer.text(url.slice(0, MAX_URL));
    chunk.word(fingerprint);
  }

  private writeEnd({ outcome, status }: Pick<RequestEndedEvent, 'outcome' | 'status'>): void {
    const recorder = this.recorder;
    if (recorder.cause === 0) recorder.tick();
    const chunk = recorder.buffer.ready.extended('request-ended', recorder.cause || this.id);
    chunk.word(this.id);
    chunk.word(OUTCOMES.indexOf(outcome));
    chunk.word(status);
    chunk.commit();
    recorder.end(this);
  }
}
