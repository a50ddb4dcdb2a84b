import { failing, handled, ignore, request, sleep } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

describeRule('empty-completion', {
  faulty: {
    'forkJoin of no inputs': (rx) => rx.forkJoin([]).subscribe(),
    'forkJoin of an empty object': (rx) => rx.forkJoin({}).subscribe(),
    'combineLatest of no inputs, under a state': (rx) =>
      new rx.BehaviorSubject([]).pipe(rx.switchMap((ids) => rx.combineLatest(ids))).subscribe(),
    'a default that is too far down': (rx) =>
      new rx.BehaviorSubject([])
        .pipe(
          rx.switchMap((ids) => rx.forkJoin(ids)),
          rx.defaultIfEmpty([]),
        )
        .subscribe(),
    'forkJoin with a swallowed failure': (rx) =>
      rx.forkJoin([request(2), failing(5).pipe(rx.catchError(() => rx.EMPTY))]).subscribe(),
    'forkJoin with a filtered response': (rx) =>
      rx.forkJoin([request(20), request(5).pipe(rx.filter(() => false))]).subscribe(),
    'combineLatest with EMPTY': (rx) => rx.combineLatest([request(5), rx.EMPTY]).subscribe(),
    'zip with EMPTY': (rx) => rx.zip(request(5), rx.EMPTY).subscribe(),
    'first after takeUntil': (rx) =>
      new rx.Subject().pipe(rx.takeUntil(rx.timer(5)), rx.first()).subscribe(handled),
    'first with no match': (rx) =>
      rx
        .of(1)
        .pipe(rx.first((n) => n > 1))
        .subscribe(handled),
    'first with no handler': [(rx) => rx.EMPTY.pipe(rx.first()).subscribe(), 'unhandled-error'],
    last: (rx) => rx.EMPTY.pipe(rx.last()).subscribe(handled),
    single: (rx) =>
      rx
        .of(1)
        .pipe(rx.single((n) => n > 1))
        .subscribe(handled),
    elementAt: (rx) => rx.of(1).pipe(rx.elementAt(3)).subscribe(handled),
    firstValueFrom: (rx) => rx.firstValueFrom(rx.EMPTY).catch(ignore),
    lastValueFrom: (rx) => rx.lastValueFrom(failing(5).pipe(rx.catchError(() => rx.EMPTY))).catch(ignore),
  },
  healthy: {
    defaultIfEmpty: (rx) => rx.forkJoin([]).pipe(rx.map(String), rx.defaultIfEmpty([])).subscribe(),
    'a default further down': (rx) =>
      request(5)
        .pipe(
          rx.switchMap(() => rx.forkJoin([])),
          rx.defaultIfEmpty([]),
        )
        .subscribe(),
    'a default in a pipeline that goes on': (rx) =>
      rx
        .interval(30)
        .pipe(rx.switchMap(() => rx.combineLatest([]).pipe(rx.defaultIfEmpty([]))))
        .subscribe(),
    'a first value from startWith': (rx) => rx.combineLatest([]).pipe(rx.startWith([])).subscribe(),
    'a step with nothing to do': (rx) => rx.concat(rx.forkJoin([]), request(5000)).subscribe(),
    'a default value for the promise': (rx) => rx.lastValueFrom(rx.forkJoin([]), { defaultValue: [] }),
    'a default value for first': (rx) => rx.EMPTY.pipe(rx.first(null, 0)).subscribe(),
    'take(1) of nothing': (rx) => rx.EMPTY.pipe(rx.take(1)).subscribe(),
    'an EmptyError that is caught': (rx) =>
      rx.EMPTY.pipe(
        rx.first(),
        rx.catchError(() => rx.of(0)),
      ).subscribe(),
    'inputs that were cancelled': (rx) =>
      rx.forkJoin([request(50).pipe(rx.takeUntil(rx.timer(5))), request(2)]).subscribe(),
    'inputs of which only the end is wanted': (rx) =>
      rx.forkJoin([request(5).pipe(rx.ignoreElements())]).subscribe(),
    'idle inputs that are torn down': (rx) => {
      const inputs = [new rx.Subject(), new rx.Subject()];
      rx.combineLatest(inputs).subscribe();
      for (const input of inputs) input.complete();
    },
    'an idle input that is torn down beside one with a first value': async (rx) => {
      const [hovered, focused] = [new rx.Subject(), new rx.Subject()];
      rx.combineLatest([hovered, focused.pipe(rx.startWith(false))]).subscribe();
      await sleep(5);
      for (const input of [hovered, focused]) input.complete();
    },
    'an empty list, paced in batches': (rx) =>
      rx
        .of()
        .pipe(rx.bufferCount(4), rx.zipWith(rx.interval(10)))
        .subscribe(),
    'an empty list, paced': (rx) => rx.zip(rx.from([]), rx.interval(10)).subscribe(),
  },
});
