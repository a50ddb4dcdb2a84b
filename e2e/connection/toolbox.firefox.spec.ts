import { parseTrace } from 'teascope/trace';
import { expect, test, type Toolbox } from '../support/firefox/index.ts';
import { storyOf } from './story.ts';

const status = async ({ panel }: Toolbox): Promise<string> =>
  (await panel.texts('.status [role=status]')).join();

async function expectStories(toolbox: Toolbox, ...stories: string[]): Promise<void> {
  await expect.poll(() => status(toolbox)).toBe('Connected');
  const exported = async (): Promise<string[]> => {
    await toolbox.panel.click('button[aria-label="Export trace"]');
    return parseTrace(await toolbox.takeDownload())
      .recordings.map(storyOf)
      .sort();
  };
  await expect.poll(exported).toEqual(stories.sort());
}

test('the background is stopped in mid-stream, 20 times over', async ({ toolbox, appUrl }) => {
  const { page, panel } = toolbox;
  await toolbox.goTo(appUrl('fixtures/counting.ts'));
  await toolbox.open();
  await expectStories(toolbox, 'page 1-10');
  await panel.run(`
    const element = document.querySelector('.status [role=status]');
    const note = () => (document.title += ' ' + element.textContent);
    new MutationObserver(note).observe(element, { attributeFilter: ['data-state'] });`);

  await page.run('window.counting.pour()');
  for (let round = 0; round < 20; round++) {
    await panel.run(`document.title = ''`);
    await toolbox.stopBackground();
    await expect
      .poll(() => panel.run('return document.title'), { intervals: [50] })
      .toBe('Reconnecting… Connected');
  }
  await expectStories(toolbox, `page 1-${await page.run('return window.counting.stop()')}`);
});

test('reload, navigation and the back/forward cache', async ({ toolbox, appUrl }) => {
  await toolbox.goTo(appUrl('fixtures/empty.html'));
  await toolbox.open();
  await expect.poll(() => status(toolbox)).toBe('No runtime');
  await toolbox.panel.click('label', 'Preserve log');

  await toolbox.goTo(appUrl('fixtures/counting.ts'));
  await expectStories(toolbox, 'page 1-10');
  await toolbox.reload();
  await expectStories(toolbox, 'page 1-11', 'page 1-10');

  await toolbox.goTo(`${appUrl('fixtures/counting.ts', { crossOrigin: true })}#100`);
  await expectStories(toolbox, 'page 1-11', 'page 1-11', 'page 101-110');
  await toolbox.goBack();
  await expectStories(toolbox, 'page 1-11', 'page 1-20', 'page 101-111');
});

test('a page that is left in mid-stream stays in the back/forward cache', async ({ toolbox, appUrl }) => {
  await toolbox.goTo(appUrl('fixtures/pouring.ts'));
  await toolbox.open();
  const first = await toolbox.documentId();
  for (let trip = 1; trip <= 15; trip++) {
    await expect.poll(() => status(toolbox), { intervals: [50] }).toBe('Connected');
    await toolbox.goTo(appUrl('fixtures/empty.html', { crossOrigin: true }));
    await toolbox.goBack();
    expect(await toolbox.documentId(), `the document after trip ${trip}`).toBe(first);
  }
  await expectStories(toolbox, `page 1-${await toolbox.page.run('return window.counting.stop()')}`);
});

test('a cross-origin frame and a worker', async ({ toolbox, appUrl }) => {
  await toolbox.goTo(appUrl('fixtures/counting.ts'));
  await toolbox.open();
  await toolbox.page.run(`
    const frame = document.body.appendChild(document.createElement('iframe'));
    frame.src = '${appUrl('fixtures/counting.ts', { crossOrigin: true })}#100';
    window.eval("worker = new Worker('worker.ts#200', { type: 'module' })");`);
  await expectStories(toolbox, 'page 1-10', 'frame 101-110', 'worker 201-210');
});

test('the extension is reloaded under an open page', async ({ toolbox, appUrl }) => {
  await toolbox.goTo(appUrl('fixtures/counting.ts'));
  await toolbox.open();
  await expectStories(toolbox, 'page 1-10');

  await toolbox.reloadExtension();
  await toolbox.open();
  await expect
    .poll(async () => (await toolbox.panel.texts('[role=alert]')).join())
    .toContain('Reload the page');
  expect(await toolbox.page.run('return window.counting.emit(1)'), 'the app runs on').toBe(11);
  await toolbox.reload();
  await expectStories(toolbox, 'page 1-10');
});
