import type { LabelTable } from '../buffer/label-table.ts';

/** Where `teascope/source-maps` plugs in. It is an entry point of its own so that `teascope/auto` stays small. */
export const sourceMaps: { resolveSites?: (labels: LabelTable) => unknown } = {};
