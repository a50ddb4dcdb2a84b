/**
 * Transformed code passes a label as a string constant of JSON. Unlike a table in the module, that is ready before
 * the module has run, as circular imports need, and is the same after a hot reload.
 */
import { withLast } from '../../record/with-last.ts';
import type { Label } from '../../trace/label.ts';

/** A function of a constant that runs once for each. */
export function perConstant<Parsed, Value>(make: (parsed: Parsed) => Value): (json: string) => Value {
  const known = new Map<string, Value>();
  return withLast((json) => {
    let value = known.get(json);
    if (value === undefined) known.set(json, (value = make(JSON.parse(json) as Parsed)));
    return value;
  });
}

export const labelOf: (json: string) => Label = perConstant((label: Label) => label);
