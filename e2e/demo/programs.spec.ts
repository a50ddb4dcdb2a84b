import { click, expect, NEVER, test } from './test.ts';

test('the counter counts, and stops at zero', async ({ page, demo, teascope }) => {
  await demo.open('counter');
  for (const name of ['Increment', 'Increment', 'Decrement']) await click(page, name);
  await expect(page.getByLabel('Count', { exact: true })).toHaveText('1');
  await click(page, 'Reset');
  for (const name of ['Decrement', 'Reset']) await expect(page.getByRole('button', { name })).toBeDisabled();
  await expect(teascope).toHaveReceived('counter', ['Increment', 'Increment', 'Decrement', 'Reset']);
  await expect(teascope).toHaveModel('counter', { count: 0 });
});

test('the fox service fails, retries, and aborts a request that is overtaken', async ({
  page,
  demo,
  teascope,
}) => {
  await demo.open('fox', { fail: '' });
  await expect(page.getByRole('alert')).toHaveText('The server is asleep (503)');
  await page.getByLabel('Fail requests').uncheck();
  await click(page, 'Retry');
  await expect(page.getByRole('heading', { name: 'Red fox' })).toBeVisible();

  await page.getByLabel('Latency').fill(NEVER);
  await click(page, 'Next fox');
  await expect(page.getByText('Looking for a fox')).toBeVisible();
  await page.getByLabel('Latency').fill('0');
  const [aborted] = await Promise.all([page.waitForEvent('requestfailed'), click(page, 'Next fox')]);
  expect(aborted.url()).toContain('number=1');
  await expect(page.getByRole('heading', { name: 'Fennec fox' })).toBeVisible();
  await expect(teascope).toHaveReceived('fox', ['Failed', 'Retry', 'Loaded', 'Next', 'Next', 'Loaded']);
});

test('the clock has a sub only while it runs', async ({ page, demo, teascope }) => {
  await demo.open('clock');
  await expect(page.getByRole('timer')).toHaveText('0:00');
  const since = await teascope.mark();
  await click(page, 'Start');
  await expect(teascope).toHaveReceived('clock', ['Start', 'Tick']);
  await expect(teascope).not.toHaveNoOpenSubscriptions({ since });
  await click(page, 'Stop');
  await expect(page.getByRole('timer')).not.toHaveText('0:00');
  await expect(teascope).toHaveNoOpenSubscriptions({ since });
  // Left running, for leaving the page to stop.
  await click(page, 'Start');
});

test('sign-up validates, moves between its forms, and survives a failure', async ({
  page,
  demo,
  teascope,
}) => {
  await demo.open('sign-up');
  await click(page, 'Continue');
  await expect(page.getByRole('alert')).toHaveText([/Enter an email/, /8 characters/]);
  await page.getByLabel('Email').fill('taken@example.com');
  await page.getByLabel('Password').fill('long enough');
  await click(page, 'Continue');
  await expect(page.getByRole('alert')).toHaveText('That email already has an account.');

  await page.getByLabel('Email').fill('fox@example.com');
  await click(page, 'Continue');
  await click(page, 'Back');
  await expect(page.getByLabel('Email')).toHaveValue('fox@example.com');
  await click(page, 'Continue');
  await page.getByLabel('Name').fill('<b>Vix</b>');
  await page.getByLabel('Fail requests').check();
  await click(page, 'Create account');
  await expect(page.getByRole('alert')).toHaveText(/asleep/);
  await page.getByLabel('Fail requests').uncheck();
  await click(page, 'Create account');
  await expect(page.getByRole('heading', { name: 'Welcome, <b>Vix</b>' })).toBeVisible();
  await expect(teascope).toHaveModel('sign-up', expect.objectContaining({ screen: 'welcome' }));
});

test('the chat talks, reconnects after a drop, and closes its socket', async ({ page, demo, teascope }) => {
  const sockets = [];
  page.on('websocket', (socket) => socket.url().includes('/api/chat') && sockets.push(socket));
  async function say(text: string) {
    await page.getByLabel('Message').fill(text);
    await click(page, 'Send');
  }
  await demo.open('chat');
  await say('hello');
  await expect(page.getByRole('listitem')).toHaveText([/Welcome/, 'Guest hello', 'Fox You said “hello”.']);
  await say('/drop');
  await expect(teascope).toHaveReceived('chat', ['Opened', 'Dropped', 'Connect', 'Opened']);
  await expect(page.getByRole('status')).toHaveText('Online');
  await page.getByRole('link', { name: 'Counter' }).click();
  await expect.poll(() => sockets.map((socket) => socket.isClosed())).toEqual([true, true]);
});
