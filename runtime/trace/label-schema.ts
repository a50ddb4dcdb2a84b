import * as v from 'valibot';
import { SUBJECT_KINDS, type Label } from './label.ts';

const text = v.exactOptional(v.string());
const position = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const site = v.exactOptional(v.object({ file: v.string(), line: position, column: position }));

/** Checks a label from a page or a file. */
export const labelSchema: v.GenericSchema<Label> = v.object({
  operator: text,
  args: text,
  via: text,
  call: text,
  variable: text,
  className: text,
  local: text,
  returnedBy: text,
  key: text,
  within: text,
  tag: text,
  site,
  piped: v.exactOptional(v.object({ site, within: text })),
  subject: v.exactOptional(v.picklist(SUBJECT_KINDS)),
  library: v.exactOptional(v.literal(true)),
});
