import type { Frame, Locator, Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { parseTrace, type Recording } from 'teascope/trace';
import { expect } from '../support/servers.ts';

/** Where a panel is: its frame in DevTools, or the page that embeds it. */
type Host = Frame | Page;

export function status(panel: Host): Locator {
  return panel.locator('.status').getByRole('status');
}

/** All that the panel holds, by way of its Export button. */
export async function exported(panel: Host): Promise<readonly Recording[]> {
  const window = 'page' in panel ? panel.page() : panel;
  const [download] = await Promise.all([
    window.waitForEvent('download', { timeout: 120_000 }),
    panel.getByRole('button', { name: 'Export trace' }).click(),
  ]);
  return parseTrace(await readFile(await download.path())).recordings;
}

/**
 * What a recording of fixtures/counting.ts holds: `page 1-10` if it has exactly those numbers, once each and in
 * order. Anything else shows, as in `page 1-4 6-10`, `page 1-5 5-10` or `page 1-4 gap 9-10`.
 */
export function storyOf({ realm, events }: Recording): string {
  const runs: ([from: number, to: number] | 'gap')[] = [];
  for (const event of events) {
    if (event.kind === 'gap') runs.push('gap');
    if (event.kind !== 'next' || typeof event.value !== 'number') continue;
    const run = runs.at(-1);
    if (Array.isArray(run) && run[1] + 1 === event.value) run[1]++;
    else runs.push([event.value, event.value]);
  }
  return [realm.kind, ...runs.map((run) => (run === 'gap' ? run : run.join('-')))].join(' ');
}

/** Waits until the panel holds exactly these recordings, in any order. */
export async function expectStories(panel: Host, ...stories: string[]): Promise<void> {
  await expect.poll(async () => (await exported(panel)).map(storyOf).sort()).toEqual(stories.sort());
}

/** Runs a script that navigates. The document may be gone before it can reply, which is no failure. */
export async function leaveBy(page: Page, script: string): Promise<void> {
  await page.evaluate(script).catch((error: Error) => {
    if (!error.message.includes('Execution context was destroyed')) throw error;
  });
}

/** Adds an iframe to the page, and gives its frame once it has loaded. */
export async function addFrame(page: Page, url: string): Promise<Frame> {
  const element = await page.evaluateHandle(
    (src) =>
      new Promise<HTMLIFrameElement>((resolve) => {
        const frame = Object.assign(document.createElement('iframe'), { src, onload: () => resolve(frame) });
        document.body.append(frame);
      }),
    url,
  );
  return (await element.contentFrame())!;
}

/** Counts, in `charactersPosted`, what the page's own code sends over any MessagePort. */
export async function watchPorts(page: Page): Promise<void> {
  await page.addInitScript(`
    globalThis.charactersPosted = 0;
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      charactersPosted += String(message).length;
      return postMessage.call(this, message, ...rest);
    };`);
}
