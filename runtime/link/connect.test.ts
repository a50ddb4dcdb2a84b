import fc from 'fast-check';
import { Subject } from 'rxjs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { packedReader } from '../bridge/pack.ts';
import { HANG_UP, MAX_PART, splitHead, VERSION, WINDOW, withHead } from '../wire/protocol.ts';
import { Sender } from '../bridge/sender.ts';
import { textToWords, wordsToText } from '../wire/word-text.ts';
import { sandbox, start } from '../program/index.ts';
import { browseInLibrary } from '../record/fixtures/library.ts';
import { leaseRecorder } from '../record/shared-recorder.ts';
import { sourceMaps } from '../record/source-maps/hook.ts';
import { preview } from '../trace/preview.ts';
import { RecordingIndex } from '../trace/recording-index.ts';
import { isValue } from '../trace/value-check.ts';
import { connect } from './connect.ts';
import protocol2 from './fixtures/protocol-2.json' with { type: 'json' };

const realm = { kind: 'page', url: 'http://app.test/', startedAt: 1 } as const;
const cleanUps = [];
const cleanUp = () => cleanUps.splice(0).forEach((undo) => undo());

beforeEach(() =>
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  }),
);
afterEach(() => {
  cleanUp();
  vi.useRealTimers();
});

/** A connection whose transport the test plays. */
function panelEnd(explainSilence?) {
  const news = [];
  const sent = [];
  let signal;
  const connection = connect((given) => {
    signal = given;
    return { send: (_line, text) => sent.push(text), explainSilence, close() {} };
  });
  cleanUps.push(connection.listen((item) => news.push(item)));
  const ofType = (wanted) => news.filter(({ type }) => type === wanted);
  return {
    connection,
    sent,
    ofType,
    signal,
    up: () => signal({ type: 'up', line: 'a', realm }),
    hear: (text) => signal({ type: 'text', line: 'a', text }),
    events: () => ofType('events').flatMap(({ events }) => events),
    states: () => ofType('status').map(({ status }) => status.state),
  };
}

/** Both ends, with the messages between them waiting in two lists until the test delivers them. */
function bothEnds(options?) {
  const { recorder, release } = leaseRecorder(options);
  cleanUps.push(release);
  const panel = panelEnd();
  const toPanel = [];
  const sender = new Sender(
    recorder,
    realm,
    () => packedReader(recorder),
    (text) => toPanel.push(text),
  );
  const program = start(sandbox({ name: 'list', update: (list, item) => [...list, item] }), { model: [] });
  const numbers$ = new Subject();
  numbers$.subscribe();
  let last = 0;
  const ends = {
    ...panel,
    recorder,
    sender,
    toPanel,
    program,
    emit(count) {
      for (let i = 0; i < count; i++) numbers$.next(++last);
      return last;
    },
    numbers: () => panel.events().flatMap((event) => (event.kind === 'next' ? event.value : [])),
    programId: () => panel.events().find(({ kind }) => kind === 'init').id,
    deliverDown: (count = Infinity) => panel.sent.splice(0, count).forEach((text) => sender.receive(text)),
    deliverUp: (count = Infinity) => toPanel.splice(0, count).forEach(panel.hear),
    settle() {
      sender.pump();
      while (panel.sent.length + toPanel.length > 0) {
        ends.deliverDown();
        ends.deliverUp();
      }
    },
  };
  panel.up();
  ends.settle();
  return ends;
}

const range = (count) => Array.from({ length: count }, (_, i) => i + 1);

describe('delivery', () => {
  test('however the way breaks, each event and each query arrives once, in order', async () => {
    const step = fc.tuple(
      fc.constantFrom('emit', 'tick', 'up', 'down', 'ask', 'cut', 'cache', 'pause'),
      fc.nat(3),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), async (steps) => {
      const ends = bothEnds();
      const answers = [];
      for (const [action, n] of steps) {
        if (action === 'emit') ends.emit(n ** 6);
        else if (action === 'tick') ends.sender.pump();
        else if (action === 'up') ends.deliverUp(n);
        else if (action === 'down') ends.deliverDown(n);
        else if (action === 'pause') ends.connection.setPaused(n > 1);
        else if (action === 'cache') ends.sender.drain((text) => ends.toPanel.push(text), false);
        else if (action === 'ask') {
          const json = String(answers.length + 1);
          answers.push(ends.connection.query('a', { type: 'dispatch', program: ends.programId(), json }));
        } else {
          // What was on its way is lost, but for a few that had got past the break, or not yet reached it.
          ends.toPanel.splice(0, Math.max(ends.toPanel.length - n, 0));
          ends.sent.splice(n);
          ends.signal({ type: 'interrupted' });
          ends.up();
        }
      }
      ends.connection.setPaused(false);
      ends.settle();
      await Promise.all(answers);
      expect(ends.numbers().join()).toBe(range(ends.emit(0)).join());
      expect(ends.program.model).toEqual(range(answers.length));
      expect(ends.ofType('opened')).toHaveLength(1);
      expect(ends.states().at(-1)).toBe('connected');
    });
    await fc.assert(property.afterEach(cleanUp), { seed: 7, numRuns: 150 });
  });

  test('no more than a window is ever unacknowledged, and what the buffer drops meanwhile is counted', () => {
    const ends = bothEnds({ bufferMegabytes: 0.5 });
    for (let i = 0; i < 50; i++) {
      ends.emit(4000);
      ends.sender.pump();
    }
    expect(ends.toPanel.join('').length).toBeLessThan(WINDOW.characters + MAX_PART);
    ends.settle();
    const [gap] = ends.events().filter(({ kind }) => kind === 'gap');
    const emitted = ends.events().filter(({ kind }) => kind.endsWith('next'));
    expect(emitted.length + gap.dropped).toBe(400_000);
  });

  test.each([
    ['many small parts', 3 * WINDOW.parts, (ends) => ends.emit(1)],
    ['a few large ones', 30, (ends) => ends.program.dispatch(range(5).map(() => 'x'.repeat(90_000)))],
  ])('%s pass with few acknowledgements and no timer, which a hidden panel lacks', (_, count, act) => {
    const ends = bothEnds();
    const before = ends.ofType('events').length;
    let acknowledgements = 0;
    for (let i = 0; i < count; i++) {
      act(ends);
      ends.sender.pump();
      ends.deliverUp();
      acknowledgements += ends.sent.length;
      ends.deliverDown();
    }
    expect(ends.ofType('events').length - before).toBeGreaterThanOrEqual(count);
    expect(acknowledgements).toBeLessThan(count / 2);
  });

  test('the last parts are acknowledged soon, and once', async () => {
    const ends = bothEnds();
    ends.emit(1);
    ends.settle();
    await vi.advanceTimersByTimeAsync(5000);
    expect(ends.sent.map((text) => splitHead(text)[0].type)).toEqual(['ack']);
  });

  test('a large model travels in parts, whatever characters they are cut between', () => {
    const ends = bothEnds();
    const texts = range(20).map((i) => `${i}"\n`.padEnd(90_001, '🦊'));
    ends.program.dispatch(texts);
    ends.sender.pump();
    expect(ends.toPanel.length).toBeGreaterThan(3);
    ends.settle();
    expect(ends.events().at(-1).model.items[0].items).toEqual(texts);
  });

  test('what a page could not deliver before it went is shown as a gap of that size', () => {
    const ends = bothEnds();
    ends.emit(20_000);
    ends.sender.drain((text) => ends.toPanel.push(text), true);
    ends.deliverUp(3);
    const arrived = ends.events().filter(({ kind }) => kind.endsWith('next')).length;
    ends.signal({ type: 'down', line: 'a' });
    expect(arrived).toBeGreaterThan(0);
    expect(ends.events().at(-1)).toMatchObject({ kind: 'gap', dropped: 40_000 - arrived });
  });

  test("a library's events that the page left out are not shown as a gap when it goes", () => {
    const ends = bothEnds({ bufferMegabytes: 0.8 });
    browseInLibrary(110);
    ends.sender.drain(ends.hear, true);
    ends.signal({ type: 'down', line: 'a' });
    expect(ends.events().length).toBeLessThan(ends.recorder.buffer.total - 10_000);
    expect(ends.events().filter(({ kind }) => kind === 'gap')).toEqual([]);
  });

  test.each([
    ['no last word', [], 1],
    ['a last word before the news that it closed', ['early'], 0],
    ['a last word after that news', ['late'], 0],
    ['a last word only on an earlier trip to the cache', ['early', 'return'], 1],
  ])('a line that ends with %s', async (_, steps, cutOffs) => {
    const ends = bothEnds();
    const down = () => ends.signal({ type: 'down', line: 'a' });
    const lastWord = () => ends.sender.drain(ends.hear, false);
    if (steps.includes('early')) lastWord();
    down();
    if (steps.includes('late')) lastWord();
    if (steps.includes('return')) {
      ends.up();
      ends.settle();
      down();
    }
    await vi.advanceTimersByTimeAsync(5000);
    expect(ends.ofType('cut-off')).toHaveLength(cutOffs);
  });

  test('a panel that has forgotten a line gets its recording from the start', () => {
    const ends = bothEnds();
    ends.emit(3);
    ends.settle();
    const anew = panelEnd();
    anew.up();
    ends.sender.receive(anew.sent[0]);
    ends.toPanel.forEach(anew.hear);
    expect(anew.events()).toEqual(ends.events());
  });
});

describe('queries', () => {
  test("a refusal rejects with the page's reason", async () => {
    const ends = bothEnds();
    const answer = ends.connection.query('a', { type: 'travel', program: 1e9, event: 0 });
    ends.settle();
    await expect(answer).rejects.toThrow('That program has stopped.');
  });

  test('they are served while paused, and fail when the page is silent or gone', async () => {
    const ends = bothEnds();
    const ask = () => ends.connection.query('a', { type: 'break', stream: 0 });
    ends.connection.setPaused(true);
    const served = ask();
    ends.settle();
    await expect(served).resolves.toBeNull();

    const unanswered = ask();
    vi.advanceTimersByTime(30_000);
    await expect(unanswered).rejects.toThrow('has not answered');
    const cutOff = ask();
    ends.signal({ type: 'down', line: 'a' });
    await expect(cutOff).rejects.toThrow('no longer there');
    await expect(ask()).rejects.toThrow('no longer there');
  });

  test('when the panel goes, the app shows its present and stops at no emission', () => {
    const ends = bothEnds();
    const program = ends.programId();
    let shown;
    ends.program.model$.subscribe((model) => (shown = model));
    ends.program.dispatch('now');
    void ends.connection.query('a', { type: 'travel', program, event: program });
    void ends.connection.query('a', { type: 'break', stream: 1e9 });
    ends.settle();
    expect([shown, ends.recorder.breakAt]).toEqual([[], 1e9]);
    ends.sender.close();
    expect([shown, ends.recorder.breakAt]).toEqual([['now'], 0]);
  });
});

describe('status', () => {
  test('a line that does not return from an interruption is closed, and may still resume', async () => {
    const ends = bothEnds();
    ends.signal({ type: 'interrupted' });
    await vi.advanceTimersByTimeAsync(10_000);
    expect(ends.ofType('closed')).toHaveLength(1);
    ends.up();
    ends.settle();
    expect(ends.ofType('resumed')).toHaveLength(1);
    expect(ends.states().join(' ')).toBe(
      'connecting connected reconnecting connecting no-runtime reconnecting connected',
    );
  });

  test('silence is a page with no runtime, unless the transport knows better', async () => {
    const panel = panelEnd(vi.fn().mockResolvedValueOnce(undefined).mockResolvedValue('Reload.'));
    await vi.advanceTimersByTimeAsync(2000);
    expect(panel.ofType('status').map(({ status }) => status)).toEqual([
      { state: 'connecting' },
      { state: 'no-runtime' },
      { state: 'broken', advice: 'Reload.' },
    ]);
  });

  test('a transport that is lost closes every recording, and its advice stays', async () => {
    const ends = bothEnds();
    ends.signal({ type: 'lost', advice: 'Reopen DevTools.' });
    await vi.advanceTimersByTimeAsync(5000);
    expect(ends.ofType('closed')).toHaveLength(1);
    expect(ends.ofType('status').at(-1).status).toEqual({ state: 'broken', advice: 'Reopen DevTools.' });
  });

  test('a recorder of another version is hung up on, and the advice lasts as long as its page', () => {
    const panel = panelEnd();
    panel.up();
    panel.hear(withHead({ type: 'welcome', version: VERSION + 1 }));
    expect(panel.sent.at(-1)).toBe(HANG_UP);
    expect(panel.ofType('status').at(-1).status.advice).toContain('Update the extension');
    panel.signal({ type: 'down', line: 'a' });
    expect(panel.states().at(-1)).toBe('connecting');
  });
});

describe('untrusted input', () => {
  const welcome = withHead({ type: 'welcome', version: VERSION, next: 0, realm });
  const asPart = (batch) =>
    withHead({ type: 'part', seq: 0, last: true }, withHead({ type: 'batch' }, batch));

  /** Whatever a page says, nothing throws, and the panel gets sound events or a problem. Gives which. */
  function outcomeOf(texts) {
    const panel = panelEnd();
    panel.up();
    texts.forEach(panel.hear);
    const events = panel.events();
    events.forEach((event, i) => {
      expect(event.id).toBeGreaterThan(events[i - 1]?.id ?? 0);
      expect(event.time).toBeGreaterThanOrEqual(events[i - 1]?.time ?? 0);
      for (const key of ['value', 'model']) if (key in event) expect(isValue(event[key])).toBe(true);
    });
    RecordingIndex.of({ events, now: 0 });
    const refused = panel.ofType('closed').some(({ problem }) => problem);
    cleanUp();
    return refused ? 'refused' : 'accepted';
  }

  function realBatch() {
    const { recorder, release } = leaseRecorder();
    const program = start(sandbox({ name: 'p', update: (model, msg) => ({ ...model, ...msg }) }), {
      model: {},
    });
    program.model$.subscribe();
    for (const msg of [{ a: 1.5 }, { b: [1, 'two', new Map([[1n, null]])] }, { a: undefined }])
      program.dispatch(msg);
    program.stop();
    release();
    const [tables, text] = splitHead(packedReader(recorder)());
    return { tables, words: textToWords(text) };
  }

  test('any text, and any JSON that looks like a message', () => {
    const lookAlike = fc.record(
      {
        type: fc.constantFrom('welcome', 'part', 'leaving', 'batch', 'answer', 'failure'),
        ...Object.fromEntries(
          ['version', 'next', 'realm', 'seq', 'last', 'total', 'id', 'reason'].map((key) => [
            key,
            fc.oneof(fc.constantFrom(0, 1, true, realm), fc.jsonValue({ maxDepth: 1 })),
          ]),
        ),
      },
      { requiredKeys: ['type'] },
    );
    const text = fc.oneof(
      fc.string(),
      fc
        .tuple(lookAlike, lookAlike, fc.json())
        .map(([head, inner, body]) => withHead(head, withHead(inner, body))),
    );
    const outcomes = fc
      .sample(fc.array(text, { maxLength: 3 }), { seed: 7, numRuns: 500 })
      .map((texts) => outcomeOf([welcome, ...texts]));
    expect(new Set(outcomes)).toEqual(new Set(['refused', 'accepted']));
  });

  test('a real batch with bytes changed or cut off', () => {
    const { tables, words } = realBatch();
    const bytes = new Uint8Array(words.slice().buffer);
    const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 });
    const length = fc.oneof(fc.constant(bytes.length), fc.nat(bytes.length));
    const outcomes = fc.sample(fc.tuple(edits, length), { seed: 7, numRuns: 1000 }).map(([changes, end]) => {
      const changed = bytes.slice();
      for (const [at, byte] of changes) changed[at] = byte;
      return outcomeOf([
        welcome,
        asPart(withHead(tables, wordsToText(new Uint32Array(changed.buffer, 0, end >> 2)))),
      ]);
    });
    expect(new Set(outcomes)).toEqual(new Set(['refused', 'accepted']));
  });

  test('a real batch with any one part of its tables replaced', () => {
    const { tables, words } = realBatch();
    const swap = fc.tuple(fc.nat(150), fc.jsonValue({ maxDepth: 2 }));
    const outcomes = fc.sample(swap, { seed: 7, numRuns: 500 }).map(([target, other]) => {
      let seen = 0;
      const head = JSON.stringify(tables, (_key, value) => (seen++ === target ? other : value));
      return outcomeOf([welcome, asPart(`${head}\n${wordsToText(words)}`)]);
    });
    expect(new Set(outcomes)).toEqual(new Set(['refused', 'accepted']));
  });

  test('values nested past any stack are refused', () => {
    const deep = `${'{"kind":"array","items":['.repeat(15_000)}${']}'.repeat(15_000)}`;
    expect(outcomeOf([welcome, asPart(`{"values":[${deep}],"models":[],"labels":[],"now":0}\n`)])).toBe(
      'refused',
    );
  });
});

test('an app on protocol 2 is shown and takes queries, but is not asked for sources', async () => {
  // What the runtime of version 0.1.0 sent for a search that fails and for a cart, then for one dispatch.
  const panel = panelEnd();
  panel.up();
  protocol2.opening.forEach(panel.hear);
  const program = panel.events().find(({ kind }) => kind === 'init').id;
  expect(await panel.connection.query('a', { type: 'source', file: 'src/app.ts' })).toBeNull();
  const dispatched = panel.connection.query('a', { type: 'dispatch', program, json: '{"item":"pot"}' });
  protocol2.afterDispatch.forEach(panel.hear);
  await dispatched;

  const index = RecordingIndex.of({ realm, now: 0, events: panel.events() });
  const [{ label, values, end }] = index.roots;
  expect([label.tag, ...[...values, end].map(({ value }) => preview(value))]).toEqual([
    'results',
    '{q: "fen", foxes: [{name: "Fennec", weight: 1.5}]}',
    'Error: No such fox',
  ]);
  expect(preview(index.programs.get(program).model)).toBe('{items: ["tea", "cup", "pot"]}');
  expect(panel.states().at(-1)).toBe('connected');
  expect(panel.sent.map((text) => splitHead(text)[0].request?.type).filter(Boolean)).toEqual(['dispatch']);
});

test('a source file is answered late, and holds up no other query', async () => {
  let found;
  sourceMaps.findSource = () => new Promise((resolve) => (found = resolve));
  cleanUps.push(() => delete sourceMaps.findSource);
  const ends = bothEnds();
  const source = ends.connection.query('a', { type: 'source', file: 'src/app.ts' });
  const other = ends.connection.query('a', { type: 'break', stream: 0 });
  ends.settle();
  await other;
  found("login('ann');\r\nconst token = 'made-up';");
  await vi.advanceTimersByTimeAsync(0);
  ends.settle();
  expect(await source).toEqual(["login('ann');", "const token = '(redacted)';"]);
});
