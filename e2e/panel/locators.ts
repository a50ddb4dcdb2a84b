import type { Page } from '@playwright/test';
import type { Panel } from '../support/index.ts';

export { status } from '../connection/story.ts';

export const button = (panel: Panel, name: string) => panel.getByRole('button', { name, exact: true });

export const messages = (panel: Panel) =>
  panel.getByRole('listbox', { name: 'Messages' }).getByRole('option');

/** A message, by a word in its row. */
export const message = (panel: Panel, text: string) =>
  messages(panel)
    .filter({ hasText: new RegExp(text) })
    .locator('.type');

export const inspector = (panel: Panel) => panel.getByRole('complementary', { name: 'Inspector' });

export const section = (panel: Panel, name: string) =>
  inspector(panel).getByRole('region', { name, exact: true });

export const openTab = (panel: Panel, name: string) => panel.getByRole('tab', { name }).click();

export const chooseFile = (panel: Panel, name: string, contents: string | Buffer) =>
  panel
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(contents) });

/** Sends messages to the program of fixtures/shop.ts. */
export const dispatch = (page: Page, ...msgs: object[]) =>
  page.evaluate((all) => all.forEach((msg) => globalThis.shop.dispatch(msg)), msgs);

export const added = (name: string) => ({ type: 'Added', name });

/** What is on the clipboard, found as a user would: by pasting it into a page. */
export async function pasted(page: Page): Promise<string> {
  const area = await page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await area.press('ControlOrMeta+V');
  return area.evaluate((element) => (element.remove(), element.value));
}
