import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DemoPage } from '../../shell/pages.ts';

/** Forty examples and their sources are loaded only when they are wanted. */
function Page({ entry }: { entry: string }): JSX.Element {
  const [loaded, setLoaded] = useState<{ Gallery: DemoPage['Page'] }>();
  useEffect(() => void import('./gallery.tsx').then(setLoaded), []);
  return loaded ? <loaded.Gallery entry={entry} /> : <p class="soft">Loading…</p>;
}

export default {
  title: 'Find the bug',
  summary:
    'A broken and a fixed program for each rule. Read the broken one, guess, then run it and open Findings.',
  group: 'Galleries',
  order: 80,
  Page,
} satisfies DemoPage;
