import { expect, it } from 'vitest';
import { diagnose } from '../diagnose.ts';
import { request, sleep, times } from '../fixtures/app.ts';
import { describeRule, findingsIn, patienceMs, traceOf } from '../fixtures/cases.ts';

/** A template binding: it checks again after each value, and subscribes anew if it is given another stream. */
function bind(read, checks = Infinity) {
  let stream, subscription;
  const check = () => {
    const next = read();
    if (next === stream) return;
    subscription?.unsubscribe();
    subscription = (stream = next).subscribe(() => checks-- > 0 && setTimeout(check, 2));
  };
  check();
  return check;
}

/** Switches to one lasting stream again and again, for the values that `make` gives. */
function switching(make) {
  return (rx) => {
    const room = new rx.BehaviorSubject('lobby');
    rx.interval(10)
      .pipe(
        rx.map(make),
        rx.switchMap(() => room),
      )
      .subscribe();
  };
}

it.each([
  ['Subject', ['resubscribe-churn']],
  ['ReplaySubject', []],
])('an async pipe that is given a new view of a %s at each check raises %j', async (kind, rules) => {
  const [recording] = (
    await traceOf(async (rx) => {
      const ready = new rx[kind]();
      bind(() => ready.asObservable(), 1)();
      await sleep(10);
      ready.next(true);
    })
  ).recordings;
  const events = recording.events.map((event) =>
    event.kind === 'subscribe' && event.caller
      ? { ...event, caller: { ...event.caller, operator: 'async' } }
      : event,
  );
  expect(
    diagnose({ recordings: [{ ...recording, events }] }, { patienceMs }).map(({ rule }) => rule),
  ).toEqual(rules);
});

it('says how long the rounds took in all, however uneven they were', async () => {
  const [{ message }] = await findingsIn(async (rx) => {
    const user = new rx.BehaviorSubject('ann');
    const check = bind(() => user.pipe(rx.map(String)), 0);
    for (const pause of [60, ...Array(20).fill(2)]) await sleep(pause).then(check);
  });
  expect(message).toMatch(/was subscribed 21 times in 98 ms,/);
});

describeRule('resubscribe-churn', {
  faulty: {
    'a getter that pipes the store': (rx) => {
      const user = new rx.BehaviorSubject({ role: 'guest' });
      bind(() => user.pipe(rx.map(({ role }) => role)));
    },
    'a getter that makes a request': () => bind(() => request(2)),
    'a getter that wraps a constant': (rx) => bind(() => rx.of(['a', 'b'])),
    'a getter that wraps a list too long to record whole': (rx) => {
      const rows = Array.from({ length: 500 }, (_, id) => ({ id, tags: ['a', 'b'] }));
      bind(() => rx.of(rows));
    },
    'an effect that runs on every render': (rx) => {
      const store = new rx.BehaviorSubject('same');
      let subscription;
      return times(30, 5, () => {
        subscription?.unsubscribe();
        subscription = store.subscribe();
      });
    },
    'switchMap with no distinctUntilChanged': switching(() => 'user 1'),
    'switchMap for an equal object': switching(() => ({ id: 1, since: new Date(0), tags: ['a'] })),
  },
  healthy: {
    'a stream that is kept': (rx) => {
      const role = new rx.BehaviorSubject('guest').pipe(rx.map(String));
      return times(
        30,
        5,
        bind(() => role),
      );
    },
    'a key that changes': (rx) => {
      const store = new rx.BehaviorSubject(0);
      let subscription;
      return times(30, 5, (i) => {
        subscription?.unsubscribe();
        subscription = store.pipe(rx.map(() => i)).subscribe();
      });
    },
    'a key that changes only the end of a long value': (rx) => {
      const store = new rx.BehaviorSubject('text '.repeat(50));
      let subscription;
      return times(30, 5, (page) => {
        subscription?.unsubscribe();
        subscription = store.pipe(rx.map((text) => ({ text, page }))).subscribe();
      });
    },
    'two tabs in turn': (rx) => {
      const tabs = [new rx.BehaviorSubject('a'), new rx.BehaviorSubject('b')];
      let subscription;
      return times(40, 4, (i) => {
        subscription?.unsubscribe();
        subscription = tabs[i % 2].subscribe();
      });
    },
    'reads of the current value': (rx) => {
      const store = new rx.BehaviorSubject('same');
      return times(70, 2, () => {
        store.subscribe().unsubscribe();
        store.pipe(rx.take(1)).subscribe();
        rx.firstValueFrom(store);
      });
    },
    'a list that is torn down': async (rx) => {
      const theme = new rx.BehaviorSubject('dark');
      const rows = Array.from({ length: 50 }, () => theme.subscribe());
      await sleep(1);
      for (const row of rows) row.unsubscribe();
    },
    'a poll with the same answer': () => times(30, 5, () => request(1).subscribe()),
    'requests one after another': async (rx) => {
      for (let i = 0; i < 40; i++) await rx.lastValueFrom(request(2));
    },
    'a switch for a long list whose last row changes': switching((i) => [...new Array(80).fill(0), i]),
    'a switch for a secret that changes': switching((i) => ({ token: `token-${i}` })),
    'a switch for an address whose secret changes': switching((i) => `/rooms?token=secret-${i}`),
    'a switch for one function after another': switching((i) => () => i),
    'a refresh signal': (rx) => {
      const [refresh, store] = [new rx.Subject(), new rx.BehaviorSubject(1)];
      refresh.pipe(rx.switchMap(() => store)).subscribe();
      return times(15, 10, () => refresh.next());
    },
    'a timer that is restarted': (rx) =>
      rx
        .interval(10)
        .pipe(
          rx.map(() => 'moved'),
          rx.switchMap(() => rx.timer(50).pipe(rx.startWith('active'))),
        )
        .subscribe(),
  },
});
