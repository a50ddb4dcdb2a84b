import { formatSite, nameOf } from '../../label.ts';
import { preview } from '../../preview.ts';
import type { Rule } from '../rule.ts';

export const deadSubject: Rule = function* ({ index }) {
  for (const { calls, label } of index.streams.values()) {
    const call = calls.find(({ kind, state }) => kind === 'subject-next' && state !== 'open');
    const site = call?.caller?.site ?? label.site;
    yield (
      call && {
        level: 'fault',
        message: `\`${preview(call.value)}\` was sent to \`${nameOf(label)}\` after it had ${call.state}.`,
        fix: 'End the Subject only after its last value.',
        place: { site, library: label.library ?? false, id: site ? formatSite(site) : nameOf(label) },
        events: [call],
      }
    );
  }
};
