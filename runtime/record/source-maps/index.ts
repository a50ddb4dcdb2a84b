/**
 * Shows sites as places in the app's sources, not in the scripts that were served. The plugin includes it.
 * It reads the page's own source maps, and only while a panel or a test is attached.
 *
 * ```ts
 * import 'teascope/auto';
 * import 'teascope/source-maps';
 * ```
 *
 * @module
 */
import { sourceMaps } from './hook.ts';
import { resolveSites } from './resolve-sites.ts';

sourceMaps.resolveSites = resolveSites;
