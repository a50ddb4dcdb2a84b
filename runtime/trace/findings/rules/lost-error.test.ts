import { element, start } from '../../../program/index.ts';
import { failing, handled, rejection, request } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

/** A job with no teardown, which calls `finish` after 20 ms. */
function job(rx, finish) {
  return new rx.Observable((subscriber) => void setTimeout(() => finish(subscriber), 20));
}

describeRule('lost-error', {
  faulty: {
    'a failure after unsubscribe': (rx) =>
      job(rx, (out) => out.error(new Error('disk full')))
        .subscribe(handled)
        .unsubscribe(),
    'two joined promises that both fail': (rx) =>
      rx.forkJoin([rejection(5, '503'), rejection(10, '503')]).subscribe(handled),
    'two joined jobs that both fail': (rx) =>
      rx.combineLatest([1, 2].map(() => job(rx, (out) => out.error('503')))).subscribe(handled),
    'two merged promises that both fail': (rx) =>
      rx
        .of(5, 10)
        .pipe(rx.mergeMap((ms) => rejection(ms, 'no')))
        .subscribe(handled),
    'a save that fails after it was switched away from': (rx) =>
      rx
        .of(1, 2)
        .pipe(rx.switchMap((n) => (n === 1 ? rejection(5, 'conflict') : request(5))))
        .subscribe(handled),
    'a failure after the first value was taken': (rx) =>
      rx.firstValueFrom(job(rx, (out) => (out.next(1), out.error(new Error('commit failed'))))),
    'a failure after complete': (rx) =>
      job(rx, (out) => (out.complete(), out.error(new Error('flush failed')))).subscribe(handled),
    'a cancel request that fails': (rx) =>
      job(rx, (out) => out.error(new Error('could not cancel the order')))
        .subscribe()
        .unsubscribe(),
    'a refusal whose body speaks of a cancellation': (rx) =>
      job(rx, (out) => out.error({ status: 409, error: { message: 'The order was cancelled' } }))
        .subscribe()
        .unsubscribe(),
    'a second, different failure': (rx) =>
      job(rx, (out) => (out.error(new Error('first')), out.error(new Error('second')))).subscribe(handled),
  },
  healthy: {
    'a late value': (rx) =>
      job(rx, (out) => (out.next(1), out.complete()))
        .subscribe()
        .unsubscribe(),
    'an AbortError': (rx) =>
      job(rx, (out) => out.error(new DOMException('stop', 'AbortError')))
        .subscribe()
        .unsubscribe(),
    'an abort that a client has wrapped': (rx) => {
      const abort = new DOMException('stop', 'AbortError');
      for (const error of [{ status: 0, error: abort }, new Error('GET failed', { cause: abort })])
        job(rx, (out) => out.error(error))
          .subscribe()
          .unsubscribe();
    },
    'a cancellation by another name': (rx) =>
      job(rx, (out) => out.error({ code: 'ERR_CANCELED' }))
        .subscribe()
        .unsubscribe(),
    'an error raised by the teardown itself': (rx) =>
      new rx.Observable((out) => () => out.error(new Error('closed'))).subscribe().unsubscribe(),
    'two joined requests that can be cancelled': (rx) =>
      rx.forkJoin([failing(5), failing(10)]).subscribe(handled),
    'joined promises that each catch': (rx) =>
      rx
        .forkJoin([5, 10].map((ms) => rx.from(rejection(ms, 'no')).pipe(rx.catchError(() => rx.of(null)))))
        .subscribe(),
    'a deadline that was not cleared': (rx) =>
      job(rx, (out) => (out.next(1), out.complete(), out.error(new Error('timed out')))).subscribe(),
    'one failure reported twice': (rx) =>
      job(rx, (out) => (out.error(new Error('gone')), out.error(new Error('gone')))).subscribe(handled),
    'a promise that another subscriber hears from': (rx) => {
      const ready = rx.from(rejection(5, 'no'));
      ready.subscribe(handled).unsubscribe();
      ready.subscribe(handled);
    },
    'a command that fails after it was cancelled': (rx) => {
      const search = element({
        name: 'search',
        initCmds: () => [{ id: 'query' }],
        update: () => ({ cancel: ['query'] }),
      });
      start(search, { model: 0, runCmd: () => rx.from(rejection(5, 'no')) }).dispatch('Clear');
    },
  },
});
