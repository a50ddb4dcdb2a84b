import { chromium, type BrowserContext, type Frame, type LaunchOptions, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRoot } from './browsers.ts';
import { fromRoot } from './project.ts';

/** Chromium with the built extension, in a profile of its own. */
export interface ExtendedChromium {
  readonly context: BrowserContext;
  /** Opens DevTools for a tab, on the Teascope panel. One at a time. */
  openDevTools(page: Page): Promise<{ devtools: Page; frame: Frame }>;
  close(): Promise<void>;
}

const PATIENCE_MS = 120_000;

export async function launchWithExtension(
  options: LaunchOptions,
  dock: 'undocked' | 'bottom' | 'right',
): Promise<ExtendedChromium> {
  // Without it Playwright does not list the DevTools window among its pages.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  const profile = mkdtempSync(join(tmpdir(), 'teascope-chromium-'));
  mkdirSync(join(profile, 'Default'));
  const preferences = {
    currentDockState: JSON.stringify(dock),
    // Docked at the bottom, DevTools would be too low for marbles.
    'inspector-view.split-view-state': JSON.stringify({ horizontal: { size: 430 } }),
  };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify({ devtools: { preferences } }));

  const extension = fromRoot('dist/extension/chrome');
  const context = await chromium.launchPersistentContext(profile, {
    chromiumSandbox: !isRoot,
    ...options,
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
    args: [
      ...(options.args ?? []),
      `--disable-extensions-except=${extension}`,
      `--load-extension=${extension}`,
    ],
  });
  const worker =
    context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker', { timeout: PATIENCE_MS }));
  const origin = `chrome-extension://${new URL(worker.url()).host}`;

  return {
    context,
    async openDevTools(page) {
      const known = new Set(context.pages());
      const session = await context.newCDPSession(page);
      const { targetInfo } = await session.send('Target.getTargetInfo');
      await session.detach();
      const browserSession = await context.browser()!.newBrowserCDPSession();
      await browserSession.send('Target.openDevTools', { targetId: targetInfo.targetId });
      await browserSession.detach();

      const devtools = await until('DevTools', async () =>
        context.pages().find((other) => !known.has(other) && other.url().startsWith('devtools://')),
      );
      const frame = await until('The Teascope panel', async () => {
        // It fails until DevTools has loaded, and does nothing until the extension has added its panel.
        await devtools.evaluate(`DevToolsAPI.showPanel('${origin}Teascope')`).catch(() => {});
        return devtools.frames().find((child) => child.url().endsWith('/panel.html'));
      });
      return { devtools, frame };
    },
    async close() {
      await context.close();
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

async function until<T>(what: string, look: () => Promise<T | undefined>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`${what} did not open.`);
}
