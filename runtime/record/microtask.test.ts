import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

test("work runs in its place among the app's microtasks, though `queueMicrotask` was faked first", async () => {
  const real = queueMicrotask;
  vi.stubGlobal('queueMicrotask', () => {});
  vi.resetModules();
  const { afterThisCode } = await import('./microtask.ts');
  const order = [];
  real(() => order.push('before'));
  afterThisCode(() => order.push('work'));
  await new Promise((done) => real(() => done(order.push('after'))));
  expect(order).toEqual(['before', 'work', 'after']);
});
