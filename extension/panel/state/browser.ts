import type { Settings } from './model.ts';

const SETTINGS_KEY = 'teascope.settings';

/** Long enough for the browser to have started the download. */
const DOWNLOAD_URL_MS = 60_000;

export function loadSettings(): Settings {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(SETTINGS_KEY) ?? '{}');
    return typeof stored === 'object' ? { ...stored } : {};
  } catch {
    return {};
  }
}

/** Merges with what is stored, since the panels of other tabs write there too. */
export function saveSettings(changes: Settings): void {
  try {
    localStorage.setItem(SETTINGS_KEY, JSON.stringify({ ...loadSettings(), ...changes }));
  } catch {
    // Storage is blocked or full. The settings still hold for this visit.
  }
}

export async function copyText(text: string): Promise<void> {
  // DevTools denies its extensions the Clipboard API, and an insecure page has none.
  let copied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    event.stopImmediatePropagation();
    copied = true;
  };
  window.addEventListener('copy', onCopy, true);
  document.execCommand('copy');
  window.removeEventListener('copy', onCopy, true);
  if (!copied) await navigator.clipboard.writeText(text);
}

export function download(fileName: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_URL_MS);
}
