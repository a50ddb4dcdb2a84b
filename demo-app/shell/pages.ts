import type { ComponentType } from 'preact';

/** The default export of `pages/<name>/page.tsx`, which is shown at `/#/<name>`. */
export interface DemoPage {
  readonly title: string;
  readonly summary: string;
  /** The heading that it is listed under. */
  readonly group: string;
  /** Its place among all pages, lowest first. */
  readonly order: number;
  /** At `/#/<name>/<entry>`, a gallery is told which entry to show; otherwise `entry` is empty. */
  readonly Page: ComponentType<{ entry: string }>;
}

const modules = import.meta.glob<DemoPage>('../pages/*/page.tsx', { eager: true, import: 'default' });

export const PAGES = Object.entries(modules)
  .map(([path, page]) => ({ name: path.split('/').at(-2)!, ...page }))
  .sort((a, b) => a.order - b.order);
