import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { defer, fromEvent, map, type Observable } from 'rxjs';
import { fromFetch } from 'rxjs/fetch';
import type { Fox } from '../../server/contract.ts';
import { FoxPortrait } from '../../shell/fox-portrait.tsx';
import { NetworkControls } from '../../shell/network-controls.tsx';
import { apiUrl, readJson } from '../../shell/network.ts';
import type { DemoPage } from '../../shell/pages.ts';
import { search, type Search } from './search.ts';
import './typeahead.css';

function findFoxes(text: string): Observable<Fox[]> {
  // Deferred, so that each retry sees the network controls as they are by then.
  const request$ = defer(() => fromFetch(apiUrl('search', { text }), { selector: readJson<Fox[]> }));
  return request$;
}

function Page(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [state, setState] = useState<Search>({ status: 'idle' });

  useLayoutEffect(() => {
    const field = input.current!;
    const typed$ = fromEvent(field, 'input').pipe(map(() => field.value));
    const subscription = search(typed$, findFoxes).subscribe(setState);
    return () => subscription.unsubscribe();
  }, []);

  return (
    <>
      <div class="card">
        <div class="field">
          <label for="search">Search foxes</label>
          <input
            id="search"
            ref={input}
            type="search"
            autocomplete="off"
            placeholder="arctic, africa, vulpes"
          />
          <p class={state.status === 'failed' ? 'problem' : 'soft'} role="status">
            {describe(state)}
          </p>
        </div>
        {state.status === 'found' && state.foxes.length > 0 && (
          <ul class="results" aria-label="Results">
            {state.foxes.map((fox) => (
              <li key={fox.name}>
                <FoxPortrait fox={fox} size={44} />
                <div>
                  <p>{fox.name}</p>
                  <p class="soft">
                    <i>{fox.latin}</i> · {fox.range}
                  </p>
                </div>
              </li>
            ))}
          </ul>
        )}
      </div>
      <NetworkControls />
    </>
  );
}

function describe(state: Search): string {
  switch (state.status) {
    case 'idle':
      return 'Type a name or a place.';
    case 'searching':
      return 'Searching…';
    case 'found':
      return state.foxes.length === 1 ? '1 fox' : `${state.foxes.length} foxes`;
    case 'failed':
      return state.reason;
  }
}

export default {
  title: 'Typeahead',
  summary: 'Plain RxJS, no program. Type again while it is searching: Marbles shows the cancelled request.',
  group: 'Plain RxJS',
  order: 60,
  Page,
} satisfies DemoPage;
