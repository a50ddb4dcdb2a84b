import { expect, test } from 'vitest';
import { flaky, http, ignore, request, sleep, socket, times } from '../fixtures/app.ts';
import { describeRule, findingsIn } from '../fixtures/cases.ts';

describeRule('duplicate-request', {
  faulty: {
    'equal requests from two streams': () => times(2, 2, () => http('GET', '/rows?page=2').subscribe()),
    'a form that is submitted twice': () => times(2, 2, () => http('POST', '/orders').subscribe()),
    'two values at once in switchMap': (rx) =>
      rx
        .timer(0)
        .pipe(
          rx.startWith(0),
          rx.switchMap(() => http('GET', '/rows')),
        )
        .subscribe(),
    'two bindings to one request': (rx) => {
      const user = request(10).pipe(rx.map(String));
      user.subscribe();
      user.subscribe();
    },
    'two bare subscribers that get different answers': () => {
      let sent = 0;
      const user = request(10, () => ++sent);
      user.subscribe();
      user.subscribe();
    },
    'two firstValueFrom at once': (rx) => {
      const user = request(10);
      return Promise.all([rx.firstValueFrom(user), rx.firstValueFrom(user)]);
    },
    'two reads, one after the other': async (rx) => {
      const user = request(10);
      await rx.firstValueFrom(user);
      await rx.firstValueFrom(user);
    },
    'two views of one request in a join': (rx) => {
      const user = request(10);
      rx.combineLatest([user.pipe(rx.map(String)), user.pipe(rx.map(Boolean))]).subscribe();
    },
    'a late subscriber to share': async (rx) => {
      const user = request(10).pipe(rx.share());
      for (let i = 0; i < 2; i++) await rx.lastValueFrom(user);
    },
    'a shareReplay made for each subscriber': (rx) => {
      const user = request(10);
      return times(2, 1, () => user.pipe(rx.shareReplay(1)).subscribe());
    },
    'a deferred promise': (rx) => {
      const user = rx.defer(() => sleep(10));
      user.subscribe();
      user.subscribe();
    },
    'a request for each value, with two subscribers': (rx) => {
      const id = new rx.BehaviorSubject(1);
      const user = id.pipe(rx.switchMap(() => request(10)));
      user.subscribe();
      user.subscribe();
    },
    'a request for a list too long to record whole, with two subscribers': (rx) => {
      const rows = new rx.BehaviorSubject(Array.from({ length: 500 }, (_, id) => ({ id, tags: ['a', 'b'] })));
      const totals = rows.pipe(rx.switchMap(() => request(10)));
      totals.subscribe();
      totals.subscribe();
    },
    'an HTTP client that builds the call on subscribe': (rx) => {
      const user = rx.of('/user').pipe(rx.concatMap(() => request(10)));
      user.subscribe();
      user.subscribe();
    },
  },
  healthy: {
    'requests that differ in their query': () =>
      times(2, 2, (i) => http('GET', `/rows?page=${i}`).subscribe()),
    'two subscribers whose inputs differ only at the end of a long value': (rx) => {
      let page = 0;
      const rows = rx
        .defer(() => rx.of({ filters: new Array(40).fill('a long filter'), page: ++page }))
        .pipe(rx.switchMap(() => request(10)));
      rows.subscribe();
      rows.subscribe();
    },
    'the same request again, later': () => times(2, 50, () => http('GET', '/rows').subscribe()),
    'a mount that is undone and done again': () => {
      http('GET', '/rows').subscribe().unsubscribe();
      http('GET', '/rows').subscribe();
    },
    'a read that follows a write': () =>
      times(3, 2, (i) => http(i === 1 ? 'POST' : 'GET', '/rows').subscribe()),
    shareReplay: async (rx) => {
      const user = request(10).pipe(rx.shareReplay(1));
      user.subscribe();
      await rx.lastValueFrom(user);
      user.subscribe();
    },
    'share, with both in time': (rx) => {
      const user = request(10).pipe(rx.share());
      user.subscribe();
      user.subscribe();
    },
    'two different requests': (rx) => rx.forkJoin([request(10), request(10)]).subscribe(),
    'one promise': async (rx) => {
      const ready = rx.from(sleep(10));
      ready.subscribe();
      await rx.lastValueFrom(ready);
      ready.subscribe();
    },
    'a cached promise, read twice': async (rx) => {
      let cache;
      const config = rx.defer(() => (cache ??= sleep(10)));
      await rx.lastValueFrom(config);
      await rx.lastValueFrom(config);
    },
    'one timer': (rx) => {
      const pause = rx.timer(10);
      pause.subscribe();
      pause.subscribe();
    },
    'one delayed constant': (rx) => {
      const pause = rx.of('go').pipe(rx.delay(10));
      pause.subscribe();
      pause.subscribe();
    },
    'a live source with two subscribers': () => {
      const messages = socket(10);
      messages.subscribe();
      messages.subscribe();
    },
    polling: (rx) => {
      const status = request(15);
      rx.interval(10)
        .pipe(rx.mergeMap(() => status))
        .subscribe();
    },
    repeat: (rx) => request(5).pipe(rx.repeat(5)).subscribe(),
    'a refresh button': (rx) => {
      const list = request(5).pipe(rx.map(String));
      return times(5, 20, () => list.subscribe());
    },
    'a read much later': async (rx) => {
      const list = request(5);
      await rx.lastValueFrom(list);
      await sleep(100);
      await rx.lastValueFrom(list);
    },
    'a read after a save': async (rx) => {
      const list = request(5);
      await rx.lastValueFrom(list);
      await rx.lastValueFrom(request(5));
      await rx.lastValueFrom(list);
    },
    'a second try after a failure': async (rx) => {
      const list = flaky(5, 1);
      await rx.lastValueFrom(list).catch(ignore);
      await rx.lastValueFrom(list);
    },
    'a second try after a cancel': () => {
      const list = request(5);
      list.subscribe().unsubscribe();
      list.subscribe();
    },
    'requests for different values': (rx) => {
      const id = new rx.BehaviorSubject(1);
      const user = id.pipe(
        rx.take(1),
        rx.switchMap(() => request(10)),
      );
      user.subscribe();
      id.next(2);
      user.subscribe();
    },
  },
});

test('a share that was reset is named once, and not the streams that are made from it', async () => {
  const findings = await findingsIn(async (rx) => {
    const user = request(10).pipe(rx.shareReplay({ bufferSize: 1, refCount: true }));
    const name = user.pipe(rx.map(String));
    for (const stream of [user, name, name]) await rx.firstValueFrom(stream);
  });
  expect(findings).toMatchObject([
    {
      message: expect.stringMatching(/ is shared, but was reset, /),
      fix: expect.stringMatching(/refCount/),
    },
  ]);
});
