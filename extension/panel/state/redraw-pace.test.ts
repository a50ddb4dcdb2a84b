import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pacedRedraw } from './redraw-pace.ts';

const FRAME_MS = 16;
/** What the redraws have taken. The fake timers do not see it pass. */
let spent;

beforeEach(() => {
  spent = 0;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  vi.stubGlobal('requestAnimationFrame', (draw) => setTimeout(draw, FRAME_MS));
  vi.stubGlobal('cancelAnimationFrame', clearTimeout);
  vi.stubGlobal('performance', { now: () => Date.now() + spent });
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

function costing(ms) {
  const redraw = vi.fn(() => (spent += ms));
  return { redraw, ...pacedRedraw(redraw) };
}

test('the first event is drawn in the next frame, and one during the pause is drawn after it', () => {
  const { redraw, ask } = costing(30);
  ask();
  ask();
  vi.advanceTimersByTime(FRAME_MS);
  expect(redraw).toHaveBeenCalledTimes(1);
  ask();
  vi.advanceTimersByTime(150);
  expect(redraw).toHaveBeenCalledTimes(1);
  vi.runAllTimers();
  expect(redraw).toHaveBeenCalledTimes(2);
});

test.each([
  [1, 30, 45],
  [30, 5, 6],
  [5000, 2, 3],
])('redraws of %i ms come %i to %i times in a second of events', (ms, least, most) => {
  const { redraw, ask } = costing(ms);
  for (let i = 0; i < 1000; i++) {
    ask();
    vi.advanceTimersByTime(1);
  }
  expect(redraw.mock.calls.length).toBeGreaterThanOrEqual(least);
  expect(redraw.mock.calls.length).toBeLessThanOrEqual(most);
});

test.each([0, FRAME_MS, 100])('nothing is drawn once it is stopped, %i ms after it was asked', (ms) => {
  const { redraw, ask, stop } = costing(30);
  ask();
  vi.advanceTimersByTime(ms);
  ask();
  stop();
  redraw.mockClear();
  vi.runAllTimers();
  expect(redraw).not.toHaveBeenCalled();
});
