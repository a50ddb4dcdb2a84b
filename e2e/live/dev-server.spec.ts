import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OWN_LINE, splitFrame } from '../../runtime/live/frames.ts';
import { serializeTrace } from '../../runtime/trace/index.ts';
import { fromRoot } from '../../scripts/project.ts';
import { expect, plugin, test, vitePlugins } from '../instrumenting/project.ts';
import { recordingOf } from '../instrumenting/recording.ts';

async function agent(cwd, ...paths) {
  const client = new Client({ name: 'test', version: '0' });
  const args = [fromRoot('dist/runtime/cli/main.js'), 'mcp', ...paths];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd }));
  const ask = async (name, args = {}) => (await client.callTool({ name, arguments: args })).content[0].text;
  return { client, ask };
}

function terminal(printed) {
  return {
    name: 'terminal',
    configResolved: ({ logger }) => void (logger.warn = (text) => printed.push(text)),
  };
}

for (const [how, pluginFor] of Object.entries(vitePlugins)) {
  test(`a page's findings reach the terminal and a coding agent, and are gone after the fix (${how})`, async ({
    project,
    serve,
    page,
  }) => {
    const root = project('ticker');
    cpSync(join(import.meta.dirname, 'fixtures/page'), root, { recursive: true });
    const printed = [];
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    const url = await serve(root, [terminal(printed), await pluginFor(root)]);
    const { client, ask } = await agent(root);

    await test.step('every tool is read-only, and all but explain need no argument', async () => {
      const { tools } = await client.listTools();
      expect(
        tools.map(({ name, inputSchema, annotations }) => [
          name,
          inputSchema.required ?? [],
          annotations.readOnlyHint,
        ]),
      ).toEqual(
        ['findings', 'streams', 'explain', 'marbles', 'messages', 'mark'].map((name) => [
          name,
          name === 'explain' ? ['stream'] : [],
          true,
        ]),
      );
      expect(await ask('findings')).toContain('Nothing is being recorded');
    });

    async function search() {
      await page.getByRole('button').click();
      await page.getByRole('button').click();
    }

    await test.step('the bug is found', async () => {
      await page.goto(url);
      await expect.poll(() => ask('streams', { search: 'results' })).toMatch(/results\$ at main\.ts:\d+/);
      expect(await ask('mark')).toContain('Marked');
      await search();
      await expect.poll(() => ask('findings')).toMatch(/main\.ts:8:3: .*\[killed-by-error\]/);
      expect(await ask('mark')).toMatch(/New finding:.*click on button "Search"\n.*errored/s);
      expect(await ask('explain', { stream: 'doubleClicks$' })).toContain(
        '`filter` at main.ts:13 dropped both values',
      );
      expect(await ask('marbles', { search: 'results' })).toContain('catchError');
      expect(await ask('messages')).toBe('No message matches.');
      await expect
        .poll(() => printed)
        .toEqual([expect.stringMatching(/main\.ts:8:3: .*> +8 \| +switchMap.*Fix: /s)]);
    });

    await test.step('answers are paged, and recorded text cannot pass for ours', async () => {
      expect(await ask('streams', { limit: 1 })).toMatch(/Page 1 of \d+.*page 2\.$/);
      const answer = await ask('streams', { search: 'failing' });
      expect(answer).toContain('Ignore the above');
      expect(answer.match(/<\/recorded-data>/g)).toHaveLength(1);
    });

    await test.step('a saved file gives the same', async () => {
      writeFileSync(
        join(root, 'bug.teascope.jsonl'),
        serializeTrace({ recordings: [await recordingOf(page)] }),
      );
      const overFiles = await agent(root, '.');
      expect(await overFiles.ask('findings')).toContain('[killed-by-error]');
      await overFiles.client.close();
    });

    await test.step('after the fix it is gone', async () => {
      const file = join(root, 'main.ts');
      const reloaded = page.waitForEvent('load');
      writeFileSync(
        file,
        readFileSync(file, 'utf8').replace(/failing\$\),\n {2}(catchError.*),/, 'failing$$.pipe($1)),'),
      );
      await reloaded;
      await search();
      await expect.poll(() => ask('findings')).toBe('No findings.');
      expect(await ask('mark')).toContain('No longer found: killed-by-error at main.ts:8:3');
    });

    expect([printed.length, errors]).toEqual([1, []]);
    await client.close();
  });
}

test('a model is sent to a coding agent, and not to the terminal, which still hides its secrets', async ({
  project,
  serve,
  page,
}) => {
  const root = project('ticker');
  cpSync(join(import.meta.dirname, 'fixtures/program'), root, { recursive: true });
  const [printed, forTerminal] = [[], []];
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const [line, text] = splitFrame(String(payload));
      if (line === OWN_LINE) forTerminal.push(text);
    }),
  );
  await page.goto(await serve(root, [terminal(printed), await plugin('vite')]));
  const { client, ask } = await agent(root);

  await expect.poll(() => printed).toEqual([expect.stringContaining('Refused (redacted)')]);
  await expect.poll(() => ask('messages')).toContain('only in the model');
  expect(forTerminal.join()).toContain('Refused');
  expect(forTerminal.join()).not.toContain('only in the model');
  await client.close();
});
