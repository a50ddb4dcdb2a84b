import { expect, test } from 'vitest';
import { run } from '../plugin/fixtures/run.ts';
import { recorded } from '../record/fixtures/recorded.ts';
import { stepsAfterName, streamName } from './names.ts';

test.each([
  ['changes$', 'changes$', 'Subject'],
  ['changes$.pipe(map(String))', 'changes$', '› map(String)'],
  ['defer(() => changes$).pipe(take(1))', 'changes$', '› defer(fn) › take(1)'],
  ['new Observable(() => {}).pipe(take(1))', 'Observable', '› take(1)'],
  ['changes()', 'changes', 'changes$ › asObservable'],
])('the name of %s, and the steps that follow it', (stream, name, steps) => {
  const index = recorded();
  run(`import { defer, map, Observable, Subject, take } from 'rxjs';
    const changes$ = new Subject();
    function changes() { return changes$.asObservable(); }
    ${stream}.subscribe();`);
  const [root] = index().roots;
  expect([streamName(root), stepsAfterName(root)]).toEqual([name, steps]);
});
