import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { outline, recordingOf } from '../e2e/instrumenting/recording.ts';
import { diagnose, serializeTrace } from '../runtime/trace/index.ts';
import { callOf, formatSite, givenName } from '../runtime/trace/label.ts';
import { requestName } from '../runtime/trace/names.ts';
import { RecordingIndex } from '../runtime/trace/recording-index.ts';
import { BRIDGE_KEY } from '../runtime/wire/protocol.ts';
import { copyFixture, expect, run, test } from './outside.ts';

const VISITS = 12;
const PASSWORD = 'vulpes-Zerda-1780';
const LOOPBACK = ['--host=127.0.0.1', '--port=0'];

test('an Angular and NgRx app, after teascope init', async ({ folder, tarball, launch, page, openPanel }) => {
  const app = join(folder, 'foxes');
  const ng = (...args) => run(app, 'npx', 'ng', ...args);
  const read = (file) => readFileSync(join(app, file), 'utf8');
  const edit = (file, from, to) => writeFileSync(join(app, file), read(file).replace(from, to));
  const open = async (url) => {
    await page.goto('about:blank');
    // webpack prints its address first, and answers once it has compiled.
    await page.goto(url, { timeout: 0 });
    await expect(page.getByRole('link')).toHaveCount(3);
  };
  const checkTerminal = () =>
    test.step('a finding is printed in the terminal', async () => {
      await page.evaluate('sendTooLate()');
      await expect.poll(launch.printed).toMatch(/src\/app\/app\.ts:\d+:\d+: .*saved\$.*\[dead-subject]/);
    });
  await page.route('**/api/session', (route) =>
    route.fulfill({ json: { user: route.request().postDataJSON().user } }),
  );

  await test.step('install', async () => {
    copyFixture('angular', app);
    await run(app, 'npm', 'install', '--save-dev', tarball);
  });
  const workspace = read('angular.json');

  await test.step('the recipe with no builder names operators', async () => {
    await open(await launch(app, 'ng', 'serve', 'modern', '--configuration=by-hand', ...LOOPBACK));
    await expect
      .poll(async () => outline(await recordingOf(page)))
      .toContainEqual(expect.stringMatching(/^filter\(fn\) <- src\/app\/app.ts:\d+:/));
  });

  await test.step('ng add and init make the same change, which can be undone', async () => {
    await ng('add', 'teascope', '--skip-confirmation');
    const added = read('angular.json');
    await run(app, 'npx', 'teascope', 'init', '--undo');
    expect(read('angular.json')).toBe(workspace);
    await run(app, 'npx', 'teascope', 'init');
    expect(read('angular.json')).toBe(added);
  });

  await test.step('ng serve on esbuild, without zone.js', async () => {
    await open(await launch(app, 'ng', 'serve', 'modern', ...LOOPBACK));
    await useAndCheck(page, openPanel, { zone: false });
    await checkTerminal();

    await test.step('a hot update keeps the page and its recording', async () => {
      edit('src/app/login.html', 'Welcome', 'Hello');
      await expect(page.getByText('Hello, Ann')).toBeVisible();
      const { interactions } = await indexOf(page);
      const updates = interactions.filter(({ trigger }) => trigger === 'hot-update');
      expect.soft(updates.map(({ text }) => text)).toEqual(['src/app/login.ts']);
      edit('src/app/login.html', 'Hello', 'Welcome');
      await expect(page.getByText('Welcome, Ann')).toBeVisible();
    });
    await test.step('a rebuild has the new names', () => checkRebuild(page, edit, 'signIn$', 'logIn$'));
  });

  await test.step('ng serve on webpack, with zone.js', async () => {
    await open(await launch(app, 'ng', 'serve', 'classic', ...LOOPBACK));
    await useAndCheck(page, openPanel, { zone: true, effect: 'logIn$' });
    await checkTerminal();
    await test.step('a rebuild has the new names', () => checkRebuild(page, edit, 'logIn$', 'signIn$'));
  });

  await test.step('a development build on esbuild, with zone.js and no source maps', async () => {
    await ng('build', 'modern', '--configuration=development,zone', '--output-path=dist/zone');
    const root = join(app, 'dist/zone');
    const server = await preview({
      configFile: false,
      root,
      build: { outDir: 'browser' },
      preview: { host: '127.0.0.1', port: 0 },
    });
    await open(server.resolvedUrls.local[0]);
    await useAndCheck(page, openPanel, { zone: true });
    await server.close();
  });

  await test.step('with aot: false, on esbuild and on webpack, components have their names and ends', async () => {
    for (const project of ['modern', 'classic']) {
      await open(
        await launch(
          app,
          'ng',
          'serve',
          project,
          `--build-target=${project}:build:development,jit`,
          ...LOOPBACK,
        ),
      );
      await page.getByRole('link', { name: 'Red fox' }).click();
      await page.getByRole('link', { name: 'Back' }).click();
      await expect(page.getByRole('link')).toHaveCount(3);
      const details = [...(await indexOf(page)).components.values()].filter(({ name }) =>
        /Detail/.test(name),
      );
      expect.soft(details.map(({ name, end }) => [name, end?.kind])).toEqual([['Detail', 'destroyed']]);
    }
  });

  await test.step('a production build has nothing of Teascope', async () => {
    // Which files go into it does not depend on optimisation, which takes webpack a minute.
    await Promise.all([
      ng('build', 'modern'),
      ng('build', 'classic', '--optimization=false', '--build-optimizer=false'),
    ]);
    for (const output of ['dist/modern/browser', 'dist/classic']) {
      const text = readdirSync(join(app, output))
        .map((file) => read(join(output, file)))
        .join();
      expect(text).toContain('foxes.json');
      expect([BRIDGE_KEY, '__teascope', 'teascope/'].filter((word) => text.includes(word))).toEqual([]);
    }
  });

  await test.step('extract-i18n still reads the build target', async () => {
    await ng('extract-i18n', 'modern', '--format=json');
    expect(JSON.parse(read('messages.json'))).toMatchObject({ translations: {} });
  });
});

async function indexOf(page) {
  return RecordingIndex.of(await recordingOf(page));
}

async function checkRebuild(page, edit, from, to) {
  edit('src/app/session.effects.ts', from, to);
  // The page reloads meanwhile.
  await expect(async () => {
    const { pipelines } = await indexOf(page);
    expect(pipelines.map(({ label }) => givenName(label))).toContain(`SessionEffects.${to}`);
  }).toPass({ timeout: 120_000 });
}

async function useAndCheck(page, openPanel, { zone, effect = 'signIn$' }) {
  expect(await page.evaluate(() => 'Zone' in globalThis)).toBe(zone);

  await test.step('use the app', async () => {
    await page.getByLabel('User').pressSequentially('Ann');
    await page.getByLabel('Password').pressSequentially(PASSWORD);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await expect(page.getByText('Welcome, Ann')).toBeVisible();
    for (let visit = 0; visit < VISITS; visit++) {
      await page.getByLabel('Search').fill('Red');
      await expect(page.getByRole('link')).toHaveText(['Red fox']);
      await page.getByRole('link').click();
      await expect(page.getByRole('heading')).toHaveText('Red fox: One of 3');
      await page.getByRole('link', { name: 'Back' }).click();
      await expect(page.getByRole('link')).toHaveCount(3);
    }
  });

  await test.step('the panel shows a field by its name, and starts no change detection', async () => {
    const checks = () => page.evaluate('probe.stable().then(() => probe.checks)');
    const before = await checks();
    expect(before).toBeGreaterThan(0);
    const panel = await openPanel();
    await panel.getByRole('tab', { name: 'Subscriptions' }).click();
    await panel.getByRole('textbox', { name: 'Filter' }).fill('SessionEffects');
    await expect.soft(panel.getByText(`SessionEffects.${effect}`).first()).toBeVisible();
    await page.evaluate('void probe.tick()');
    await expect
      .poll(async () => outline(await recordingOf(page)))
      .toContainEqual(expect.stringMatching(/^take\(37\) src\/app\/app.ts:/));
    await panel.closeDevTools();
    expect(await checks()).toBe(before);
  });

  const recording = await recordingOf(page);
  const index = RecordingIndex.of(recording);
  const all = [...index.subscriptions.values()];
  const steps = all.filter((entry) => entry.step === entry);
  const at = ({ site }) => site && formatSite(site).replace(/^src\/app\/|:\d+$/g, '');

  await test.step('names and sites', () => {
    const named = steps.map(({ label }) => `${givenName(label)} ${at(label)}`);
    expect
      .soft(named)
      .toEqual(
        expect.arrayContaining([
          `SessionEffects.${effect} session.effects.ts:15`,
          'Login.user$ login.ts:16',
          'Search.results$ search.ts:23',
          'Foxes.search foxes.ts:13',
          'retryOnce retry-once.ts:5',
        ]),
      );
    const calls = new Set(steps.map(({ label }) => callOf(label)));
    expect
      .soft([...calls])
      .toEqual(
        expect.arrayContaining([
          'ofType(submitted)',
          'store.select(selectUser)',
          'debounceTime(50)',
          'takeUntilDestroyed',
        ]),
      );
    expect
      .soft(steps.map(({ start: { caller } }) => caller && `${callOf(caller)} ${at(caller)}`))
      .toEqual(expect.arrayContaining(['async(user$) login.html:1', 'async(strength$) login.html:10']));
    expect.soft(index.pipelines.map(({ label }) => givenName(label))).toContain(`SessionEffects.${effect}`);
    // The app uses neither: they are Angular's and NgRx's.
    expect
      .soft(all.map(({ label }) => label.operator))
      .toEqual(expect.arrayContaining(['concatMap', 'distinctUntilChanged']));
  });

  await test.step('components', () => {
    const details = [...index.components.values()].filter(({ name }) => name === 'Detail');
    expect.soft(details.map(({ end }) => end?.kind)).toEqual(Array(VISITS).fill('destroyed'));
    const inIf = steps.find(
      ({ start: { caller } }) => caller?.operator === 'async' && caller.args === 'strength$',
    );
    expect
      .soft(inIf?.component?.start)
      .toMatchObject({ name: 'Login', framework: 'angular', role: 'component' });
    const owners = steps
      .filter(({ label }) => label.variable === 'results$')
      .map(({ component }) => component?.name);
    expect.soft(owners).toEqual(Array(VISITS + 1).fill('Search'));
  });

  await test.step('requests', () => {
    const requests = [...index.requests.values()].map((request) => [
      requestName(request),
      request.step?.label.call,
      request.end?.status,
    ]);
    expect.soft(requests).toContainEqual(['POST /api/session', 'http.post', 200]);
    expect.soft(requests).toContainEqual(['GET /foxes.json?text=Red', 'http.get', 200]);
  });

  await test.step("the store's actions", () => {
    const [store] = index.programs.values();
    expect.soft([...index.programs.values()].map(({ start }) => start.store)).toEqual(['ngrx']);
    const actions = store.steps
      .map(({ event }) => JSON.stringify(event.value).match(/\[\w+] [\w ]+/)?.[0])
      .filter(Boolean);
    expect.soft(actions).toEqual(['[Login] Submitted', '[Session] Signed in']);
    const dispatch = store.steps.find(({ event }) => JSON.stringify(event.value).includes('Submitted'));
    expect.soft(at(dispatch.event.caller ?? {})).toBe('login.ts:20');
  });

  await test.step('the password is not in the trace, and the user is', () => {
    const file = serializeTrace({ recordings: [recording] });
    expect.soft(file).toContain('Ann');
    expect.soft(file).not.toContain(PASSWORD.slice(0, 6));
  });

  await test.step('nothing is dropped, and nothing is found in a healthy app', () => {
    expect.soft([...index.gaps, ...index.notices]).toEqual([]);
    const tenMinutesOn = { ...recording, now: recording.now + 600_000 };
    expect.soft(diagnose({ recordings: [tenMinutesOn] })).toEqual([]);
  });
}
