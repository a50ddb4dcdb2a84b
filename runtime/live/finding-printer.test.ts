import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { stopClock } from '../fixtures/time.ts';
import { packedReader } from '../bridge/pack.ts';
import { scope } from '../record/components/scope.ts';
import { expectCall } from '../record/names/caller.ts';
import { combineLatest, interval, range, Subject } from '../record/rxjs.ts';
import { leaseRecorder } from '../record/shared-recorder.ts';
import { formatSite } from '../trace/label.ts';
import { batchDecoder } from '../wire/unpack.ts';
import { FindingPrinter } from './finding-printer.ts';
import { FollowedRecording } from './followed-recording.ts';

const SERVED = 'http://127.0.0.1/main.js:900:5';

beforeEach(stopClock);

/** An app with a bug at a site in a served script, and a terminal that follows it. */
function followedApp() {
  const { recorder, release } = leaseRecorder();
  onTestFinished(release);
  const [read, decode] = [packedReader(recorder), batchDecoder()];
  const recording = new FollowedRecording({});
  const places = [];
  const printer = new FindingPrinter('', (text) => places.push(/\S+:\d+:\d+/.exec(text)?.[0] ?? text));
  const caller = { site: { file: 'http://127.0.0.1/main.js', line: 900, column: 5 } };
  const { labels } = recorder.buffer;
  return {
    recording,
    places,
    fail() {
      const saved = new Subject();
      saved.subscribe();
      saved.complete();
      expectCall(saved, caller);
      saved.next(1);
    },
    loadMap: () => labels.revise(labels.idOf(caller), { site: { file: 'app.ts', line: 7, column: 3 } }),
    follow(afterMs = 0) {
      recorder.clock.skip(afterMs);
      const { events, now, more } = decode(read(true));
      recording.add(events, now, more);
      printer.printNew(recording);
    },
  };
}

test('a finding that was made before its source map had loaded moves to the source, and stays one', () => {
  const { recording, places, fail, loadMap, follow } = followedApp();
  const found = () => recording.findings().map(({ site, count }) => [formatSite(site), count]);
  fail();
  follow();
  expect(found()).toEqual([[SERVED, 1]]);
  loadMap();
  follow();
  expect(found()).toEqual([['app.ts:7:3', 1]]);
  fail();
  follow();
  expect(found()).toEqual([['app.ts:7:3', 2]]);
  expect(places).toEqual(['app.ts:7:3']);
});

test('a finding whose source map is slow to come is printed as served, and not again', () => {
  const { places, fail, loadMap, follow } = followedApp();
  fail();
  follow();
  follow(2000);
  expect(places).toEqual([SERVED]);
  loadMap();
  follow();
  expect(places).toEqual([SERVED]);
});

test('a recording that has ended waits for no source map', () => {
  const { recording, places, fail, follow } = followedApp();
  fail();
  recording.live = false;
  follow();
  expect(places).toEqual([SERVED]);
});

describe('while a history is read a part at a time', () => {
  const fillChunks = () => range(0, 20_000).subscribe();

  test('a wait that ended in a later part is never found', () => {
    const { recording, follow } = followedApp();
    const [user$, theme$] = [new Subject(), new Subject()];
    combineLatest([user$, theme$]).subscribe();
    user$.next('ann');
    fillChunks();
    theme$.next('dark');
    follow(60_000);
    expect([recording.index.isBehind, recording.findings()]).toEqual([true, []]);
    while (recording.index.isBehind) follow();
    expect(recording.index.now).toBe(60_000);
  });

  test.each([
    ['is not printed, if the next part mends it', (subscription) => subscription.unsubscribe(), 0],
    ['is printed before the last part, if it lasts', () => {}, 1],
  ])('a leak at the end of one %s', (_, tearDown, printed) => {
    const { recording, places, follow } = followedApp();
    const page = scope('Page');
    const subscription = page.run(() => interval(60_000).subscribe());
    onTestFinished(() => subscription.unsubscribe());
    page.destroy();
    range(0, 6000).subscribe();
    tearDown(subscription);
    fillChunks();
    follow();
    expect([recording.findings(), places]).toEqual([[], []]);
    follow();
    expect([recording.index.isBehind, places.length]).toEqual([true, printed]);
  });
});
