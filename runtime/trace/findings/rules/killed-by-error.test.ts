import { element, start } from '../../../program/index.ts';
import { fail, failing, handled, request, socket, times } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

/** Submits a bad value and then good ones. */
function submitted(rx, operators) {
  const submit = new rx.Subject();
  submit.pipe(...operators((value) => (value === 0 ? failing(5) : request(5)))).subscribe(handled);
  return times(4, 20, (i) => submit.next(i));
}

const flatteners = ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap'].map((name) => [
  `a failure inside ${name}`,
  (rx) => submitted(rx, (save) => [rx[name](save)]),
]);

describeRule('killed-by-error', {
  faulty: {
    ...Object.fromEntries(flatteners),
    'catchError on the outer stream': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.catchError(() => rx.of('failed'))]),
    'catchError on the outer stream, with a slow fallback': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.catchError(() => request(5))]),
    'one effect of several': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.catchError(() => rx.EMPTY), rx.mergeWith(rx.NEVER)]),
    'a throw in map': (rx) =>
      submitted(rx, () => [rx.map((value) => value || fail()), rx.takeUntil(new rx.Subject())]),
    'a timeout on the inner stream': (rx) =>
      submitted(rx, () => [rx.switchMap(() => request(50).pipe(rx.timeout(5)))]),
    'a failure beside the source, in a join': (rx) => submitted(rx, () => [rx.combineLatestWith(failing(5))]),
    'a failure behind a share': (rx) => submitted(rx, (save) => [rx.switchMap(save), rx.shareReplay(1)]),
    'a poll that fails once': (rx) =>
      rx
        .timer(0, 20)
        .pipe(rx.switchMap(() => failing(5)))
        .subscribe(handled),
    'a click whose request fails': (rx) => {
      const button = new EventTarget();
      rx.fromEvent(button, 'click')
        .pipe(rx.exhaustMap(() => failing(5)))
        .subscribe(handled);
      return times(3, 20, () => button.dispatchEvent(new Event('click')));
    },
    'a message whose request fails': (rx) =>
      socket(20)
        .pipe(rx.concatMap(() => failing(5)))
        .subscribe(handled),
  },
  healthy: {
    'catchError on the inner stream': (rx) =>
      submitted(rx, (save) => [rx.switchMap((value) => save(value).pipe(rx.catchError(() => rx.EMPTY)))]),
    retry: (rx) => submitted(rx, (save) => [rx.switchMap(save), rx.retry()]),
    'a retry that is still waiting': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.retry({ delay: 5000 })]),
    'catchError that resubscribes': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.catchError((_, again) => again)]),
    'catchError and repeat': (rx) =>
      submitted(rx, (save) => [rx.switchMap(save), rx.catchError(() => rx.EMPTY), rx.repeat({ delay: 30 })]),
    'a handler that subscribes again': (rx) => {
      const submit = new rx.Subject();
      const listen = () =>
        submit.pipe(rx.map((value) => value || fail())).subscribe({ error: () => setTimeout(listen, 5) });
      listen();
      return times(4, 20, (i) => submit.next(i));
    },
    'one value wanted': (rx) => submitted(rx, (save) => [rx.take(1), rx.switchMap(save)]),
    'one result wanted': (rx) => submitted(rx, (save) => [rx.switchMap(save), rx.first()]),
    'a watchdog': (rx) => submitted(rx, () => [rx.timeout(10)]),
    'a request that reads the store': (rx) => {
      const store = new rx.BehaviorSubject(0);
      request(2)
        .pipe(
          rx.withLatestFrom(store),
          rx.switchMap(() => failing(5)),
        )
        .subscribe(handled);
      return times(4, 20, (i) => store.next(i));
    },
    'a request that is cancelled by a signal': (rx) => {
      const cancel = new rx.Subject();
      failing(5).pipe(rx.takeUntil(cancel)).subscribe(handled);
      setTimeout(() => cancel.next(), 20);
    },
    'a source that has nothing more to say': (rx) =>
      new rx.BehaviorSubject(1).pipe(rx.switchMap(() => failing(5))).subscribe(handled),
    'a sub that fails into errorToMsg': (rx) => {
      const bus = new rx.Subject();
      const watcher = element({
        name: 'watcher',
        update: () => null,
        subscriptions: () => [{ id: 'bus' }],
        errorToMsg: () => 'Failed',
      });
      start(watcher, { model: 0, runSub: () => bus.pipe(rx.map(() => fail())) });
      return times(4, 20, (i) => bus.next(i));
    },
  },
});
