import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { spellArguments } from './spell.ts';

test.each([
  ['timer(2 * 1000, -1)', '2 * 1000, -1'],
  ['timer(DELAY)', 'DELAY'],
  ['takeUntil(this.destroyed$)', 'destroyed$'],
  ['shareReplay({ bufferSize: 1, refCount: true })', '{bufferSize: 1, refCount: true}'],
  ['retry({ count: 3, delay: () => timer(1) })', '{count: 3, delay: fn}'],
  ['combineLatest([a, b, c, d, e])', '[a, b, c, …]'],
  ['forkJoin({ user: load(), cart })', '{user, cart}'],
  ['merge(history$(pair), prices$.pipe(skip(1)))', 'history$(…), prices$.pipe(…)'],
  ['combineLatest([this.store.select(books), user$])', '[store.select(…), user$]'],
  ['takeUntil(timer(5))', 'timer(…)'],
  ['of(...items.slice(10), ...rest)', '…, ...rest'],
  ['forkJoin([])', '[]'],
  ["fromEvent(button, 'click')", "button, 'click'"],
  ['share()', ''],
  ['delay(pause())', '…'],
  ['ajax(`/users/${id}/posts`)', "'/users/…/posts'"],
  ['http.get(`${this.API_PATH}?q=${query}`)', 'API_PATH + …'],
  ["http.get('/users/' + id)", "'/users/…'"],
  ['ofType(Books.opened)', 'Books.opened'],
  ['store.select(selectBook(id))', 'selectBook(…)'],
  // Nothing that may be a secret.
  ["of('hunter', 4111111111111111)", '…, …'],
  ["startWith({ password: 'hunter' })", '{password}'],
  ["BehaviorSubject('hunter')", '…'],
  [
    "ajax.get('https://me:hunter@host/a?token=hunter', { Authorization: 'hunter' })",
    "'https://host/a', {Authorization}",
  ],
  ["ajax.post('/hooks/T024BE7LD0123456789', 'hunter')", "'/hooks/…', …"],
  ["concat(withToken('hunter').pipe(), of('hunter').pipe())", 'withToken(…).pipe(…), of(…).pipe(…)'],
  ["withToken('hunter')", '…'],
  ["signed('sk4f9a8b7c')", '…'],
])('the arguments of %s read "%s"', (call, spelt) => {
  const { expression } = parseSync('app.ts', call).program.body[0];
  expect(spellArguments(call.split('(')[0], expression.arguments)).toBe(spelt);
});
