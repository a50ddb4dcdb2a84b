import { NEVER, Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { until } from '../../fixtures/time.ts';
import { recorded } from '../fixtures/recorded.ts';
import { runningRecorder } from '../shared-recorder.ts';
import { lifetimes } from './fixtures/lifetimes.ts';
import { scope } from './scope.ts';

function flood() {
  const noise$ = new Subject();
  const subscription = noise$.subscribe();
  for (let i = 0; i < 50_000; i++) noise$.next(i);
  subscription.unsubscribe();
}

describe('scope', () => {
  test('owns what is subscribed while it runs, and gives the result', () => {
    const index = recorded();
    const [page, row] = [scope('Page'), scope('Row')];
    const subscription = page.run(() => {
      row.run(() => NEVER.subscribe());
      return NEVER.subscribe();
    });
    NEVER.subscribe();
    page.destroy();
    page.destroy();
    subscription.unsubscribe();
    expect(lifetimes(index())).toEqual(['component Row: open', 'component Page destroyed: unsubscribe']);
    expect(index().events.filter(({ kind }) => kind === 'destroyed')).toHaveLength(1);
  });

  test('is not recorded if it never subscribes', () => {
    const index = recorded();
    scope('Idle').destroy();
    expect(index().events).toEqual([]);
  });

  test('is known as destroyed when it subscribes only afterwards', () => {
    const index = recorded();
    const late = scope('Late');
    late.destroy();
    late.run(() => NEVER.subscribe());
    expect(index().events.map(({ kind }) => kind)).toEqual(['component', 'destroyed', 'subscribe']);
  });

  test('ends when its work throws, and works with no recording', () => {
    const early = scope('Early');
    expect(() => early.run(() => JSON.parse('{'))).toThrow(SyntaxError);
    const index = recorded();
    NEVER.subscribe();
    early.run(() => NEVER.subscribe());
    expect(lifetimes(index())).toEqual(['component Early: open']);
  });

  test.each([undefined, null, 7, ''])('refuses %j', (given) => {
    expect(() => scope(given)).toThrow(/scope needs a component's name or its instance, not /);
  });
});

describe('across a gap', () => {
  test('a live component stays live, and one that leaked stays destroyed', () => {
    const index = recorded({ bufferMegabytes: 0.1 });
    const [live, leaky, tidy, late] = ['Live', 'Leaky', 'Tidy', 'Late'].map(scope);
    for (const each of [live, leaky]) each.run(() => NEVER.subscribe());
    for (const each of [tidy, late]) each.run(() => NEVER.subscribe()).unsubscribe();
    for (const each of [leaky, tidy, late]) each.destroy();
    flood();
    late.run(() => NEVER.subscribe());
    expect(index().gaps).toHaveLength(1);
    expect(lifetimes(index())).toEqual([
      'component Live: open',
      'component Leaky destroyed: open',
      'component Late destroyed: open',
    ]);
    live.destroy();
  });
});

test('keeps no instance alive, and forgets one that was collected', async () => {
  recorded();
  const instance = (() => {
    const widget = new (class Widget {
      size = 1;
    })();
    scope(widget)
      .run(() => NEVER.subscribe())
      .unsubscribe();
    return new WeakRef(widget);
  })();
  expect([...runningRecorder().open]).toHaveLength(1);
  await until(() => {
    gc();
    expect([...runningRecorder().open]).toEqual([]);
  });
  expect(instance.deref()).toBeUndefined();
});
