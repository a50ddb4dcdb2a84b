import { createServer } from 'vite';
import { HOW_TO_GET_CHROMIUM, obtainChromium } from './browsers.ts';
import { main as build } from './build.ts';
import { launchWithExtension, type ExtendedChromium } from './chromium.ts';
import { fromRoot } from './project.ts';

/** Serves the demo, and opens it in Chromium with the Teascope panel where that can be done. */
export async function main(): Promise<void> {
  await build();
  const port = process.env.PORT ? Number(process.env.PORT) : undefined;
  const server = await createServer({ configFile: fromRoot('demo-app/vite.config.ts'), server: { port } });
  await server.listen();
  const url = server.resolvedUrls!.local[0]!;
  console.log(`\nThe demo:                      ${url}\nThe demo with the panel in it: ${url}?panel\n`);

  let browser: ExtendedChromium | undefined;
  const stop = (): void =>
    void Promise.allSettled([browser?.close(), server.close()]).then(() => process.exit());
  // Vite's own handler would exit before the browser's profile is removed.
  process.removeAllListeners('SIGTERM');
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, stop);

  try {
    browser = await launch();
    await showDemo(browser, url);
    console.log('Chromium is open, with the Teascope panel in DevTools.');
  } catch (error) {
    console.log(`${(error as Error).message.trim()}\nOpen ${url}?panel in any browser instead.`);
  }
  console.log('Press Ctrl+C to stop.');
}

async function launch(): Promise<ExtendedChromium> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) {
    throw new Error('There is no display, so no browser was opened.');
  }
  const executablePath = await obtainChromium();
  if (!executablePath)
    throw new Error(`No browser that can load the extension was found. ${HOW_TO_GET_CHROMIUM}`);
  const signals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
  const args = ['--window-size=1400,1000'];
  return launchWithExtension({ executablePath, headless: false, args, ...signals }, 'bottom').catch(
    (error: Error) => {
      throw new Error(`${executablePath} did not start: ${error.message.split('\n')[0]}`);
    },
  );
}

async function showDemo({ context, openDevTools }: ExtendedChromium, url: string): Promise<void> {
  const page = context.pages()[0] ?? (await context.newPage());
  await page.goto(url, { timeout: 0 });
  await openDevTools(page);
  // A person is at this browser: Playwright would dismiss their dialogs and hide their downloads.
  context.on('dialog', () => {});
  const session = await context.browser()!.newBrowserCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'default' });
}
