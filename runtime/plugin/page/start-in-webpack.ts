import './start.ts';
import { calls, shareCalls } from './calls-when-ready.ts';
import * as namesakes from './namesakes.ts';

interface HotMeta {
  readonly webpackHot?: { addStatusHandler(handler: (status: string) => void): void };
}

declare const __webpack_require__: { readonly hmrC?: Record<string, (...args: unknown[]) => void> };

shareCalls(namesakes);

const hot = (import.meta as HotMeta).webpackHot;
if (hot) {
  let updated: unknown;
  // The public API names the changed modules only once they have run. A download handler is given the list before.
  Object.assign(__webpack_require__.hmrC ?? {}, { teascope: (...args: unknown[]) => (updated = args[5]) });
  hot.addStatusHandler((status) => {
    const [module] = status === 'dispose' && Array.isArray(updated) ? (updated as unknown[]) : [];
    // In development a module's id is its path, after its layer and its loaders.
    if (module !== undefined) calls.hotUpdated(String(module).replace(/^(?:.*[!)]\/?)?\.\/|\?.*/g, ''));
  });
}
