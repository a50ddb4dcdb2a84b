import type { Label } from '../../trace/label.ts';
import type { LabelTable } from '../buffer/label-table.ts';
import { queryOf } from '../names/caller.ts';
import { originalSite, type SourceMap } from './mappings.ts';

type Entry = LabelTable['changes'][number];

const IN_LIBRARY = /(^|\/)(node_modules|vite\/deps)\//;

/** Taken before the app can replace it, so that its mocks and interceptors see nothing of ours. */
const { fetch } = globalThis;
/** Scripts that gave no map. Asking again would only repeat a 404, or a report of a Content Security Policy. */
const unmapped = new Set<string>();
const placeIn = new WeakMap<LabelTable, number>();

/**
 * A site from a stack trace is a place in a served script. This looks up those that are new since the last call
 * in the scripts' source maps, and revises their labels. A site that has no map stays as it is.
 */
export async function resolveSites(labels: LabelTable): Promise<void> {
  const byScript = new Map<string, Entry[]>();
  for (const entry of labels.changes.slice(placeIn.get(labels))) {
    const file = entry[1].site?.file;
    if (!file?.startsWith(`${location.origin}/`) || IN_LIBRARY.test(file) || unmapped.has(file)) continue;
    if (!byScript.get(file)?.push(entry)) byScript.set(file, [entry]);
  }
  placeIn.set(labels, labels.changes.length);

  for (const [script, entries] of byScript) {
    try {
      // Fetched afresh each time, since a hot reload changes a script under the same address.
      const { map, base } = await loadMap(script + (queryOf.get(script) ?? ''));
      for (const [id, { site }] of entries) {
        const original = originalSite(map, site!.line, site!.column);
        if (original) labels.revise(id, revision({ ...original, file: pathOf(original.file, base) }));
      }
    } catch {
      unmapped.add(script);
    }
  }
}

function revision(site: NonNullable<Label['site']>): Label {
  return IN_LIBRARY.test(site.file) ? { site, library: true } : { site };
}

async function loadMap(script: string): Promise<{ map: SourceMap; base: string }> {
  const response = await load(script);
  const comments = [...(await response.text()).matchAll(/^\/\/[#@] sourceMappingURL=(\S+)/gm)];
  const reference = response.headers.get('SourceMap') ?? comments.at(-1)?.[1];
  if (!reference) throw new Error(`${script} has no source map`);
  // Decoded here: a Content Security Policy may forbid fetching a data URL.
  const inline = /^data:[^,]*;base64,/.exec(reference)?.[0];
  if (inline) {
    const bytes = Uint8Array.from(atob(reference.slice(inline.length)), (char) => char.charCodeAt(0));
    return { map: JSON.parse(new TextDecoder().decode(bytes)) as SourceMap, base: script };
  }
  const base = new URL(reference, script).href;
  return { map: (await (await load(base)).json()) as SourceMap, base };
}

function load(url: string): Promise<Response> {
  return fetch(url, { mode: 'same-origin' });
}

/** `src/app.ts`, be it written `../src/app.ts` or `webpack://shop/./src/app.ts`: as the plugin would have it. */
function pathOf(source: string, base: string): string {
  return decodeURI(new URL(source, base).pathname).replace(/^\/(@fs(?=\/))?/, '');
}
