import { element, start } from '../../../program/index.ts';
import { fail, failing, flaky, handled, rejection, request, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

function reloading(runCmd, limit = Infinity) {
  const loader = element({
    name: 'loader',
    initCmds: () => [{ type: 'Load' }],
    update: (tries) => (tries < limit ? { model: tries + 1, cmds: [{ type: 'Load' }] } : null),
    errorToMsg: () => ({ type: 'Failed' }),
  });
  start(loader, { model: 0, runCmd });
}

describeRule('retry-loop', {
  faulty: {
    'retry with no limit': (rx) => failing(3).pipe(rx.retry()).subscribe(),
    'retry with a short, fixed delay': (rx) =>
      failing(2)
        .pipe(rx.retry({ delay: 8 }))
        .subscribe(),
    'retry of a promise': (rx) =>
      rx
        .defer(() => rejection(3, '503'))
        .pipe(rx.retry())
        .subscribe(),
    'a count that every attempt resets': (rx) =>
      failing(2)
        .pipe(rx.startWith('sent'), rx.retry({ count: 2, resetOnSuccess: true }))
        .subscribe(),
    'retry of a cached failure': (rx) => {
      const cache = new rx.ReplaySubject(1);
      cache.error(new Error('503'));
      cache.pipe(rx.retry({ delay: 3 })).subscribe();
    },
    'a synchronous spin that ends at last': (rx) => {
      let tries = 0;
      rx.defer(() => (++tries < 200 ? fail() : rx.of(1)))
        .pipe(rx.retry())
        .subscribe();
    },
    'a loop that ran until it was cancelled': (rx) =>
      failing(3)
        .pipe(rx.retry(), rx.takeUntil(rx.timer(100)))
        .subscribe(),
    retryWhen: (rx) =>
      failing(2)
        .pipe(rx.retryWhen((errors) => errors.pipe(rx.delay(3))))
        .subscribe(),
    'catchError that returns its source': (rx) =>
      failing(3)
        .pipe(rx.catchError((_, again) => again))
        .subscribe(),
    'a token that is refreshed for ever': (rx) => {
      const call = () => failing(2, '401').pipe(rx.catchError(() => request(2).pipe(rx.switchMap(call))));
      call().subscribe();
    },
    'catchError and repeat': (rx) =>
      failing(3)
        .pipe(
          rx.catchError(() => rx.EMPTY),
          rx.repeat(),
        )
        .subscribe(),
    'an error handler that subscribes again': () => {
      const connect = () => failing(3).subscribe({ error: connect });
      connect();
    },
    'a command that is sent again on failure': () => reloading(() => rejection(3, '503')),
  },
  healthy: {
    'a limit that is reached': (rx) => failing(2).pipe(rx.retry(20)).subscribe(handled),
    'a limit that is not reached yet': (rx) =>
      failing(2)
        .pipe(rx.retry({ count: 40, delay: 4 }))
        .subscribe(handled),
    'a limit, with each error thrown again': (rx) =>
      failing(10)
        .pipe(
          rx.catchError((error) => rx.throwError(() => error)),
          rx.retry(8),
        )
        .subscribe(handled),
    'retryWhen with a limit': (rx) =>
      failing(2)
        .pipe(rx.retryWhen((errors) => errors.pipe(rx.delay(4), rx.take(40))))
        .subscribe(),
    'a recovery': (rx) => flaky(3, 15).pipe(rx.retry()).subscribe(),
    'a connection that comes up and stays': (rx) =>
      rx.concat(flaky(4, 15), rx.NEVER).pipe(rx.retry()).subscribe(),
    'a linear back-off': (rx) =>
      failing(1)
        .pipe(rx.retry({ delay: (_, n) => rx.timer(n) }))
        .subscribe(),
    'a back-off with a ceiling': (rx) =>
      failing(1)
        .pipe(rx.retry({ delay: (_, n) => rx.timer(Math.min(2 ** (n - 1), 8)) }))
        .subscribe(),
    'a generous fixed delay': (rx) =>
      failing(1)
        .pipe(rx.retry({ delay: 25 }))
        .subscribe(),
    'polling through an outage': (rx) =>
      rx
        .interval(5)
        .pipe(rx.switchMap(() => failing(2).pipe(rx.catchError(() => rx.EMPTY))))
        .subscribe(),
    'a poll that fails now and then': (rx) => {
      let polls = 0;
      request(2, () => (++polls % 2 ? fail() : 'ok'))
        .pipe(rx.retry(), rx.repeat({ delay: 2 }))
        .subscribe();
    },
    'a batch whose every job fails': (rx) =>
      rx
        .range(100)
        .pipe(rx.concatMap(() => failing(2).pipe(rx.catchError(() => rx.EMPTY))))
        .subscribe(),
    'clicks that each fail': (rx) => {
      const clicks = new rx.Subject();
      clicks
        .pipe(
          rx.switchMap(() => failing(2)),
          rx.retry(),
        )
        .subscribe();
      return times(40, 5, (i) => clicks.next(i));
    },
    'a command that gives up': () => reloading(() => rejection(10, '503'), 12),
  },
});
