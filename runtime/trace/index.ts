export type { Recording, Trace, TraceEvent } from './events.ts';
export type { Label, Site } from './label.ts';
export type { Value } from './value.ts';
