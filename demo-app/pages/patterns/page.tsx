import { lazyGallery } from '../../shell/lazy-gallery.tsx';
import type { DemoPage } from '../../shell/pages.ts';

export default {
  title: 'Patterns',
  summary: 'Small examples that run as you open them, with marbles and source.',
  group: 'Galleries',
  order: 70,
  Page: lazyGallery(() => import('./gallery.tsx')),
} satisfies DemoPage;
