import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from '../../../scripts/project.ts';
import { connectMarionette, type Marionette } from './marionette.ts';

export interface Firefox {
  readonly marionette: Marionette;
  readonly downloads: string;
  close(): Promise<void>;
}

const PREFERENCES = {
  'marionette.port': 0,
  // Offline, with loopback still reachable: no update, telemetry or look-up leaves the machine.
  'network.dns.forceResolve': '127.0.0.1',
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'extensions.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'toolkit.telemetry.enabled': false,
  'browser.download.folderList': 2,
  'browser.download.alwaysOpenPanel': false,
  'devtools.toolbox.footer.height': 600,
};

/** A headless Firefox with the built extension, in a profile of its own. */
export async function launchFirefox(program: string): Promise<Firefox> {
  const profile = await mkdtemp(join(tmpdir(), 'teascope-firefox-'));
  const downloads = join(profile, 'downloads');
  await mkdir(downloads);
  const lines = Object.entries({ ...PREFERENCES, 'browser.download.dir': downloads }).map(
    ([name, value]) => `user_pref(${JSON.stringify(name)}, ${JSON.stringify(value)});`,
  );
  await writeFile(join(profile, 'user.js'), lines.join('\n'));

  const args = [
    '--headless',
    '--marionette',
    '--remote-allow-system-access',
    '--no-remote',
    '--profile',
    profile,
  ];
  const child = spawn(program, args, { stdio: 'ignore' });
  const exited = once(child, 'exit');
  const stop = async (): Promise<void> => {
    child.kill();
    await exited;
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  };

  try {
    const port = (): Promise<number> =>
      readFile(join(profile, 'MarionetteActivePort'), 'utf8').then(Number, () => 0);
    await expect.poll(port, { message: 'Firefox should start', timeout: 150_000 }).toBeGreaterThan(0);
    const marionette = await connectMarionette(await port());
    await marionette.send('WebDriver:NewSession', { timeouts: { script: 120_000 } });
    await marionette.send('WebDriver:SetWindowRect', { width: 1300, height: 1100 });
    await marionette.send('Addon:Install', { path: fromRoot('dist/extension/firefox'), temporary: true });
    return { marionette, downloads, close: () => (marionette.close(), stop()) };
  } catch (error) {
    await stop();
    throw error;
  }
}
