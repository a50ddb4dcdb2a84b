import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DemoPage } from '../../shell/pages.ts';

/** The gallery is most of the demo's code, so it is loaded only when it is opened. */
function Page({ entry }: { entry: string }): JSX.Element {
  const [loaded, setLoaded] = useState<{ Gallery: DemoPage['Page'] }>();
  useEffect(() => void import('./gallery.tsx').then(setLoaded), []);
  return loaded ? <loaded.Gallery entry={entry} /> : <p class="soft">Loading…</p>;
}

export default {
  title: 'Patterns',
  summary: 'Small examples that run as you open them, with marbles and source.',
  group: 'Galleries',
  order: 70,
  Page,
} satisfies DemoPage;
