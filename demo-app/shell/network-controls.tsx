import type { JSX } from 'preact';
import { network } from './network.ts';

export function NetworkControls(): JSX.Element {
  return (
    <div class="network" role="group" aria-label="Network">
      <label>
        Latency (ms)
        <input
          type="number"
          min={0}
          step={100}
          defaultValue={network.latency.peek()}
          onInput={(event) => (network.latency.value = Number(event.currentTarget.value))}
        />
      </label>
      <label>
        <input
          type="checkbox"
          checked={network.failing.value}
          onChange={(event) => (network.failing.value = event.currentTarget.checked)}
        />
        Fail requests
      </label>
    </div>
  );
}
