import { Subscriber, Subscription, type Observer } from 'rxjs';

/** What an example is given. Whatever it starts through these ends when the reader moves on. */
export interface Stage {
  /** An observer that prints what it gets, on a line of that name. */
  log(name: string): Observer<unknown>;
  sleep(ms: number): Promise<void>;
  /** Takes a subscription that the example would otherwise leave open. */
  keep(subscription: Subscription): void;
}

export type Example = (stage: Stage) => void | Promise<void>;

export interface Line {
  readonly name: string;
  readonly values: readonly string[];
  /** Undefined while it is open. */
  readonly end?: { readonly kind: 'completed' | 'unsubscribed' | 'error'; readonly text: string };
}

export interface Output {
  readonly lines: readonly Line[];
  readonly finished: boolean;
}

/** Runs an example, and reports its output at each change. The result stops it. */
export function perform(example: Example, report: (output: Output) => void): () => void {
  const resources = new Subscription();
  const lines: Line[] = [];
  let returned = false;

  function publish(): void {
    if (!resources.closed) report({ lines: [...lines], finished: returned && lines.every(({ end }) => end) });
  }

  function log(name: string): Observer<unknown> {
    const position = lines.push({ name, values: [] }) - 1;
    const edit = (change: (line: Line) => Line): void => {
      lines[position] = change(lines[position]!);
      publish();
    };
    const end = (end: Line['end']): void => edit((line) => ({ end, ...line }));
    // RxJS uses a Subscriber as it is, so closing this one ends the subscription that the example makes with it.
    const subscriber = new Subscriber<unknown>({
      next: (value: unknown) => edit((line) => ({ ...line, values: [...line.values, textOf(value)] })),
      error: (error: unknown) => end({ kind: 'error', text: String(error) }),
      complete: () => end({ kind: 'completed', text: 'completed' }),
    });
    subscriber.add(() => end({ kind: 'unsubscribed', text: 'unsubscribed' }));
    resources.add(subscriber);
    publish();
    return subscriber;
  }

  function sleep(ms: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, ms);
      resources.add(() => {
        clearTimeout(timer);
        reject(new Error('The example was stopped'));
      });
    });
  }

  async function run(): Promise<void> {
    try {
      await example({ log, sleep, keep: (subscription) => resources.add(subscription) });
    } catch (error) {
      if (!resources.closed) log('example').error(error);
    }
    returned = true;
    publish();
  }

  void run();
  return () => resources.unsubscribe();
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
