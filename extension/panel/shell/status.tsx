import type { JSX } from 'preact';
import { shownSource, type Model } from '../state/model.ts';
import type { Panel } from '../state/panel.ts';
import { IconButton } from '../widgets/controls.tsx';

const WORDS = {
  connecting: 'Connecting…',
  connected: 'Connected',
  reconnecting: 'Reconnecting…',
  'no-runtime': 'No runtime',
  broken: 'Disconnected',
  paused: 'Paused',
  left: 'Closed',
  file: 'Viewing a file',
  empty: 'No file',
} as const;

/** Trouble with the link comes before a pause, which would otherwise hide it. */
function stateOf(model: Model): keyof typeof WORDS {
  if (model.file) return 'file';
  if (!model.status) return 'empty';
  if (model.status.state !== 'connected') return model.status.state;
  if (model.paused) return 'paused';
  return shownSource(model)?.state === 'left' ? 'left' : 'connected';
}

/** Where the events on show come from, and whether more are coming. */
export function Status({ panel }: { panel: Panel }): JSX.Element {
  const model = panel.model.value;
  const state = stateOf(model);
  return (
    <div class="status">
      <span role="status" class="clip" data-state={state} title={model.file?.name}>
        {WORDS[state]}
        {state === 'left' && ` ${shownSource(model)!.realm.kind}`}
        {model.file && <span class="file-name">: {model.file.name}</span>}
      </span>
      {model.file && (
        <IconButton icon="close" label="Close file" onClick={() => panel.dispatch({ type: 'file-closed' })} />
      )}
    </div>
  );
}
