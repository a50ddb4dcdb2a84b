import { expect, test } from 'vitest';
import { Hub } from './hub.ts';

test('a recorder gets every tick only while somebody else reads', () => {
  const hub = new Hub(5);
  const frames = [];
  hub.addFeeder((frame) => frames.push(frame));
  hub.addOwnReader(() => {});
  const ticksOfTen = () => {
    frames.length = 0;
    for (let i = 0; i < 10; i++) hub.tick();
    return frames.length;
  };

  expect(ticksOfTen()).toBe(2);
  const panel = hub.addReader(() => {});
  expect(ticksOfTen()).toBe(10);
  panel.close();
  expect(ticksOfTen()).toBe(2);
});

test('a recorder that has just connected is left alone, unless somebody else reads', () => {
  const hub = new Hub(5);
  const ticks = { early: 0, late: 0 };
  hub.addFeeder(() => ticks.early++);
  for (let i = 0; i < 4; i++) hub.tick();
  hub.addFeeder(() => ticks.late++);
  hub.tick();
  expect(ticks).toEqual({ early: 1, late: 0 });
  hub.addReader(() => {});
  hub.tick();
  expect(ticks).toEqual({ early: 2, late: 1 });
});
