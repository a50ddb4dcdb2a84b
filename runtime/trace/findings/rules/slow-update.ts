import type { UpdateEvent } from '../../events.ts';
import { formatDuration } from '../../format.ts';
import { typeOf } from '../../preview.ts';
import { placeOfProgram } from '../place.ts';
import type { Rule } from '../rule.ts';
import { code } from '../wording.ts';

const FRAME_MS = 1000 / 60;
/** One slow step may be a garbage collection, or a breakpoint. */
const PROOF = 3;

/** `update` took longer than a frame. */
export const slowUpdate: Rule = function* ({ index }) {
  for (const program of [...index.programs.values()]) {
    const slow: UpdateEvent[] = [];
    for (const { event } of program.steps.slice()) {
      if (event.duration > FRAME_MS) slow.push(event);
      yield;
    }
    const [slowest] = slow.sort((a, b) => b.duration - a.duration);
    yield (
      slowest && {
        level: slow.length >= PROOF ? 'fault' : 'suspicion',
        message: `The \`update\` of ${code(program.name)} took ${formatDuration(slowest.duration)} for ${code(typeOf(slowest.value))}, which is longer than a frame.`,
        fix: 'Move the heavy work into a command, which can split it up or hand it to a worker.',
        place: placeOfProgram(program),
        events: slow.slice(0, 10),
        count: slow.length,
      }
    );
  }
};
