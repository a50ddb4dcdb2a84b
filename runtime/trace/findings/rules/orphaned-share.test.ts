import { request, sleep, socket, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

describeRule('orphaned-share', {
  faulty: {
    'a shareReplay made for each use': async (rx) => {
      const store = new rx.BehaviorSubject(0);
      await times(4, 5, () => store.pipe(rx.map(String), rx.shareReplay(1)).subscribe().unsubscribe());
      store.next(1);
    },
    'a shareReplay before takeUntil, in each mount': (rx) =>
      times(4, 10, () =>
        rx
          .interval(10)
          .pipe(rx.shareReplay(1), rx.takeUntil(rx.timer(15)))
          .subscribe(),
      ),
    'one poll that nobody reads': (rx) =>
      rx.firstValueFrom(
        rx.timer(0, 10).pipe(
          rx.switchMap(() => request(2)),
          rx.shareReplay(1),
        ),
      ),
    'one socket that nobody reads': (rx) =>
      socket(10)
        .pipe(rx.share({ resetOnRefCountZero: false }), rx.take(1))
        .subscribe(),
    'a connectable that is never disconnected': (rx) => {
      const ticks = rx.connectable(rx.interval(10));
      ticks.pipe(rx.take(2)).subscribe();
      ticks.connect();
    },
    'a publish that is never disconnected': (rx) => {
      const ticks = rx.interval(10).pipe(rx.publish());
      ticks.pipe(rx.take(2)).subscribe();
      ticks.connect();
    },
  },
  healthy: {
    refCount: (rx) =>
      times(6, 10, () =>
        rx
          .interval(5)
          .pipe(rx.shareReplay({ bufferSize: 1, refCount: true }), rx.take(2))
          .subscribe(),
      ),
    'caches of requests': (rx) =>
      times(6, 10, () => request(5).pipe(rx.shareReplay(1)).subscribe().unsubscribe()),
    'one idle cache over the store': (rx) => {
      const store = new rx.BehaviorSubject(0);
      rx.firstValueFrom(store.pipe(rx.shareReplay(1)));
      return times(10, 10, (i) => store.next(i));
    },
    'idle caches over several stores': (rx) => {
      const stores = [1, 2, 3, 4].map((n) => new rx.BehaviorSubject(n));
      for (const store of stores) rx.firstValueFrom(store.pipe(rx.shareReplay(1)));
      return times(10, 10, (i) => stores.forEach((store) => store.next(i)));
    },
    'a poll that is read again': async (rx) => {
      const poll = rx.interval(10).pipe(rx.shareReplay(1));
      await rx.firstValueFrom(poll);
      await sleep(100);
      poll.subscribe();
    },
    'a poll that is read now and then': (rx) => {
      const poll = rx.interval(5).pipe(rx.shareReplay(1));
      return times(4, 40, () => rx.firstValueFrom(poll));
    },
    'a grace period': (rx) =>
      rx
        .interval(10)
        .pipe(rx.share({ resetOnRefCountZero: () => rx.timer(5000) }), rx.take(1))
        .subscribe(),
    'a takeUntil before the share': (rx) =>
      rx.interval(10).pipe(rx.takeUntil(new rx.Subject()), rx.shareReplay(1), rx.take(1)).subscribe(),
    'a connectable that has no subscriber yet': (rx) => rx.connectable(rx.interval(10)).connect(),
  },
});
