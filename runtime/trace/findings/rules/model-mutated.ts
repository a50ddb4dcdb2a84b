import { typeOf } from '../../preview.ts';
import { placeOfProgram } from '../place.ts';
import type { Rule } from '../rule.ts';
import { code } from '../wording.ts';

/** `update` changed the model that it was given. */
export const modelMutated: Rule = function* ({ index }) {
  for (const program of [...index.programs.values()]) {
    for (const { event } of program.steps.slice()) {
      yield event.mutated === undefined
        ? undefined
        : {
            level: 'fault',
            message: `The \`update\` of ${code(program.name)} changed ${code(event.mutated)} in place, for ${code(typeOf(event.value))}.`,
            fix: 'Return a changed copy, as in `{ ...model, items: [...model.items, item] }`. Copy an array before you `sort` it.',
            place: placeOfProgram(program),
            events: [event],
          };
    }
  }
};
