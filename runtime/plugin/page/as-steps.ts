import { intern } from '../../record/names/labels.ts';
import { nameStep } from '../../record/names/steps.ts';
import type { Label } from '../../trace/label.ts';
import { perConstant } from './constants.ts';
import { checkRecordable } from './streams.ts';

const stepsOf = perConstant((steps: (Label | null)[]) => steps.map((step) => step && intern(step)));

/** The operators of a `pipe`, each naming the stream that it makes. `json` has a label for those that are not RxJS's own. */
export function asSteps(operators: readonly unknown[], json: string): unknown[] {
  const steps = stepsOf(json);
  return operators.map((operator, i) => asStep(operator, steps[i]));
}

function asStep(operator: unknown, label: Label | null | undefined): unknown {
  if (!label || typeof operator !== 'function') return operator;
  return (source: unknown): unknown => {
    const result: unknown = operator(source);
    if (result !== source && checkRecordable(result) && checkRecordable(source))
      nameStep(result, label, source);
    return result;
  };
}
