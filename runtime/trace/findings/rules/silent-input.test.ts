import { expect, test } from 'vitest';
import { failing, request, sleep, times } from '../fixtures/app.ts';
import { describeRule, findingsIn } from '../fixtures/cases.ts';

describeRule('silent-input', {
  faulty: {
    'combineLatest with a Subject': (rx) =>
      rx.combineLatest({ items: request(5), filter: new rx.Subject() }).subscribe(),
    'combineLatest with events': (rx) =>
      rx
        .combineLatest([rx.of(1), rx.fromEvent(new EventTarget(), 'input').pipe(rx.debounceTime(5))])
        .subscribe(),
    'combineLatest with a filter that nothing passes': (rx) =>
      rx.combineLatest([rx.of(1), new rx.BehaviorSubject(null).pipe(rx.filter(Boolean))]).subscribe(),
    'combineLatest with a swallowed failure': (rx) =>
      rx
        .combineLatest([new rx.BehaviorSubject(1), failing(5).pipe(rx.catchError(() => rx.EMPTY))])
        .subscribe(),
    combineLatestWith: (rx) =>
      rx
        .interval(10)
        .pipe(rx.combineLatestWith(new rx.ReplaySubject(1)))
        .subscribe(),
    combineLatestAll: (rx) => rx.of(rx.of(1), new rx.Subject()).pipe(rx.combineLatestAll()).subscribe(),
    zip: (rx) => rx.zip(rx.of(1, 2), new rx.Subject()).subscribe(),
    zipWith: (rx) => new rx.Subject().pipe(rx.zipWith(request(5))).subscribe(),
    'withLatestFrom a request that is slower than the source': (rx) =>
      new rx.BehaviorSubject(1).pipe(rx.withLatestFrom(request(20))).subscribe(),
    'withLatestFrom after a source that completes': (rx) =>
      rx
        .of(1)
        .pipe(rx.withLatestFrom(rx.of(2), request(20)))
        .subscribe(),
    'withLatestFrom that loses the first clicks': (rx) => {
      const clicks = new rx.Subject();
      clicks.pipe(rx.withLatestFrom(request(30))).subscribe();
      return times(5, 20, (i) => clicks.next(i));
    },
    'withLatestFrom a Subject that never emits': (rx) =>
      rx.interval(10).pipe(rx.withLatestFrom(new rx.Subject())).subscribe(),
  },
  healthy: {
    'a seeded input': (rx) =>
      rx.combineLatest([request(5), new rx.Subject().pipe(rx.startWith(''))]).subscribe(),
    'an input that was only late': (rx) => rx.combineLatest([rx.of(1), request(120)]).subscribe(),
    'a timer that is yet to fire': (rx) =>
      rx.combineLatest([rx.of(1), rx.timer(5000), rx.of(1).pipe(rx.delay(5000))]).subscribe(),
    'a promise that is yet to settle': (rx) => rx.zip(rx.of(1), rx.from(sleep(5000))).subscribe(),
    'a slow request': (rx) => rx.combineLatest([rx.of(1), request(5000)]).subscribe(),
    'inputs that are all idle': (rx) => rx.combineLatest([new rx.Subject(), new rx.Subject()]).subscribe(),
    'a join that was cancelled': (rx) =>
      rx
        .combineLatest([rx.of(1), new rx.Subject()])
        .pipe(rx.takeUntil(rx.timer(100)))
        .subscribe(),
    'withLatestFrom a state': (rx) =>
      rx
        .of(1, 2)
        .pipe(rx.withLatestFrom(new rx.BehaviorSubject(1)))
        .subscribe(),
    'withLatestFrom that is not yet needed': (rx) =>
      new rx.Subject().pipe(rx.withLatestFrom(new rx.Subject())).subscribe(),
    'withLatestFrom that loses a few ticks': (rx) =>
      rx
        .interval(10)
        .pipe(rx.withLatestFrom(request(70)))
        .subscribe(),
    'withLatestFrom that lost one move of many': (rx) => {
      const moves = new rx.Subject();
      moves.pipe(rx.withLatestFrom(request(5))).subscribe();
      return times(15, 10, (i) => moves.next(i));
    },
  },
});

test.each([
  ['by take(1)', 1, 'fault'],
  ['with its Subject', 2, 'suspicion'],
])('a withLatestFrom that drops its only value, and ends %s', async (_, count, level) => {
  const findings = await findingsIn((rx) => {
    const shown = new rx.BehaviorSubject(false);
    shown.pipe(rx.take(count), rx.withLatestFrom(new rx.Subject())).subscribe();
    setTimeout(() => shown.complete(), 10);
  });
  expect(findings).toMatchObject([{ rule: 'silent-input', level }]);
});
