import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { TraceEvent } from '../../../runtime/trace/events.ts';
import type { Panel } from '../state/panel.ts';
import { Link } from '../widgets/controls.tsx';
import { formatCount, formatDuration } from '../../../runtime/trace/format.ts';
import { SiteLink } from '../widgets/site-link.tsx';
import { ValuePreview } from '../widgets/value-preview.tsx';
import { describe } from './describe.ts';
import { EventLink } from './event-link.tsx';
import { Section } from './section.tsx';

/** A feedback loop makes a chain of any length. Its near end and its first cause are what tell. */
const PAGE = 25;

/** The chain of causes of an event, nearest first. The insides of operators are passed over. */
export function Why({ panel, event }: { panel: Panel; event: TraceEvent }): JSX.Element {
  const index = panel.index.value;
  const [limit, setLimit] = useState(PAGE);
  const { chain, origin } = useMemo(() => {
    const all = [...index.causesOf(event)];
    return {
      chain: all.filter((cause) => !index.subscriptionOf(cause)?.start.internal),
      origin: all.at(-1) ?? event,
    };
  }, [index, event]);
  const unlisted = chain.length - limit - 1;

  function item(cause: TraceEvent): JSX.Element {
    const { value } = describe(index, cause);
    return (
      <li key={cause.id}>
        <EventLink panel={panel} event={cause} />
        <span class="detail">
          {value !== undefined && <ValuePreview value={value} width={60} />}
          {'caller' in cause && <SiteLink workspace={panel} site={cause.caller?.site} />}
        </span>
        {event.time - cause.time >= 1 && <span class="soft">−{formatDuration(event.time - cause.time)}</span>}
      </li>
    );
  }

  return (
    <Section title="Why did this fire?">
      {chain.length > 0 && (
        <ol class="chain">
          {(unlisted > 0 ? chain.slice(0, limit) : chain).map(item)}
          {unlisted > 0 && (
            <li>
              <Link onClick={() => setLimit(limit + 4 * PAGE)}>{formatCount(unlisted)} more…</Link>
            </li>
          )}
          {unlisted > 0 && item(chain.at(-1)!)}
        </ol>
      )}
      {origin.cause !== 0 || origin.kind === 'gap' ? (
        <p class="soft">What came before is lost in a gap.</p>
      ) : (
        chain.length === 0 && (
          <p class="soft">Nothing recorded led to it: the app's own code made this call.</p>
        )
      )}
    </Section>
  );
}
