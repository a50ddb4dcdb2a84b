import { seriousViolations } from '../panel/axe.ts';
import { expect, test, type Panel } from '../support/index.ts';

/** Waits for DevTools to show a file in its own Sources panel. */
export async function expectSource(panel: Panel, file: string): Promise<void> {
  await expect(panel.page().getByRole('tab', { name: file, selected: true })).toBeVisible();
}

/** Checks a view in both themes, narrow and low: nothing spills out of it, and axe finds nothing serious. */
export async function expectFinished(panel: Panel, selector: string): Promise<void> {
  const looks = [
    { theme: 'dark', width: 555, height: 700 },
    { theme: 'light', width: 1200, height: 250 },
  ] as const;
  for (const look of looks) {
    await test.step(`it fits and is accessible: ${look.theme}, ${look.width} by ${look.height}`, async () => {
      await panel.setLook(look);
      const spill = await panel
        .locator(selector)
        .evaluate((view) => [view.scrollWidth - view.clientWidth, view.scrollHeight - view.clientHeight]);
      expect(spill).toEqual([0, 0]);
      expect(await seriousViolations(panel)).toEqual([]);
    });
  }
  await panel.setLook({ height: 700 });
}
