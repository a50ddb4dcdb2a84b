import { element, start } from '../../../program/index.ts';
import { fail, failing, handled, ignore } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

describeRule('unhandled-error', {
  faulty: {
    'subscribe with no arguments': () => failing(5).subscribe(),
    'subscribe with a function': (rx) =>
      rx
        .of(1)
        .pipe(rx.map(() => fail()))
        .subscribe(ignore),
    'an observer with no error': () => failing(5).subscribe({ next: ignore, complete: ignore }),
    'a handler in tap only': (rx) => failing(5).pipe(rx.tap(handled)).subscribe(),
    'catchError that throws again': (rx) =>
      failing(5)
        .pipe(rx.catchError((error) => rx.throwError(() => error)))
        .subscribe(),
    'one subscriber of two': (rx) => {
      const state = new rx.Subject();
      state.subscribe(handled);
      state.subscribe();
      state.error('gone');
    },
    'a custom Observable that passes on only values': (rx) =>
      new rx.Observable((out) => failing(5).subscribe((value) => out.next(value))).subscribe(handled),
  },
  healthy: {
    'an error callback': () => failing(5).subscribe(ignore, ignore),
    'an observer that inherits its handler': () => failing(5).subscribe(Object.create(handled)),
    catchError: (rx) =>
      failing(5)
        .pipe(rx.catchError(() => rx.EMPTY))
        .subscribe(),
    'a promise': (rx) => Promise.allSettled([rx.lastValueFrom(failing(5)), failing(5).forEach(ignore)]),
    'a Subject that passes it on': (rx) => {
      const relay = new rx.Subject();
      relay.subscribe(handled);
      failing(5).subscribe(relay);
    },
    'a timer that throws into its handler': (rx) =>
      rx
        .interval(10)
        .pipe(rx.map(() => fail()))
        .subscribe(handled),
    'a command': () =>
      start(
        element({ name: 'loader', initCmds: () => ['Load'], update: () => null, errorToMsg: () => 'Failed' }),
        { model: 0, runCmd: () => failing(5) },
      ),
  },
});
