import {
  catchError,
  debounceTime,
  distinctUntilChanged,
  map,
  of,
  retry,
  startWith,
  switchMap,
  type Observable,
} from 'rxjs';
import type { Fox } from '../../server/contract.ts';

export type Search =
  | { status: 'idle' }
  | { status: 'searching' }
  | { status: 'found'; foxes: readonly Fox[] }
  | { status: 'failed'; reason: string };

/** The panel names each stream after its variable, which is why even the result has one. */
export function search(
  typed$: Observable<string>,
  findFoxes: (text: string) => Observable<readonly Fox[]>,
): Observable<Search> {
  const query$ = typed$.pipe(
    map((text) => text.trim()),
    debounceTime(250),
    distinctUntilChanged(),
  );

  const results$ = query$.pipe(
    switchMap((query) => {
      if (!query) return of<Search>({ status: 'idle' });
      return findFoxes(query).pipe(
        retry({ count: 2, delay: 300 }),
        map((foxes): Search => ({ status: 'found', foxes })),
        // Caught inside switchMap, an error ends this one request and not the typeahead.
        catchError((error: Error) => of<Search>({ status: 'failed', reason: error.message })),
        startWith<Search>({ status: 'searching' }),
      );
    }),
  );
  return results$;
}
