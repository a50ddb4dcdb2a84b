import { request, socket, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

describeRule('queue-growth', {
  faulty: {
    concatMap: (rx) =>
      rx
        .interval(3)
        .pipe(rx.concatMap(() => request(20)))
        .subscribe(),
    'concatMap that is only a little too slow': (rx) =>
      rx
        .interval(4)
        .pipe(rx.concatMap(() => request(6)))
        .subscribe(),
    'concatMap after a quiet start': (rx) =>
      rx
        .interval(4)
        .pipe(rx.concatMap((n) => request(n < 10 ? 1 : 20)))
        .subscribe(),
    'concatMap fed in batches': (rx) =>
      rx
        .interval(20)
        .pipe(
          rx.mergeMap(() => rx.range(5)),
          rx.concatMap(() => request(15)),
        )
        .subscribe(),
    concatAll: (rx) =>
      rx
        .interval(3)
        .pipe(
          rx.map(() => request(20)),
          rx.concatAll(),
        )
        .subscribe(),
    'a limited mergeMap': (rx) =>
      rx
        .interval(3)
        .pipe(rx.mergeMap(() => request(30), 3))
        .subscribe(),
    'a limited mergeAll': (rx) =>
      rx
        .interval(3)
        .pipe(
          rx.map(() => request(30)),
          rx.mergeAll(2),
        )
        .subscribe(),
    zip: (rx) => rx.zip(rx.interval(30), rx.interval(3)).subscribe(),
    zipWith: (rx) =>
      socket(3)
        .pipe(rx.zipWith(rx.interval(30)))
        .subscribe(),
  },
  healthy: {
    'a batch': (rx) =>
      rx
        .range(100)
        .pipe(rx.concatMap(() => request(5)))
        .subscribe(),
    'a burst on a Subject': (rx) => {
      const jobs = new rx.Subject();
      jobs.pipe(rx.concatMap(() => request(10))).subscribe();
      return times(30, 1, (i) => jobs.next(i));
    },
    'a backlog that is draining': (rx) => {
      const jobs = new rx.Subject();
      jobs.pipe(rx.concatMap(() => request(4))).subscribe();
      return times(50, 2, (i) => jobs.next(i));
    },
    'a long burst that has stopped': (rx) => {
      const jobs = new rx.Subject();
      jobs.pipe(rx.concatMap(() => request(40))).subscribe();
      return times(45, 2, (i) => jobs.next(i));
    },
    'a backlog that holds steady': (rx) =>
      rx
        .merge(rx.range(20), rx.interval(10))
        .pipe(rx.concatMap(() => request(10)))
        .subscribe(),
    'bursts that are cleared in time': (rx) =>
      rx
        .timer(0, 50)
        .pipe(
          rx.mergeMap(() => rx.range(20)),
          rx.concatMap(() => request(2)),
        )
        .subscribe(),
    'a finite source that has ended': (rx) =>
      rx
        .interval(2)
        .pipe(
          rx.take(60),
          rx.concatMap(() => request(30)),
        )
        .subscribe(),
    'mergeMap with no limit': (rx) =>
      rx
        .interval(3)
        .pipe(rx.mergeMap(() => request(100)))
        .subscribe(),
    'zip in step': (rx) => rx.zip(rx.interval(3), rx.interval(3)).subscribe(),
    'zip that paces a list': (rx) => rx.zip(rx.range(100), rx.interval(10)).subscribe(),
  },
});
