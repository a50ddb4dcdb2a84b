import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Panel } from '../support/index.ts';

/** AxeBuilder takes a whole page, which here would be DevTools itself. */
export async function seriousViolations(panel: Panel): Promise<string[]> {
  if (!(await panel.evaluate(() => 'axe' in globalThis))) {
    await panel.evaluate(
      await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'),
    );
  }
  const { violations } = await panel.evaluate(() => axe.run('.teascope', { resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
