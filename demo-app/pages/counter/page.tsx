import type { JSX } from 'preact';
import { start } from 'teascope';
import type { DemoPage } from '../../shell/pages.ts';
import { useProgram } from '../../shell/use-program.ts';
import { counter, initialModel } from './counter.ts';

function Page(): JSX.Element {
  const [{ count }, dispatch] = useProgram(() => start(counter, { model: initialModel }));
  return (
    <div class="card centered">
      <output class="figure" aria-label="Count">
        {count}
      </output>
      <div class="row">
        <button aria-label="Decrement" disabled={count === 0} onClick={() => dispatch({ type: 'Decrement' })}>
          −
        </button>
        <button aria-label="Increment" class="primary" onClick={() => dispatch({ type: 'Increment' })}>
          +
        </button>
        <button disabled={count === 0} onClick={() => dispatch({ type: 'Reset' })}>
          Reset
        </button>
      </div>
    </div>
  );
}

export default {
  title: 'Counter',
  summary: 'A sandbox: messages change a model, with no effects. Each click appears under Messages.',
  group: 'Programs',
  order: 10,
  Page,
} satisfies DemoPage;
