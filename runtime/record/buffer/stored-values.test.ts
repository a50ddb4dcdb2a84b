import fc from 'fast-check';
import { Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { preview } from '../../trace/preview.ts';
import { RecordingIndex } from '../../trace/recording-index.ts';
import { MAX_REPEATED_PARTS } from '../../wire/short-values.ts';
import { recorded } from '../fixtures/recorded.ts';
import { record } from '../index.ts';
import { expectCall } from '../names/caller.ts';
import { FROM_LIBRARY, nameStream } from '../names/stream-info.ts';
import { filter, mergeMap, of, range, tap } from '../rxjs.ts';
import { runningRecorder } from '../shared-recorder.ts';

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

describe('a frozen value', () => {
  class Book {
    open() {}
  }
  const frozen = (Class, fields) => Object.freeze(Object.assign(new Class(), fields));
  const fillChunk = () => range(10_000).subscribe();

  /** What is recorded of the values that `send` sends. */
  function sent(send) {
    const index = recorded();
    const subject = new Subject();
    subject.subscribe();
    send((value) => subject.next(value));
    return index().roots[0].values.map(({ value }) => value);
  }

  test('is read once, with the instances and streams in it: in later chunks too, and inside a new value', () => {
    const count = { reads: 0 };
    const author = new Proxy(frozen(Object, { n: 0 }), {
      ownKeys: (target) => (count.reads++, Reflect.ownKeys(target)),
    });
    const book = frozen(Book, { author, sales$: of(1) });
    let first;
    const values = sent((send) => {
      send(book);
      first = count.reads;
      send(book);
      fillChunk();
      send(book);
      send([1, book]);
    });
    expect(count.reads).toBe(first);
    const shown = 'Book {author: {n: 0}, sales$: Observable}';
    expect(values.map((value) => preview(value))).toEqual([shown, shown, shown, `[1, ${shown}]`]);
  });

  test.each([
    ['a list', () => [], (list) => list.push(1)],
    ['a frozen Map', () => Object.freeze(new Map()), (map) => map.set(1, 1)],
    ['a frozen Date', () => Object.freeze(new Date(0)), (date) => date.setTime(1)],
    ['an instance', () => new Book(), (book) => (book.n = 1)],
  ])('shows a change in %s that it holds', (_, make, change) => {
    const book = frozen(Book, { part: make() });
    const [before, inList, alone] = sent((send) => {
      send(book);
      fillChunk();
      change(book.part);
      send([book]);
      send(book);
    });
    expect(alone).not.toEqual(before);
    expect(inList.items).toEqual([alone]);
  });

  test('does not make the copies of values that hold it grow without end', () => {
    const row = () => Object.freeze(Array.from({ length: 50 }, () => Object.freeze(Array(50).fill(1))));
    const partsOf = (value) => (value.items ?? []).reduce((sum, item) => sum + partsOf(item), 1);
    const values = sent((send) => {
      let rows = Array.from({ length: 10 }, row);
      for (let level = 0; level < 6; level++) {
        rows.forEach(send);
        rows = rows.map(() => Object.freeze([...rows]));
      }
    });
    expect(Math.max(...values.map(partsOf))).toBeLessThan(MAX_REPEATED_PARTS);
  });

  test('gives away no secret that is later put in a hidden part of it', () => {
    const session = frozen(Book, { credentials: { key: 'first-4821-secret' } });
    const values = sent((send) => {
      send(session);
      session.credentials.key = 'second-9377-secret';
      send(session);
      send('sent second-9377-secret');
    });
    expect(values.at(-1)).toBe('sent (redacted)');
  });

  test('is hidden by a rule that comes after it was first sent', () => {
    const book = frozen(Book, { owner: frozen(Object, { email: 'ann@shop.test' }) });
    const [, later] = sent((send) => {
      send(book);
      runningRecorder().configure({ redact: ['email'] });
      send([book]);
    });
    expect(preview(later)).toContain('email: (redacted)');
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
