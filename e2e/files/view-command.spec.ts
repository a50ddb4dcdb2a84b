import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { serializeTrace } from 'teascope/trace';
import { fromRoot } from '../../scripts/project.ts';
import { expect, test } from '../fixture/test.ts';
import { expectEveryView } from './views.ts';

test('teascope view shows a trace in every view, and asks nothing of any other address', async ({
  page,
  appUrl,
  teascope,
}, testInfo) => {
  await page.goto(appUrl('fixtures/app.ts'));
  const path = testInfo.outputPath('votes & ballots.jsonl');
  await writeFile(path, serializeTrace(await teascope.trace()));

  const command = spawn(process.execPath, [fromRoot('dist/runtime/cli/main.js'), 'view', path]);
  try {
    const [url] = await once(createInterface(command.stdout), 'line');
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const trouble = [];
    page.on('pageerror', ({ message }) => trouble.push(message));
    page.on('console', (line) => line.type() === 'error' && trouble.push(line.text()));
    page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));

    await page.goto(url);
    await expect(page).toHaveTitle('votes & ballots.jsonl - Teascope');
    await expectEveryView(page);
    expect((await page.locator('.teascope').boundingBox()).height).toBe(page.viewportSize().height);
    expect(trouble).toEqual([]);
  } finally {
    command.kill();
  }
});
