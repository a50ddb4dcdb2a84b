import { request, sleep, socket } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

const collectors = ['toArray', 'count', 'max', 'min', 'last', 'single'].map((name) => [
  `${name} on a state`,
  (rx) => new rx.BehaviorSubject(1).pipe(rx[name]()).subscribe(),
]);

describeRule('waiting-for-completion', {
  faulty: {
    ...Object.fromEntries(collectors),
    'reduce on an interval': (rx) =>
      rx
        .interval(10)
        .pipe(rx.reduce((sum, n) => sum + n, 0))
        .subscribe(),
    'takeLast on events': (rx) => rx.fromEvent(new EventTarget(), 'click').pipe(rx.takeLast(1)).subscribe(),
    'every on a periodic timer': (rx) =>
      rx
        .timer(0, 10)
        .pipe(rx.every(() => true))
        .subscribe(),
    'forkJoin of a request and a state': (rx) =>
      rx.forkJoin({ user: request(5), route: new rx.BehaviorSubject(1).asObservable() }).subscribe(),
    'forkJoin of requests that follow a state': (rx) =>
      rx.forkJoin([new rx.BehaviorSubject(1).pipe(rx.switchMap(() => request(5)))]).subscribe(),
    'forkJoin of a shared state': (rx) => {
      const state = new rx.BehaviorSubject(1).pipe(rx.shareReplay(1));
      state.subscribe();
      rx.forkJoin([state]).subscribe();
    },
    'forkJoin of a producer that forgets to complete': (rx) =>
      rx
        .forkJoin([new rx.Observable((subscriber) => void setTimeout(() => subscriber.next(1), 5))])
        .subscribe(),
    'forkJoin of a producer that emits at once and stays open': (rx) =>
      rx.forkJoin([new rx.Observable((subscriber) => subscriber.next(1))]).subscribe(),
    'lastValueFrom of a state': (rx) => void rx.lastValueFrom(new rx.BehaviorSubject(1)),
    'lastValueFrom of an endless poll': (rx) =>
      void rx.lastValueFrom(request(5).pipe(rx.repeat({ delay: 20 }))),
    'concat behind a state': (rx) => rx.concat(new rx.BehaviorSubject(1), request(5)).subscribe(),
    'concatWith behind an interval': (rx) =>
      rx
        .interval(10)
        .pipe(rx.concatWith(rx.of(1)))
        .subscribe(),
    'concatMap behind a state': (rx) =>
      rx
        .of(1, 2, 3)
        .pipe(rx.concatMap((n) => new rx.BehaviorSubject(n)))
        .subscribe(),
    'a limited mergeMap behind states': (rx) =>
      rx
        .of(1, 2, 3)
        .pipe(rx.mergeMap((n) => new rx.BehaviorSubject(n), 2))
        .subscribe(),
    'exhaustMap behind a state': (rx) =>
      rx
        .timer(0, 30)
        .pipe(rx.exhaustMap(() => new rx.BehaviorSubject(1)))
        .subscribe(),
    'combineLatestAll on a state': (rx) =>
      new rx.BehaviorSubject(rx.of(1)).pipe(rx.combineLatestAll()).subscribe(),
    'toArray after the items of a state': (rx) =>
      new rx.BehaviorSubject([1, 2])
        .pipe(
          rx.mergeMap((ids) => ids),
          rx.mergeMap(() => request(5)),
          rx.toArray(),
        )
        .subscribe(),
    'toArray of the groups of a state': (rx) =>
      new rx.BehaviorSubject(1)
        .pipe(
          rx.groupBy((n) => n),
          rx.mergeMap((group) => group.pipe(rx.toArray())),
        )
        .subscribe(),
    'an AsyncSubject that is never completed': (rx) => {
      const result = new rx.AsyncSubject();
      result.subscribe();
      result.next(1);
    },
  },
  healthy: {
    'forkJoin of first values': (rx) =>
      rx.forkJoin([new rx.BehaviorSubject(1).pipe(rx.first()), request(5000)]).subscribe(),
    'a wait that has only begun': async (rx) => {
      await sleep(120);
      rx.forkJoin([new rx.BehaviorSubject(1)]).subscribe();
    },
    'a dialog that is still open': (rx) => void rx.lastValueFrom(new rx.Subject()),
    'a download in progress': (rx) => void rx.lastValueFrom(socket(10)),
    'progress relayed through a Subject': (rx) => {
      const progress = new rx.Subject();
      rx.lastValueFrom(progress);
      rx.interval(10).pipe(rx.take(100)).subscribe(progress);
    },
    'a slow request that has said it was sent': (rx) => {
      const http = new rx.Observable((subscriber) => subscriber.next({ type: 'sent' }));
      rx.forkJoin([http.pipe(rx.filter(({ type }) => type === 'response'))]).subscribe();
    },
    'a poll until the job is done': (rx) =>
      rx
        .interval(10)
        .pipe(
          rx.takeWhile((n) => n < 100),
          rx.last(),
        )
        .subscribe(),
    'a gesture that is still collecting': (rx) =>
      rx.interval(10).pipe(rx.takeUntil(new rx.Subject()), rx.toArray()).subscribe(),
    'a paced list': (rx) => rx.zip(rx.range(100), rx.interval(10)).pipe(rx.toArray()).subscribe(),
    'windows that are still open': (rx) =>
      rx
        .interval(10)
        .pipe(
          rx.windowTime(5000),
          rx.map((window) => window.pipe(rx.count())),
          rx.mergeAll(),
        )
        .subscribe(),
    'groups of a finite stream': (rx) =>
      rx
        .interval(10)
        .pipe(
          rx.take(100),
          rx.groupBy((n) => n % 2),
          rx.mergeMap((group) => group.pipe(rx.toArray())),
        )
        .subscribe(),
    'a state beside a slow request': (rx) =>
      request(5000)
        .pipe(rx.withLatestFrom(new rx.BehaviorSubject(1)), rx.toArray())
        .subscribe(),
    'a cache and then the live stream': (rx) => rx.concat(request(5), new rx.BehaviorSubject(1)).subscribe(),
    'startWith and endWith around a state': (rx) =>
      new rx.BehaviorSubject(1).pipe(rx.startWith(0), rx.endWith(2)).subscribe(),
    'concatMap to one state': (rx) =>
      request(5)
        .pipe(rx.concatMap(() => new rx.BehaviorSubject(1)))
        .subscribe(),
    'a start button that is ignored while running': (rx) =>
      rx
        .timer(0, 30)
        .pipe(rx.exhaustMap(() => rx.interval(10)))
        .subscribe(),
    'an AsyncSubject that completes': (rx) => {
      const result = new rx.AsyncSubject();
      result.subscribe();
      result.next(1);
      result.complete();
    },
  },
});
