import { expect, test } from 'vitest';
import { recorded } from '../fixtures/recorded.ts';
import { from, merge, Observable, race } from '../rxjs.ts';

test('a creator that hands back its one input does not name it', () => {
  const index = recorded();
  const source = new Observable();
  source.subscribe();
  race([merge(from(source))]).subscribe();
  const [before, after] = index().roots.map(({ start }) => start.label.operator);
  expect([before, after]).toEqual([undefined, undefined]);
});
