import { BehaviorSubject, Subject } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../plugin/fixtures/run.ts';
import { preview } from '../../trace/preview.ts';
import { recorded } from '../fixtures/recorded.ts';

// The code in `run` is the app's. The rest of this file is not transformed, so it counts as a library.

describe('an instance that is too wide to read', () => {
  class Link {
    constructor() {
      Object.assign(this, new Array(13).fill(0));
    }
    follow() {}
  }
  const sent = (index) =>
    index().events.flatMap(({ kind, value }) => (kind === 'subject-next' ? preview(value) : []));

  test("is left out after the first, when it goes to a library's Subject that nothing has used", () => {
    const index = recorded();
    for (const value of [new Link(), new Link(), { id: 1 }, new Link(), 2]) new Subject().next(value);
    expect(sent(index)).toEqual(['Link', '{id: 1}', '2']);
  });

  const app = run(`
    import { take } from 'rxjs';
    export const send = (link) => link.changes$.next(link);
    export const first = ({ changes$ }) => changes$.pipe(take(1));
  `);
  const early = new Subject();
  early.subscribe();

  test.each([
    ['has a subscriber', () => new Subject(), (link) => link.changes$.subscribe()],
    ['had one', () => new Subject(), (link) => link.changes$.subscribe().unsubscribe()],
    ['had one before the recording', () => early, () => {}],
    ['keeps it for a later one', () => new BehaviorSubject(null), () => {}],
    ['is in a pipe of the app', () => new Subject(), app.first],
  ])('is recorded when the Subject %s', (_, make, use) => {
    const index = recorded();
    new Subject().next(new Link());
    const link = Object.assign(new Link(), { changes$: make() });
    use(link);
    link.changes$.next(link);
    expect(sent(index)).toEqual(['Link', 'Link']);
  });

  test('is recorded when the app sends it', () => {
    const index = recorded();
    new Subject().next(new Link());
    app.send(Object.assign(new Link(), { changes$: new Subject() }));
    expect(sent(index)).toHaveLength(2);
  });
});

describe('in a long loop', () => {
  /** Sends 10,000 values, 0.01 ms apart. Gives the values whose handler was timed, and how often the clock was read. */
  function loop(msFor) {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const index = recorded();
    const { input$, listen } = run(`
      import { Subject } from 'rxjs';
      export const input$ = new Subject();
      export const listen = (handle) => input$.subscribe(handle);
    `);
    listen((n) => (now += msFor(n)));
    for (let n = 0; n < 10_000; n++) {
      if (n === 5000) clock.mockClear();
      input$.next(n);
    }
    const reads = clock.mock.calls.length;
    const { events } = index();
    const causes = new Set(events.flatMap(({ kind, cause }) => (kind === 'handled' ? cause : [])));
    return { reads, timed: events.flatMap(({ id, value }) => (causes.has(id) ? value : [])) };
  }

  test('a quick handler is seldom timed', () => {
    expect(loop(() => 0.01).reads).toBeLessThan(5100);
  });

  test('one that turns slow is timed within 2 ms, and from then on', () => {
    const { timed } = loop((n) => (n < 9000 ? 0.01 : 1));
    expect(timed[0]).toBeLessThanOrEqual(9003);
    expect(timed).toHaveLength(10_000 - timed[0]);
  });
});
