import { expect, installedVitePlugin, test } from './project.ts';

for (const [what, rxjs, notice] of [
  ['a second copy of RxJS', undefined, 'This page has two copies of RxJS'],
  ['RxJS 6', 'node_modules/rxjs6', 'This app uses RxJS 6 or older'],
]) {
  test(`${what} is reported in the console and the panel, and the app runs as before`, async ({
    page,
    project,
    serve,
    openPanel,
  }) => {
    const root = project(
      'copies',
      rxjs ? { rxjs, 'other-rxjs': rxjs } : { 'other-rxjs': 'node_modules/rxjs' },
    );
    const warnings = [];
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    await page.goto(await serve(root, [await installedVitePlugin(root)]));
    await expect(page).toHaveTitle('App 2 4 5');
    expect(warnings).toEqual([expect.stringContaining(`Teascope: ${notice}`)]);
    await expect((await openPanel()).getByTitle(notice)).toBeVisible();
  });
}
