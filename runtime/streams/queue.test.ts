import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Queue } from './queue.ts';

test('behaves as an array does, across chunk boundaries', () => {
  const count = fc.oneof(fc.nat(700), fc.constantFrom(1, 255, 256, 257, 512));
  const moves = fc.array(fc.tuple(fc.constantFrom('push', 'push', 'shift', 'shift', 'clear'), count));
  fc.assert(
    fc.property(moves, (moves) => {
      const queue = new Queue();
      const model = [];
      let next = 0;
      for (const [move, times] of moves) {
        if (move === 'push') for (let i = 0; i < times; i++) queue.push((model[model.length] = next++));
        else if (move === 'shift') {
          const expected = model.splice(0, times);
          expect(expected.map(() => queue.shift())).toEqual(expected);
        } else {
          queue.clear();
          model.length = 0;
        }
        expect([queue.size, queue.peek()]).toEqual([model.length, model[0]]);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('lets go of what it has handed out', async () => {
  const queue = new Queue();
  queue.push({});
  queue.push({});
  const taken = new WeakRef(queue.shift());
  await new Promise(setImmediate);
  gc();
  expect([taken.deref(), queue.size]).toEqual([undefined, 1]);
});
