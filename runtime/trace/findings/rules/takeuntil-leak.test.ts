import { takeUntil } from 'rxjs';
import { nameOperator } from '../../../record/names/stream-info.ts';
import { request, socket, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

/** Applies `operators` to a state, fires the notifier after 10 ms, and keeps a store emitting. */
function destroyed(rx, operators, end = (destroy) => destroy.next()) {
  const [destroy, store] = [new rx.Subject(), new rx.BehaviorSubject(0)];
  new rx.BehaviorSubject('id').pipe(...operators(rx.takeUntil(destroy.asObservable()), store)).subscribe();
  setTimeout(() => end(destroy), 10);
  return times(10, 15, (i) => store.next(i));
}

const tooEarly = ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'].map((name) => [
  `takeUntil before ${name}`,
  (rx) => destroyed(rx, (until, store) => [until, rx[name](() => store)]),
]);

describeRule('takeuntil-leak', {
  faulty: {
    ...Object.fromEntries(tooEarly),
    'takeUntil before combineLatestWith': (rx) =>
      destroyed(rx, (until, store) => [until, rx.combineLatestWith(store)]),
    'takeUntil before mergeWith': (rx) =>
      destroyed(rx, (until, store) => [until, rx.map(String), rx.mergeWith(store)]),
    'takeUntil on one input of combineLatest': (rx) =>
      destroyed(
        rx,
        (until, store) => [until, (id) => rx.combineLatest([id, store])],
        (destroy) => (destroy.next(), destroy.complete()),
      ),
    "a library's takeUntilDestroyed before switchMap": (rx) => {
      const destroyed = new rx.Observable((subscriber) => void setTimeout(() => subscriber.next(), 10));
      const takeUntilDestroyed = nameOperator(takeUntil(destroyed), { via: 'takeUntilDestroyed' });
      new rx.BehaviorSubject('id')
        .pipe(
          takeUntilDestroyed,
          rx.switchMap(() => rx.interval(20)),
        )
        .subscribe();
    },
    'takeUntil before a poll': (rx) =>
      destroyed(rx, (until) => [until, rx.switchMap(() => rx.timer(0, 20)), rx.switchMap(() => request(2))]),
    'takeUntil before a socket': (rx) => destroyed(rx, (until) => [until, rx.switchMap(() => socket(20))]),
    'takeUntil before a quiet state': (rx) =>
      destroyed(rx, (until) => [until, rx.switchMap(() => new rx.BehaviorSubject(1))]),
    'takeUntil before repeat, with a notifier that stays fired': (rx) => {
      const state = new rx.Subject();
      const done = state.pipe(rx.ignoreElements(), rx.endWith(true));
      new rx.Subject().pipe(rx.takeUntil(done), rx.skip(1), rx.repeat({ delay: 25 })).subscribe();
      setTimeout(() => state.complete(), 10);
    },
    'complete without next': (rx) =>
      destroyed(
        rx,
        (until, store) => [rx.switchMap(() => store), until],
        (destroy) => destroy.complete(),
      ),
    'unsubscribe without next': (rx) =>
      destroyed(
        rx,
        (until, store) => [rx.switchMap(() => store), until],
        (destroy) => destroy.unsubscribe(),
      ),
    'complete before next': [
      (rx) =>
        destroyed(
          rx,
          (until) => [until],
          (destroy) => (destroy.complete(), destroy.next()),
        ),
      'dead-subject',
    ],
    'a notifier from an earlier lifetime': (rx) => {
      const destroy = new rx.Subject();
      destroy.next();
      destroy.complete();
      rx.interval(10).pipe(rx.takeUntil(destroy)).subscribe();
    },
  },
  healthy: {
    'a repeat that waits out a pause': (rx) => {
      const paused = new rx.BehaviorSubject(true).pipe(rx.filter(Boolean));
      new rx.Subject().pipe(rx.takeUntil(paused), rx.repeat({ delay: 25 })).subscribe();
    },
    'takeUntil last': (rx) => destroyed(rx, (until, store) => [rx.switchMap(() => store), until]),
    'takeUntil before a save that may finish': (rx) =>
      destroyed(rx, (until) => [until, rx.concatMap(() => request(5000))]),
    'takeUntil before a finite inner stream': (rx) =>
      destroyed(rx, (until, store) => [until, rx.switchMap(() => store.pipe(rx.take(50)))]),
    'takeUntil at both ends': (rx) =>
      destroyed(rx, (until, store) => [until, rx.switchMap(() => store), rx.takeUntil(new rx.Subject())]),
    'takeUntil inside the inner stream': (rx) =>
      destroyed(rx, (until, store) => [rx.switchMap(() => store.pipe(until))]),
    'takeUntil before repeat': (rx) => destroyed(rx, (until) => [until, rx.repeat()]),
    'takeUntil before shareReplay': (rx) => destroyed(rx, (until) => [until, rx.shareReplay(1)]),
    'a placeholder until the data comes': (rx) =>
      destroyed(rx, (until, store) => [until, (placeholder) => rx.merge(placeholder, store)]),
    'one phase and then the next': (rx) => destroyed(rx, (until, store) => [until, rx.concatWith(store)]),
    'a result and then the next stream': (rx) =>
      destroyed(rx, (until, store) => [until, rx.last(), rx.switchMap(() => store)]),
    'an optional notifier': (rx) =>
      rx.interval(10).pipe(rx.takeUntil(rx.EMPTY), rx.takeUntil(rx.NEVER)).subscribe(),
    'a condition that never came true': (rx) => {
      const status = new rx.BehaviorSubject('fine');
      rx.interval(10)
        .pipe(rx.takeUntil(status.pipe(rx.filter((now) => now === 'broken'))))
        .subscribe();
      status.complete();
    },
    'a cancel signal that is used again': (rx) => {
      const cancel = new rx.Subject();
      return times(3, 10, () => {
        cancel.next();
        rx.interval(10).pipe(rx.takeUntil(cancel)).subscribe();
      });
    },
    'a late subscriber to a replayed notifier': (rx) => {
      const destroy = new rx.ReplaySubject(1);
      destroy.next();
      destroy.complete();
      rx.interval(10).pipe(rx.takeUntil(destroy)).subscribe();
    },
  },
});
