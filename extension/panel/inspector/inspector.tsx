import { useComputed } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { StreamEntry } from '../../../runtime/trace/entries.ts';
import type { TraceEvent } from '../../../runtime/trace/events.ts';
import { nameOf } from '../../../runtime/trace/label.ts';
import { isMoment, programInFocus, selectedEvent } from '../messages/steps.ts';
import type { Panel } from '../state/panel.ts';
import { Button, IconButton, Link, Spacer, Toolbar } from '../widgets/controls.tsx';
import type { ViewName } from '../workspace.ts';
import { describe } from './describe.ts';
import { factsOfEvent, factsOfStream } from './facts-of.tsx';
import './inspector.css';
import { ModelPane } from './model-pane.tsx';
import { Facts, Section, type Fact } from './section.tsx';
import { StepDetails } from './step-details.tsx';
import { ValueSection } from './value-section.tsx';
import { Why } from './why.tsx';

interface InspectorProps {
  readonly panel: Panel;
  readonly view: ViewName;
}

/** It shows the selection. Beside Messages, with nothing selected, it shows the latest model. */
export function useHasInspector(panel: Panel, view: ViewName): boolean {
  const hasProgram = useComputed(() => (panel.revision.value, panel.index.value.programs.size > 0));
  return panel.selection.value !== undefined || (view === 'Messages' && hasProgram.value);
}

export function Inspector({ panel, view }: InspectorProps): JSX.Element {
  const [wantsModel, setWantsModel] = panel.setting<boolean>('inspector.model', false);
  const index = (panel.revision.value, panel.index.value);
  const selection = panel.selection.value;
  const event = selectedEvent(panel);
  const moment = isMoment(event) ? event : undefined;
  const program = selection ? moment && index.programOf(moment) : programInFocus(panel);
  const stream =
    selection?.kind === 'stream' ? index.streams.get(selection.id) : event && streamOf(panel, event);
  const showsModel = program && (!moment || wantsModel.value);
  const root = useFocusKeeper();

  const { subject, verb } = event
    ? describe(index, event)
    : {
        subject: stream ? nameOf(stream.label) : (program?.name ?? 'Dropped'),
        verb: program ? 'latest model' : '',
      };
  const watched = stream !== undefined && panel.state.breakpoint.value?.stream === stream.id;
  return (
    <aside ref={root} class="inspector" aria-label="Inspector" tabIndex={-1}>
      <Toolbar label="Selection">
        <h2 class="clip" title={`${subject} ${verb}`}>
          {subject} {event?.kind !== 'update' && <span class="soft">{verb}</span>}
        </h2>
        <Spacer />
        {moment && program && (
          <span class="switch">
            <Button pressed={!showsModel} onClick={() => setWantsModel(false)}>
              Step
            </Button>
            <Button pressed={!!showsModel} onClick={() => setWantsModel(true)}>
              Model
            </Button>
          </span>
        )}
        {stream && panel.live.value && (
          <IconButton
            icon="breakpoint"
            label="Break on next emission"
            title={`Stop in the debugger when ${nameOf(stream.label)} next emits`}
            pressed={watched}
            onClick={() =>
              panel.dispatch({
                type: 'breakpoint-set',
                breakpoint: watched ? undefined : { stream: stream.id },
              })
            }
          />
        )}
        {selection && (
          <IconButton icon="close" label="Close the Inspector" onClick={() => panel.select(undefined)} />
        )}
      </Toolbar>
      <div class="inspector-body">
        {showsModel ? (
          <ModelPane key={program.id} panel={panel} program={program} moment={moment} />
        ) : event ? (
          <EventDetails panel={panel} view={view} event={event} />
        ) : stream ? (
          <StreamDetails panel={panel} view={view} stream={stream} />
        ) : (
          <p class="soft">What was selected has been dropped from the recording.</p>
        )}
      </div>
    </aside>
  );
}

function EventDetails({ panel, view, event }: InspectorProps & { event: TraceEvent }): JSX.Element {
  const index = (panel.revision.value, panel.index.value);
  const program = index.programOf(event);
  const latest = event.kind === 'subscribe' ? index.subscriptionOf(event)?.values.at(-1) : undefined;
  const carrier = latest ?? event;
  const { value } = describe(index, carrier);
  const views: ViewName[] = program ? ['Messages', 'Marbles'] : ['Marbles', 'Subscriptions', 'Streams'];
  const isMessage = event.kind === 'update';
  return (
    <>
      {value !== undefined && (
        <ValueSection
          panel={panel}
          title={isMessage ? 'Message' : latest ? 'Latest value' : 'Value'}
          name={isMessage ? 'msg' : 'value'}
          value={value}
          origin={{ event: carrier.id, of: 'value' }}
        />
      )}
      {event.kind === 'init' && program && <ModelPane panel={panel} program={program} moment={event} />}
      {isMoment(event) && program && <StepDetails panel={panel} program={program} moment={event} />}
      <Section title="Details">
        <Facts facts={[...factsOfEvent(panel, event), showIn(panel, views, view)]} />
      </Section>
      {event.kind !== 'gap' && <Why panel={panel} event={event} />}
    </>
  );
}

function StreamDetails({ panel, view, stream }: InspectorProps & { stream: StreamEntry }): JSX.Element {
  void panel.revision.value;
  const sent = stream.calls.findLast(({ kind }) => kind === 'subject-next');
  const latest = sent ?? stream.subscriptions.at(-1)?.values.at(-1);
  return (
    <>
      {latest && (
        <ValueSection
          panel={panel}
          title="Latest value"
          name="value"
          value={latest.value}
          origin={{ event: latest.id, of: 'value' }}
        />
      )}
      {stream.gauge && (
        <ValueSection panel={panel} title="Figures" name="figures" value={stream.gauge.value} />
      )}
      <Section title="Details">
        <Facts
          facts={[
            ...factsOfStream(panel, stream),
            showIn(panel, ['Marbles', 'Subscriptions', 'Streams'], view),
          ]}
        />
      </Section>
    </>
  );
}

function showIn(panel: Panel, views: readonly ViewName[], current: ViewName): Fact {
  const links: ComponentChildren = views
    .filter((view) => view !== current)
    .map((view) => (
      <Link onClick={() => panel.reveal(view, panel.selection.value!, panel.evidence.value)}>{view}</Link>
    ));
  return ['Show in', <span class="links">{links}</span>];
}

function streamOf(panel: Panel, event: TraceEvent): StreamEntry | undefined {
  const index = panel.index.value;
  return 'stream' in event ? index.streams.get(event.stream) : index.subscriptionOf(event)?.stream;
}

/** Following a link removes it, and closing removes everything. The keyboard must not be left nowhere. */
function useFocusKeeper(): { current: HTMLElement | null } {
  const root = useRef<HTMLElement>(null);
  const hadFocus = root.current?.matches(':focus-within');
  useLayoutEffect(() => {
    if (hadFocus && !root.current!.matches(':focus-within')) root.current!.focus();
  });
  useLayoutEffect(() => {
    const element = root.current!;
    return () => {
      const view = element.closest('.split')?.querySelector('.view');
      if (element.matches(':focus-within')) view?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    };
  }, []);
  return root;
}
