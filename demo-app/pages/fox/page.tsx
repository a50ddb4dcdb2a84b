import type { JSX } from 'preact';
import { start } from 'teascope';
import type { Fox } from '../../server/contract.ts';
import { FoxPortrait } from '../../shell/fox-portrait.tsx';
import { NetworkControls } from '../../shell/network-controls.tsx';
import { apiUrl, readJson } from '../../shell/network.ts';
import type { DemoPage } from '../../shell/pages.ts';
import { useProgram } from '../../shell/use-program.ts';
import { foxService, initialModel, type Cmd, type Msg } from './fox-service.ts';
import './fox.css';

async function runCmd({ number }: Cmd, signal: AbortSignal): Promise<Msg> {
  const response = await fetch(apiUrl('fox', { number: String(number) }), { signal });
  return { type: 'Loaded', fox: await readJson<Fox>(response) };
}

function Page(): JSX.Element {
  const [model, dispatch] = useProgram(() => start(foxService, { model: initialModel, runCmd }));
  return (
    <>
      <div class="card centered">
        <div class="fox" aria-live="polite">
          {model.status === 'loading' && (
            <>
              <div class="fox-placeholder" />
              <p class="soft">Looking for a fox…</p>
            </>
          )}
          {model.status === 'failed' && (
            <>
              <p class="problem" role="alert">
                {model.reason}
              </p>
              <button onClick={() => dispatch({ type: 'Retry' })}>Retry</button>
            </>
          )}
          {model.status === 'loaded' && (
            <>
              <FoxPortrait fox={model.fox} size={160} />
              <h2>{model.fox.name}</h2>
              <p class="soft">
                <i>{model.fox.latin}</i> · {model.fox.range}
              </p>
            </>
          )}
        </div>
        <button class="primary" onClick={() => dispatch({ type: 'Next' })}>
          Next fox
        </button>
      </div>
      <NetworkControls />
    </>
  );
}

export default {
  title: 'Fox service',
  summary: 'A command fetches on init. Ask again before it answers and the old request is cancelled.',
  group: 'Programs',
  order: 20,
  Page,
} satisfies DemoPage;
