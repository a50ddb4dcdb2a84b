import { vi } from 'vitest';
import { element, start } from '../../../program/index.ts';
import { describeRule } from '../fixtures/cases.ts';

/** A program whose `update`, command and view each keep the thread busy for a while. */
function busy({ update = 0, command = 0, view = 0 }) {
  const work = (ms) => void vi.advanceTimersByTime(ms);
  const report = element({
    name: 'report',
    update: (n) => (work(update), { model: n + 1, cmds: ['Print'] }),
  });
  return () => {
    const program = start(report, { model: 0, runCmd: () => work(command) });
    program.model$.subscribe(() => work(view));
    program.dispatch({ type: 'Sort' });
  };
}

describeRule('slow-update', {
  faulty: { 'an update of 17 ms': busy({ update: 17 }) },
  healthy: {
    'an update of 16 ms': busy({ update: 16 }),
    'a slow command': busy({ command: 50 }),
    'a slow view': busy({ view: 50 }),
  },
});
