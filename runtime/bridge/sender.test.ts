import { Subject } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { stopClock } from '../fixtures/time.ts';
import { leaseRecorder } from '../record/shared-recorder.ts';
import { splitHead, withHead } from '../wire/protocol.ts';
import { batchDecoder } from '../wire/unpack.ts';
import { packedReader } from './pack.ts';
import { Sender } from './sender.ts';

const CHUNKS = 30;
const TOKEN = 'tZ81mQx07pLr';
const texts = Array.from({ length: CHUNKS }, (_, i) => `text ${i}`);
const WHOLE = [expect.stringContaining('(redacted)'), ...texts, expect.anything()];

/** A panel opens on a history that is `ageMs` old. Only its last event shows its first to be a secret. */
function panelOpensAfter(ageMs) {
  stopClock();
  const { recorder, release } = leaseRecorder();
  onTestFinished(release);
  const { buffer, clock } = recorder;
  const sent = new Subject();
  sent.subscribe();
  for (const value of [TOKEN, ...texts, { token: TOKEN }]) {
    buffer.nextChunk();
    sent.next(value);
  }
  clock.skip(ageMs);
  // Sending or searching a chunk takes 8 ms, and nothing else takes any time.
  let now = clock.read();
  vi.spyOn(clock, 'read').mockImplementation(() => now);
  for (const { values } of buffer.chunks) values.slice = (from) => ((now += 8), [...values].slice(from));

  const values = [];
  const decode = batchDecoder();
  function hear(text) {
    const [{ type }, parcel] = splitHead(text);
    if (type !== 'part') return;
    for (const event of decode(splitHead(parcel)[1]).events)
      if (event.kind === 'next') values.push(event.value);
  }
  const sender = new Sender(recorder, {}, () => packedReader(recorder), hear);
  const timed = (work) => {
    const began = now;
    work();
    return now - began;
  };
  const turns = [timed(() => sender.receive(withHead({ type: 'sync', next: 0, paused: false })))];
  return {
    values,
    turns,
    tick: () => turns.push(timed(() => sender.pump())),
    pump: () => sender.pump(),
    drain: () => sender.drain(hear, true),
  };
}

test('a long history is searched and sent in short turns, whole and redacted', () => {
  const { values, turns, tick } = panelOpensAfter(60_000);
  for (let i = 0; i < CHUNKS; i++) tick();
  expect(values).toEqual(WHOLE);
  expect(Math.max(...turns)).toBeLessThan(40);
});

test('it asks for further turns until the whole history has gone', () => {
  const { values, pump } = panelOpensAfter(60_000);
  let turns = 0;
  while (turns <= CHUNKS && pump()) turns++;
  expect(values).toEqual(WHOLE);
  expect(pump()).toBe(false);
});

test('a page that is leaving sends the rest of it at once', () => {
  const { values, drain } = panelOpensAfter(60_000);
  expect(values).toEqual([]);
  drain();
  expect(values).toEqual(WHOLE);
});

test('recent events are not held back, since a flood would push them out', () => {
  expect(panelOpensAfter(0).values).toEqual(WHOLE);
});
