const SCRIPT = /^[^?#]*\.(?:[cm]?[jt]sx?|vue|svelte)(?:[?#]|$)/;

/** In the order of loading, so that a hot update comes after what it replaces. */
const loaded = new Set<string>();

/** Notes each script as it loads: webpack removes a lazy chunk's element, and the browser lists only 250 resources. */
export function watchScripts(): void {
  if (typeof location === 'undefined' || typeof PerformanceObserver === 'undefined') return;
  new PerformanceObserver((list) => {
    for (const { name, initiatorType } of list.getEntries() as PerformanceResourceTiming[]) {
      if (initiatorType !== 'fetch' && initiatorType !== 'xmlhttprequest' && SCRIPT.test(name))
        loaded.add(name);
    }
  }).observe({ type: 'resource', buffered: true });
}

/** The addresses of the scripts that this page or worker has loaded from its own origin, the newest first. */
export function pageScripts(): string[] {
  const first =
    typeof document === 'undefined' ? [location.href] : Array.from(document.scripts, ({ src }) => src);
  const origin = `${location.origin}/`;
  return [...new Set([...first, ...loaded])]
    .filter((url) => SCRIPT.test(url) && url.startsWith(origin))
    .reverse();
}
