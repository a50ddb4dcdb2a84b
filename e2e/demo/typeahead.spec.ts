import { expect, NEVER, test } from './test.ts';

test('the typeahead aborts an overtaken request, retries, and outlives a failure', async ({
  page,
  demo,
  teascope,
}) => {
  const asked: string[] = [];
  page.on('request', (request) => asked.push(...new URL(request.url()).searchParams.getAll('text')));
  const field = page.getByLabel('Search foxes');
  await demo.open('typeahead', { latency: NEVER });

  await field.fill('arc');
  await expect(page.getByRole('status')).toHaveText('Searching…');
  await page.getByLabel('Latency').fill('0');
  const [aborted] = await Promise.all([page.waitForEvent('requestfailed'), field.fill('fennec')]);
  expect(aborted.url()).toContain('text=arc');
  await expect(page.getByRole('listitem')).toHaveText([/Fennec fox/]);

  await page.getByLabel('Fail requests').check();
  await field.fill('kit');
  await expect(page.getByRole('status')).toHaveText('The server is asleep (503)');
  await page.getByLabel('Fail requests').uncheck();
  await field.fill('owl');
  await expect(page.getByRole('status')).toHaveText('0 foxes');

  expect(asked).toEqual(['arc', 'fennec', 'kit', 'kit', 'kit', 'owl']);
  await expect(teascope).toHaveEmitted('query$', ['arc', 'fennec', 'kit', 'owl']);
});
