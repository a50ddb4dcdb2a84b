import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DemoPage } from './pages.ts';

interface GalleryModule {
  readonly Gallery: DemoPage['Page'];
}

/** The galleries are most of the demo's code, so each is loaded only when it is opened. */
export function lazyGallery(load: () => Promise<GalleryModule>): DemoPage['Page'] {
  return function LazyGallery({ entry }: { entry: string }): JSX.Element {
    const [loaded, setLoaded] = useState<GalleryModule>();
    useEffect(() => void load().then(setLoaded), []);
    return loaded ? <loaded.Gallery entry={entry} /> : <p class="soft">Loading…</p>;
  };
}
