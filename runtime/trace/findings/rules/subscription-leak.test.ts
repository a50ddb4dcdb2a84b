import { element, start } from '../../../program/index.ts';
import { request, sleep, socket, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

describeRule('subscription-leak', {
  faulty: {
    'mounts that never unsubscribe from a Subject': (rx) => {
      const route = new rx.Subject();
      return times(10, 8, () => route.subscribe());
    },
    'mounts that each pipe the store': (rx) => {
      const store = new rx.BehaviorSubject({ n: 1 });
      return times(8, 10, () =>
        store
          .pipe(
            rx.map(({ n }) => n),
            rx.distinctUntilChanged(),
          )
          .subscribe(),
      );
    },
    'mounts that each start an interval': (rx) => times(8, 10, () => rx.interval(20).subscribe()),
    'mounts that each add a listener': (rx) => {
      const target = new EventTarget();
      return times(8, 10, () => rx.fromEvent(target, 'resize').subscribe());
    },
    'mounts that each open a socket': (rx) => times(8, 10, () => socket(15).pipe(rx.map(String)).subscribe()),
    'mounts that join their own state with the store': (rx) => {
      const store = new rx.BehaviorSubject(1);
      return times(8, 10, () => rx.combineLatest([new rx.BehaviorSubject(0), store]).subscribe());
    },
    'mounts on a shared stream': (rx) => {
      const ticks = rx.interval(20).pipe(rx.share());
      return times(8, 10, () => ticks.subscribe());
    },
    'a field that keeps only the last subscription': async (rx) => {
      const store = new rx.Subject();
      let last;
      await times(10, 8, () => (last = store.subscribe()));
      last.unsubscribe();
    },
    'subscribing inside a handler': (rx) => {
      const [id, store] = [new rx.Subject(), new rx.BehaviorSubject(0)];
      id.subscribe(() => store.subscribe());
      return times(5, 10, (i) => id.next(i));
    },
    'subscribing inside a handler, with no pause between values': (rx) => {
      const [id, store] = [new rx.Subject(), new rx.Subject()];
      id.pipe(rx.map(String)).subscribe(() => store.subscribe());
      for (let i = 0; i < 5; i++) id.next(i);
    },
    'subscribing inside tap, under one takeUntil': (rx) => {
      const [store, destroy] = [new rx.BehaviorSubject(0), new rx.Subject()];
      rx.interval(15)
        .pipe(rx.tap(() => store.pipe(rx.takeUntil(destroy)).subscribe()))
        .subscribe();
    },
    'mergeMap to a stream that never ends': (rx) => {
      const store = new rx.BehaviorSubject(0);
      rx.interval(15)
        .pipe(rx.mergeMap(() => store))
        .subscribe();
    },
    'a custom Observable with no teardown': (rx) => {
      const store = new rx.Subject();
      const watch = new rx.Observable(
        (subscriber) => void store.subscribe((value) => subscriber.next(value)),
      );
      return times(4, 10, () => watch.subscribe().unsubscribe());
    },
  },
  healthy: {
    'mounts that unsubscribe': async (rx) => {
      const store = new rx.BehaviorSubject('same');
      for (let i = 0; i < 12; i++) {
        const mounted = store.subscribe();
        await sleep(8);
        mounted.unsubscribe();
      }
    },
    'mounts that end with takeUntil': async (rx) => {
      const store = new rx.BehaviorSubject('same');
      for (let i = 0; i < 30; i++) {
        const destroy = new rx.Subject();
        store.pipe(rx.takeUntil(destroy)).subscribe();
        await sleep(4);
        destroy.next();
        destroy.complete();
      }
    },
    'three pages of rows': (rx) => {
      const theme = new rx.BehaviorSubject('dark');
      return times(3, 30, () => {
        for (let row = 0; row < 20; row++) theme.subscribe();
      });
    },
    'rows that subscribe in a handler, all at once': (rx) => {
      const theme = new rx.BehaviorSubject('dark');
      rx.range(20).subscribe(() => theme.subscribe());
    },
    'rows that each watch their own state': (rx) => times(12, 8, () => new rx.BehaviorSubject(0).subscribe()),
    'rows that each have a teardown of their own': (rx) => {
      const theme = new rx.BehaviorSubject('dark');
      return times(12, 8, () => theme.pipe(rx.takeUntil(new rx.Subject())).subscribe());
    },
    'a window of rows that scrolls': (rx) => {
      const theme = new rx.BehaviorSubject('dark');
      const rows = [];
      return times(18, 8, () => rows.push(theme.subscribe()) > 8 && rows.shift().unsubscribe());
    },
    'slow requests in flight': () => times(12, 8, () => request(5000).subscribe()),
    'callers that wait for one shared request': (rx) => {
      const config = request(5000).pipe(rx.shareReplay(1));
      return times(12, 8, () => config.subscribe());
    },
    'toasts that each wait for a timer': (rx) => times(12, 8, () => rx.timer(5000).subscribe()),
    'callers that wait for a token': (rx) => {
      const token = new rx.Subject();
      return times(12, 8, () => rx.firstValueFrom(token.pipe(rx.filter(Boolean))));
    },
    'requests made inside a handler': (rx) =>
      rx.interval(10).subscribe((i) => request(3, () => `item ${i}`).subscribe()),
    'mergeMap over groups': (rx) =>
      rx
        .interval(10)
        .pipe(
          rx.groupBy((i) => i),
          rx.mergeMap((group) => group),
        )
        .subscribe(),
    'services that are started on first use': (rx) => {
      const store = new rx.BehaviorSubject(0);
      return times(3, 10, () => rx.defer(() => (store.subscribe(), request(2))).subscribe());
    },
    'switchMap to the store': (rx) => {
      const store = new rx.BehaviorSubject(0);
      rx.interval(10)
        .pipe(rx.switchMap(() => store))
        .subscribe();
    },
    'a program that gains subs': (rx) => {
      const bus = new rx.Subject();
      const rooms = element({
        name: 'rooms',
        update: (ids, id) => ({ model: [...ids, id] }),
        subscriptions: (ids) => ids.map((id) => ({ id })),
      });
      const program = start(rooms, { model: [], runSub: () => bus });
      return times(12, 8, (i) => program.dispatch(`room ${i}`));
    },
  },
});
