import { signal, type ReadonlySignal } from '@preact/signals';
import { Subscription } from 'rxjs';
import type { Bug } from './catalogue.ts';
import type { Stage, Version } from './example.ts';

const SHOWN_LINES = 6;

/** One version of an example, running. */
export interface Run {
  readonly version: Version;
  /** The last few lines that it printed. */
  readonly lines: ReadonlySignal<readonly string[]>;
  stop(): void;
}

export function run({ example }: Bug, version: Version): Run {
  const app = new Subscription();
  const lines = signal<readonly string[]>([]);
  let printed = 0;

  const stage: Stage = {
    app,
    log(line) {
      lines.value = [...lines.value, `${++printed}  ${String(line)}`].slice(-SHOWN_LINES);
    },
    after(ms, action) {
      setTimeout(() => app.closed || action(), ms);
    },
    repeat(count, ms, action) {
      // One at a time, so that rounds stay apart on a busy page.
      const from = (round: number): void => {
        action(round);
        if (round + 1 < count) stage.after(ms, () => from(round + 1));
      };
      from(0);
    },
  };
  example[version](stage);
  return { version, lines, stop: () => app.unsubscribe() };
}
