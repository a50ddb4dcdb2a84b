import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { expect, test, vitePlugins } from './project.ts';
import { outlineOf, recordingOf } from './recording.ts';

for (const [how, pluginFor] of Object.entries(vitePlugins)) {
  test(`Vue and Svelte components are named, and a hot update keeps the recording and the panel (${how})`, async ({
    page,
    project,
    serve,
    openPanel,
  }) => {
    const root = project('components', { vue: 'node_modules/vue', svelte: 'node_modules/svelte' });
    const edit = (file, from, to) =>
      writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(from, to));
    await page.goto(await serve(root, [vue(), svelte({ configFile: false }), await pluginFor(root)]));
    await expect(page.getByRole('paragraph')).toHaveText(['Vue says HELLO', 'Svelte says 12:30 hours']);
    const before = [
      'shout$ = map(fn) Greeting.vue:12:27 <- Greeting.vue:13:29',
      '  word$ = BehaviorSubject(word) Greeting.vue:11:15',
      // Svelte itself subscribes to a store.
      expect.stringMatching(/^minutes = startWith\(30\) Clock.svelte:8:30/),
      '  NEVER',
    ];
    expect(await outlineOf(page)).toEqual(before);

    const panel = await openPanel();
    await panel.getByRole('tab', { name: 'Subscriptions' }).click();
    await expect(panel.getByRole('row', { name: /minutes/ })).toBeVisible();

    edit('Greeting.vue', /shout\$ = (.*)Upper(.*)shout\$/s, 'whisper = $1Lower$2whisper');
    await expect(page.getByText('Vue says hello', { exact: true })).toBeVisible();
    edit('Clock.svelte', 'startWith(30)', 'startWith(45)');
    await expect(page.getByText('Svelte says 12:45')).toBeVisible();
    await expect(panel.getByRole('row', { name: /whisper/ })).toBeVisible();
    expect(await outlineOf(page)).toEqual([
      ...before,
      'whisper = map(fn) Greeting.vue:12:28 <- Greeting.vue:13:30',
      before[1],
      expect.stringContaining('startWith(45)'),
      '  NEVER',
    ]);
    const { events } = await recordingOf(page);
    const updates = events.filter(({ trigger }) => trigger === 'hot-update');
    expect(updates.map(({ text }) => text)).toEqual(['Greeting.vue', 'Clock.svelte']);
  });
}
