import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { run, runTool } from './project.ts';

export const isRoot = process.getuid?.() === 0;

export const HOW_TO_GET_CHROMIUM =
  'Install Chromium ("npx playwright install --with-deps chromium", "sudo apt install chromium" or ' +
  '"brew install --cask chromium"), or set CHROME_PATH to Chromium or Chrome for Testing.';

export const HOW_TO_GET_FIREFOX =
  'Install Firefox 142 or later ("sudo apt install firefox-esr" or "brew install --cask firefox"), or set FIREFOX_PATH.';

/** Where Playwright's builds of Chromium have kept the program. */
const IN_A_PLAYWRIGHT_BUILD = [
  'chrome-linux64/chrome',
  'chrome-linux/chrome',
  'chrome-win64/chrome.exe',
  'chrome-win/chrome.exe',
  ...['arm64', 'x64'].map(
    (cpu) => `chrome-mac-${cpu}/Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing`,
  ),
  'chrome-mac/Chromium.app/Contents/MacOS/Chromium',
];

/** A browser that loads an unpacked extension: from CHROME_PATH, the PATH or Playwright's cache. */
export function findChromium(): string | undefined {
  const chosen = process.env.CHROME_PATH;
  const objection = chosen && objectionToChromium(chosen);
  if (objection) console.warn(`Not using CHROME_PATH (${chosen}): ${objection}.`);
  else if (chosen) return chosen;
  return [
    ...onPath('chromium', 'chromium-browser', 'chrome', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...inPlaywrightCache(),
  ].find((path) => !objectionToChromium(path));
}

/** Finds Chromium, or else installs it: Playwright's build, or as root the system's package. */
export async function obtainChromium(): Promise<string | undefined> {
  let found = findChromium();
  if (!found) {
    console.log("No Chromium was found. Downloading Playwright's…");
    await runTool('@playwright/test/cli.js', ['install', '--no-shell', 'chromium']);
    found = findChromium();
  }
  if (!found && isRoot && onPath('apt-get').length > 0) {
    console.log("Installing the system's Chromium…");
    await run('apt-get', ['update', '-qq']);
    await run('apt-get', ['install', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], {
      DEBIAN_FRONTEND: 'noninteractive',
    });
    found = findChromium();
  }
  return found;
}

export function findFirefox(): string | undefined {
  const chosen = process.env.FIREFOX_PATH;
  const candidates = chosen
    ? [chosen]
    : [
        ...onPath('firefox', 'firefox-esr'),
        '/Applications/Firefox.app/Contents/MacOS/firefox',
        'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
      ];
  return candidates.find((path) => Number(/Firefox (\d+)/.exec(versionOf(path) ?? '')?.[1]) >= 142);
}

function objectionToChromium(path: string): string | undefined {
  if (!existsSync(path)) return 'there is no such file';
  // On Windows, asking for the version opens a window instead.
  if (process.platform === 'win32') return undefined;
  const version = versionOf(path);
  if (version === undefined) return 'it does not run';
  const branded = Number(/^Google Chrome (\d+)/.exec(version)?.[1]);
  return branded >= 137 ? 'Google Chrome no longer loads an extension from the command line' : undefined;
}

function versionOf(path: string): string | undefined {
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 60_000 });
  return status === 0 ? stdout : undefined;
}

function onPath(...names: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).filter(existsSync);
}

/** Newest first. */
function inPlaywrightCache(): string[] {
  const { PLAYWRIGHT_BROWSERS_PATH, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const caches =
    process.platform === 'darwin'
      ? join(homedir(), 'Library/Caches')
      : (LOCALAPPDATA ?? XDG_CACHE_HOME ?? join(homedir(), '.cache'));
  const cache = PLAYWRIGHT_BROWSERS_PATH ?? join(caches, 'ms-playwright');
  return (existsSync(cache) ? readdirSync(cache) : [])
    .filter((build) => /^chromium-\d+$/.test(build))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .flatMap((build) => IN_A_PLAYWRIGHT_BUILD.map((program) => join(cache, build, program)));
}
