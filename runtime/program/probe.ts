import type { Observable } from 'rxjs';
import type { Element } from './element.ts';
import type { Happening, ProgramEvent } from './events.ts';

/** Listens to one program. A program that nobody listens to has none, and pays nothing. */
export interface Probe {
  /** The id of the event being handled, or 0. */
  cause: number;
  /** Notes an event, caused by `cause`, and returns its id. */
  report(happening: Happening): number;
  /** `update` is about to run on this model. */
  updating?(model: unknown): void;
  /** The next subscribe is the runtime's own, on behalf of the event `owner`. */
  subscribing?(owner: number): void;
}

/** What a debugger may do to a running program. */
export interface Controls {
  readonly element: Pick<Element<unknown, unknown, unknown>, 'name' | 'update'>;
  /** The streams that the runtime hands to the app, by name. */
  readonly streams: Readonly<Record<string, Observable<unknown>>>;
  dispatch(msg: unknown): void;
  /** Shows the app `past.model` while the loop runs on unseen; with no argument, the present again. */
  show(past?: { model: unknown }): void;
}

/** What a running recorder offers to code that must not import it. */
export interface Inspector {
  attach(controls: Controls): Probe;
  /** Reports figures about a stream, such as the depth of its queue. */
  gauge(stream: object, figures: Readonly<Record<string, number>>): void;
}

export const INSPECTOR: unique symbol = Symbol.for('teascope.inspector');

export const inspectorHost = globalThis as { [INSPECTOR]?: Inspector };

/** Adds a `log` to the recorder's probe, or stands in for it. */
export function withLog(log: (event: ProgramEvent) => void, recorded?: Probe): Probe {
  let lastId = 0;
  const probe = recorded ?? { cause: 0, report: () => ++lastId };
  const report = probe.report.bind(probe);
  probe.report = (happening) => {
    const cause = probe.cause || null;
    const id = report(happening);
    try {
      log({ ...happening, id, time: Date.now(), cause });
    } catch (error) {
      console.error(error);
    }
    return id;
  };
  return probe;
}
