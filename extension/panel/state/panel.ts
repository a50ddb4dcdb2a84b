import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Answer, Query } from '../../../runtime/wire/queries.ts';
import { startInspected } from '../../../runtime/program/start.ts';
import type { RecordingIndex, TraceEvent } from '#trace';
import type { Connection, News } from '../../../runtime/link/connection.ts';
import { SourceFiles } from '../store/source-files.ts';
import { Store } from '../store/store.ts';
import type { Workspace } from '../workspace.ts';
import { download, loadSettings } from './browser.ts';
import { initialModel, shownSource, type Model, type Msg, type Setting } from './model.ts';
import { panelElement } from './panel-element.ts';
import { pacedRedraw } from './redraw-pace.ts';
import { runCmd } from './run-cmd.ts';
import { watchFilter } from './watch-filter.ts';

/** The workspace, with what only the frame around the views, Messages and the Inspector need. */
export interface Panel extends Workspace {
  /** Each part of the model as its own signal, so that a component follows only what it reads. */
  readonly state: { readonly [Part in keyof Model]: ReadonlySignal<Model[Part]> };
  readonly model: ReadonlySignal<Model>;
  /** The index, for a component or a signal that must run again whenever it grows. */
  watchIndex(): RecordingIndex;
  /** How many events of the recording on show the user has cleared. */
  cleared(): number;
  dispatch(msg: Msg): void;
  /** Asks the page on show. Rejects with an error worded for the user. */
  query<R extends Query>(query: R): Promise<Answer<R['type']>>;
  dispose(): void;
}

/** Starts the panel's element, and feeds it and the store with the connection's news. */
export function createPanel(connection: Connection | undefined): Panel {
  const store = new Store();
  const sourceFiles = new SourceFiles(connection);
  const model = signal(initialModel(loadSettings(), connection && { state: 'connecting' }));
  // It subscribes to no stream, not even `model$`: embedded, it may share the RxJS that is being recorded.
  const program = startInspected(
    panelElement,
    {
      model: model.peek(),
      runCmd: (cmd, abort) => runCmd({ store, sourceFiles, connection }, cmd, abort),
      log: (event) => void (event.kind === 'update' && (model.value = event.model)),
    },
    undefined,
  );
  const dispatch = (msg: Msg): void => batch(() => program.dispatch(msg));

  const parts = Object.keys(model.peek()) as (keyof Model)[];
  const state = Object.fromEntries(
    parts.map((part) => [part, computed(() => model.value[part])]),
  ) as Panel['state'];
  const index = computed(() => store.indexOf(state.shown.value));
  const revision = signal(0);
  const redraw = pacedRedraw(() => revision.value++);

  function receive(news: News): void {
    if (news.type === 'opened') store.open(news.recording);
    if (news.type !== 'events') return dispatch(news);
    store.add(news.recording, news.events, news.now, news.more);
    for (const event of news.events) {
      if (event.kind === 'interaction' && event.trigger === 'hot-update')
        sourceFiles.forget(news.recording, event.text);
    }
    if (news.recording !== state.shown.peek()) return;
    if (state.breakpoint.peek() && news.events.some(hitsBreakpoint)) dispatch({ type: 'breakpoint-gone' });
    const travelling = index.peek().programs.get(state.travel.peek()?.program ?? 0);
    if (travelling?.end) dispatch({ type: 'travelled', to: undefined });
    redraw.ask();
  }

  function hitsBreakpoint(event: TraceEvent): boolean {
    return (
      event.kind === 'next' &&
      index.peek().subscriptionOf(event)?.stream.id === state.breakpoint.peek()?.stream
    );
  }

  const settings = new Map<string, unknown>();
  function setting<T extends Setting>(
    name: string,
    initial: T,
  ): readonly [ReadonlySignal<T>, (value: T) => void] {
    if (!settings.has(name)) {
      const stored = computed(() => {
        const value = state.settings.value[name];
        return typeof value === typeof initial ? value! : initial;
      });
      settings.set(name, [stored, (value: T) => dispatch({ type: 'set', name, value })]);
    }
    return settings.get(name) as readonly [ReadonlySignal<T>, (value: T) => void];
  }

  const [showLibrary] = setting<boolean>('showLibrary', false);
  const stopListening = connection?.listen((news) => batch(() => receive(news)));

  return {
    model,
    state,
    index,
    recording: state.shown,
    revision,
    live: computed(() => shownSource(model.value)?.state === 'live'),
    selection: state.selection,
    cursor: state.cursor,
    evidence: state.evidence,
    revealed: state.revealed,
    filter: watchFilter(state.query, showLibrary, index, revision),
    dispatch,
    setting,
    watchIndex() {
      void revision.value;
      return index.value;
    },
    cleared: () => store.clearedFrom(state.shown.value),
    select: (selection) => dispatch({ type: 'selected', selection }),
    reveal: (view, selection, evidence = []) => dispatch({ type: 'revealed', view, selection, evidence }),
    narrowTo: (interaction) => dispatch({ type: 'queried', query: { interaction: interaction?.id } }),
    openSite: (site) => dispatch({ type: 'site-asked', site }),
    readSource: (file) => sourceFiles.read(state.shown.peek() ?? '', file),
    copy: (text, what) => dispatch({ type: 'copy-asked', text, what }),
    save: download,
    query(query) {
      const source = shownSource(model.peek());
      if (connection && source?.state === 'live') return connection.query(source.key, query);
      return Promise.reject(new Error('This recording has no page behind it.'));
    },
    dispose() {
      dispatch({ type: 'disposed' });
      program.stop();
      stopListening?.();
      redraw.stop();
    },
  };
}
