import { expect, test } from '../support/index.ts';

test("a site opens in DevTools' source view, at its line", async ({ page, openPanel, demoUrl }) => {
  await page.goto(`${demoUrl}#/typeahead`);
  const panel = await openPanel();
  await panel.getByRole('tab', { name: 'Marbles' }).click();
  await panel.getByRole('rowheader', { name: /^debounceTime/ }).click();
  await panel
    .getByRole('complementary', { name: 'Inspector' })
    .getByText(/search\.ts:\d+/)
    .first()
    .click();

  const editor = panel.page().locator('.cm-content');
  await expect(editor).toContainText('debounceTime');
  const caretLine = (): Promise<string> =>
    editor.evaluate(
      (element) =>
        element.getRootNode().getSelection().anchorNode?.parentElement.closest('.cm-line')?.textContent,
    );
  await expect.poll(caretLine).toMatch(/debounceTime.*250/);
});
