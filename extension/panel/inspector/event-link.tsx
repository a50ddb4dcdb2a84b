import type { ComponentChildren, JSX } from 'preact';
import type { TraceEvent } from '../../../runtime/trace/events.ts';
import { viewSetting } from '../shell/tabs.tsx';
import type { Panel } from '../state/panel.ts';
import { Link } from '../widgets/controls.tsx';
import { describe } from './describe.ts';

interface EventLinkProps {
  readonly panel: Panel;
  readonly event: TraceEvent;
  /** By default, the event as a sentence. */
  readonly children?: ComponentChildren;
}

/** Selects an event, and brings it into sight in the view on show. */
export function EventLink({ panel, event, children }: EventLinkProps): JSX.Element {
  const { subject, verb } = describe(panel.index.value, event);
  return (
    <Link
      onClick={() =>
        panel.reveal(viewSetting(panel)[0], { kind: 'event', id: event.id }, panel.evidence.value)
      }
    >
      {children ?? (
        <>
          {subject} <span class="soft">{verb}</span>
        </>
      )}
    </Link>
  );
}
