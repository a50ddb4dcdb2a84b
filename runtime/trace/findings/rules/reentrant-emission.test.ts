import { request } from '../fixtures/app.ts';
import { describeRule } from '../fixtures/cases.ts';

/** A subscriber caps the value, and `reader` subscribes after it. */
function capped(volume, reader = (stream) => stream) {
  volume.subscribe((value) => value > 10 && volume.next(10));
  reader(volume).subscribe();
  volume.next(99);
}

describeRule('reentrant-emission', {
  faulty: {
    'a BehaviorSubject': (rx) => capped(new rx.BehaviorSubject(5)),
    'a ReplaySubject': (rx) => capped(new rx.ReplaySubject(1)),
    'a Subject, read through operators': (rx) =>
      capped(
        new rx.Subject(),
        rx.pipe(
          rx.map((value) => ({ value })),
          rx.distinctUntilChanged(),
          rx.debounceTime(5),
        ),
      ),
    'a reader that joins it': (rx) =>
      capped(new rx.BehaviorSubject(5), (volume) => rx.combineLatest([volume, rx.of(1)])),
    'a write from tap, above the only subscriber': (rx) => {
      const volume = new rx.BehaviorSubject(99);
      volume.pipe(rx.tap((value) => value > 10 && volume.next(10))).subscribe();
    },
    'a write by way of a second Subject': (rx) => {
      const [state, actions] = [new rx.BehaviorSubject('idle'), new rx.Subject()];
      actions.subscribe((action) => state.next(action));
      state.subscribe((now) => now === 'saved' && actions.next('closed'));
      state.subscribe();
      state.next('saved');
    },
    'readers of a shared stream': (rx) => {
      const volume = new rx.Subject();
      const shared = volume.pipe(rx.share());
      shared.subscribe((value) => value > 10 && volume.next(10));
      shared.subscribe();
      volume.next(99);
    },
  },
  healthy: {
    'a writer that subscribed last': (rx) => {
      const volume = new rx.BehaviorSubject(5);
      volume.subscribe();
      volume.subscribe((value) => value > 10 && volume.next(10));
      volume.next(99);
    },
    'a reader that wants only one of the two': (rx) =>
      capped(
        new rx.Subject(),
        rx.filter((value) => value > 10),
      ),
    'a reader that makes the same of both': (rx) =>
      capped(
        new rx.Subject(),
        rx.map(() => 'changed'),
      ),
    'a write that is put off': (rx) => {
      const volume = new rx.Subject();
      volume.pipe(rx.delay(1)).subscribe((value) => value > 10 && volume.next(10));
      volume.subscribe();
      volume.next(99);
    },
    'writes that are queued': (rx) => {
      const actions = new rx.Subject();
      const queued = actions.pipe(rx.observeOn(rx.queueScheduler), rx.share());
      queued.subscribe((action) => action === 'save' && actions.next('saved'));
      queued.subscribe();
      actions.next('save');
    },
    'a write to another Subject': (rx) => {
      const [a, b] = [new rx.Subject(), new rx.Subject()];
      a.subscribe((value) => b.next(value + 1));
      rx.merge(a, b).subscribe();
      a.next(1);
    },
    'answers that overtake each other': (rx) =>
      rx
        .of(20, 5)
        .pipe(rx.mergeMap((ms) => request(ms, () => ms)))
        .subscribe(),
  },
});
