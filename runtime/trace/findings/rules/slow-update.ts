import type { UpdateEvent } from '../../events.ts';
import { formatDuration } from '../../format.ts';
import { typeOf } from '../../preview.ts';
import { append } from '../lists.ts';
import { placeOfMessage } from '../place.ts';
import type { Rule } from '../rule.ts';
import { code } from '../wording.ts';

const FRAME_MS = 1000 / 60;
/** One slow step may be a garbage collection, or a breakpoint. */
const PROOF = 3;

/** `update` took longer than a frame. */
export const slowUpdate: Rule = function* ({ index }) {
  for (const program of [...index.programs.values()]) {
    const slow = new Map<string, UpdateEvent[]>();
    for (const { event } of program.steps.slice()) {
      if (event.duration > FRAME_MS) append(slow, typeOf(event.value), event);
      yield;
    }
    for (const [type, events] of slow) {
      events.sort((a, b) => b.duration - a.duration);
      yield {
        level: events.length >= PROOF ? 'fault' : 'suspicion',
        message: `The \`update\` of ${code(program.name)} took ${formatDuration(events[0]!.duration)} for ${code(type)}, which is longer than a frame.`,
        fix: 'Move the heavy work into a command, which can split it up or hand it to a worker.',
        place: placeOfMessage(program, type),
        events: events.slice(0, 10),
        count: events.length,
      };
    }
  }
};
