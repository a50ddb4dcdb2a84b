import { lazyGallery } from '../../shell/lazy-gallery.tsx';
import type { DemoPage } from '../../shell/pages.ts';

export default {
  title: 'Find the bug',
  summary:
    'A broken and a fixed program for each rule. Read the broken one, guess, then run it and open Findings.',
  group: 'Galleries',
  order: 80,
  Page: lazyGallery(() => import('./gallery.tsx')),
} satisfies DemoPage;
