import fc from 'fast-check';
import { Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { preview } from '../../trace/preview.ts';
import { RecordingIndex } from '../../trace/recording-index.ts';
import { recorded } from '../fixtures/recorded.ts';
import { record } from '../index.ts';
import { expectCall } from '../names/caller.ts';
import { FROM_LIBRARY, nameStream } from '../names/stream-info.ts';
import { filter, mergeMap, of, tap } from '../rxjs.ts';

function librarySubject() {
  const subject = new Subject();
  nameStream(subject, { library: true });
  return subject;
}

/** An object that counts how often its nested part is copied. */
function counted() {
  const count = { reads: 0 };
  const part = new Proxy({ n: 0 }, { ownKeys: (target) => (count.reads++, Reflect.ownKeys(target)) });
  return { count, value: { part } };
}

describe('an object that a Subject sends to several subscribers', () => {
  test('is read as often for twenty filters that refuse it as for one', () => {
    const index = recorded();
    const reads = [1, 20].map((subscribers) => {
      const { count, value } = counted();
      const actions = new Subject();
      const refusing = actions.asObservable().pipe(filter(() => false));
      for (let i = 0; i < subscribers; i++) refusing.subscribe();
      actions.next(value);
      return count.reads;
    });
    expect(reads[1]).toBe(reads[0]);
    const shown = index().events.flatMap(({ kind, value }) => (kind === 'next' ? preview(value) : []));
    expect(shown).toEqual(new Array(42).fill('{part: {n: 0}}'));
  });

  test('shows to each as it was then, whichever of the others change it', () => {
    const kinds = ['refuses', 'passes', 'taps', 'flattens', 'changes', 'resends'];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...kinds), { minLength: 2, maxLength: 8 }), (subscribers) => {
        const recording = record();
        const [subject, other] = [new Subject(), new Subject()];
        const seen = [];
        const see = (value) => seen.push(value.part.n);
        const change = (value) => void value.part.n++;
        const refuse = filter((value) => (see(value), false));
        const seeAndChange = (value) => (see(value), change(value));
        const subscribe = {
          refuses: () => subject.pipe(refuse).subscribe(),
          passes: () => subject.pipe(filter(see)).subscribe(change),
          taps: () => subject.pipe(tap(seeAndChange)).subscribe(),
          flattens: () => subject.pipe(mergeMap((value) => (seeAndChange(value), of()))).subscribe(),
          changes: () => subject.subscribe(seeAndChange),
          resends: () => subject.subscribe((value) => (see(value), other.next(value), change(value))),
        };
        other.pipe(filter(() => false)).subscribe();
        for (const kind of subscribers) subscribe[kind]();
        const value = { part: { n: 0 } };
        for (let i = 0; i < 2; i++) change((subject.next(value), value));
        recording.stop();

        const index = RecordingIndex.of(recording.trace().recordings[0]);
        const sender = index.events.find(({ kind }) => kind === 'subject-next').stream;
        const shown = index.events
          .filter((event) => event.kind === 'next' && index.subscriptionOf(event).start.stream === sender)
          .map((event) => preview(event.value));
        expect(shown).toEqual(seen.map((n) => `{part: {n: ${n}}}`));
      }),
      { seed: 1 },
    );
  });
});

describe("a library's object", () => {
  class Link {
    follow() {}
  }
  class Menu extends Link {}
  const instance = (Class, width) => Object.assign(new Class(), new Array(width).fill(0));

  test('shows its own class and fields, after others like it', () => {
    const { proxy: revoked, revoke } = Proxy.revocable({}, {});
    revoke();
    const [state, changing] = [Object.freeze({ list: Object.freeze([1]) }), { list: [1] }];
    const index = recorded();
    const subject = librarySubject();
    const instances = [instance(Link, 1), instance(Link, 13), instance(Link, 13), instance(Menu, 13)];
    for (const value of [...instances, revoked, state, state, changing]) subject.next(value);
    changing.list[0] = 2;
    subject.next(changing);
    expect(index().events.map(({ value }) => preview(value))).toEqual([
      ...['Link {"0": 0}', 'Link', 'Link', 'Menu', '(unreadable)'],
      ...['{list: [1]}', '{list: [1]}', '{list: [1]}', '{list: [2]}'],
    ]);
  });

  test('is read with 12 fields, and known by its class with 13', () => {
    const index = recorded();
    const subject = librarySubject();
    for (const width of [12, 13]) subject.next(instance(Link, width));
    const [read, wide] = index().events.map(({ value }) => value);
    expect([read.name, read.items.length, read.more]).toEqual(['Link', 6, 6]);
    expect(wide).toEqual({ kind: 'opaque', text: 'Link' });
  });

  test('is read as often for twenty subscribers as for one, and again in the next cascade', () => {
    const index = recorded();
    const reads = [1, 20].map((subscribers) => {
      const { count, value } = counted();
      const [events, other] = [librarySubject(), librarySubject()];
      for (let i = 0; i < subscribers; i++) subscribeAsLibrary(events, () => other.next({}));
      events.next(value);
      value.part.n++;
      events.next(value);
      return count.reads;
    });
    expect(reads[1]).toBe(reads[0]);
    const shown = index().events.flatMap(({ kind, value }) => (kind === 'next' ? preview(value) : []));
    expect(shown.slice(2)).toEqual([0, 1].flatMap((n) => new Array(20).fill(`{part: {n: ${n}}}`)));
  });

  test('is not kept alive, however few fields it has', async () => {
    recorded();
    const refs = (() => {
      const views = [{}, {}];
      librarySubject().next(Object.assign(instance(Link, 1), { view: views[0] }));
      librarySubject().next({ outlet: { component: { view: views[1] } } });
      return views.map((view) => new WeakRef(view));
    })();
    await expect.poll(() => (globalThis.gc(), refs.filter((ref) => ref.deref()).length)).toBe(0);
  });
});

function subscribeAsLibrary(subject, next) {
  expectCall(subject, FROM_LIBRARY);
  subject.subscribe(next);
}
