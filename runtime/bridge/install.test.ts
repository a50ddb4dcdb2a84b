import { afterEach, expect, test, vi } from 'vitest';
import { runningRecorder } from '../record/shared-recorder.ts';
import { installBridge } from './install.ts';
import { HELLO } from '../wire/protocol.ts';

afterEach(() => vi.unstubAllGlobals());

test('on a server it does nothing', () => {
  installBridge();
  expect(runningRecorder()).toBeUndefined();
});

test("in a page it says hello once, however often it is installed, and listens outside Angular's zone", async () => {
  let zone = 'angular';
  const listenedIn = [];
  const postMessage = vi.fn();
  const run = (work) => {
    zone = 'root';
    work();
    zone = 'angular';
  };
  const addEventListener = () => listenedIn.push(zone);
  for (const [name, value] of Object.entries({
    document: { documentElement: { isConnected: true } },
    addEventListener,
    postMessage,
    Zone: { root: { run } },
  })) {
    vi.stubGlobal(name, value);
  }
  installBridge();
  installBridge();
  expect(runningRecorder()).toBeDefined();
  expect(postMessage, 'while the module that installs it is still running').not.toHaveBeenCalled();
  await Promise.resolve();
  expect(postMessage.mock.calls).toEqual([[HELLO, '*']]);
  expect(new Set(listenedIn)).toEqual(new Set(['root']));
});
