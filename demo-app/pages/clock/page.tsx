import type { JSX } from 'preact';
import { interval, map, type Observable } from 'rxjs';
import { start } from 'teascope';
import type { DemoPage } from '../../shell/pages.ts';
import { useProgram } from '../../shell/use-program.ts';
import { clock, initialModel, type Msg, type Sub } from './clock.ts';

function runSub({ everyMs }: Sub): Observable<Msg> {
  return interval(everyMs).pipe(map(() => ({ type: 'Tick' })));
}

function Page(): JSX.Element {
  const [{ running, seconds }, dispatch] = useProgram(() => start(clock, { model: initialModel, runSub }));
  return (
    <div class="card centered">
      <svg viewBox="-50 -50 100 100" width={160} height={160} aria-hidden="true" stroke-linecap="round">
        <circle r="50" fill="var(--tint)" />
        {Array.from({ length: 12 }, (_, mark) => (
          <path key={mark} d="M0-44v4" stroke="var(--soft)" transform={`rotate(${mark * 30})`} />
        ))}
        <path d="M0 8v-44" stroke="var(--accent)" stroke-width="2" transform={`rotate(${seconds * 6})`} />
        <circle r="3" fill="var(--accent)" />
      </svg>
      <p class="figure" role="timer" aria-label="Elapsed">
        {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, '0')}
      </p>
      <div class="row">
        <button class="primary" onClick={() => dispatch({ type: running ? 'Stop' : 'Start' })}>
          {running ? 'Stop' : 'Start'}
        </button>
        <button disabled={!running && seconds === 0} onClick={() => dispatch({ type: 'Reset' })}>
          Reset
        </button>
      </div>
    </div>
  );
}

export default {
  title: 'Clock',
  summary: 'A sub that exists only while the model asks for it. Watch it come and go under Subscriptions.',
  group: 'Programs',
  order: 30,
  Page,
} satisfies DemoPage;
