import { preview } from '../../runtime/trace/preview.ts';
import { exported } from '../connection/story.ts';
import { expect, test } from '../support/index.ts';

test("a browser's own objects are shown, and none throws into the app", async ({
  page,
  openPanel,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/dom-values.ts'));
  await page.evaluate(
    async (urls) => {
      const [near, far] = await Promise.all(
        urls.map((src) => {
          const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src }));
          return new Promise((loaded) => (frame.onload = () => loaded(frame.contentWindow)));
        }),
      );
      const button = Object.assign(document.createElement('button'), { id: 'go', onclick: emit });
      [button, document, window, far, { far }, far.location, new near.TypeError('near')].forEach(emit);
      emit(new Response('', { status: 404 }));
      button.click();
    },
    [false, true].map((crossOrigin) => appUrl('../connection/fixtures/empty.html', { crossOrigin })),
  );
  const panel = await openPanel();
  await panel.getByRole('tab', { name: 'Subscriptions' }).click();
  await expect(panel.getByRole('tabpanel')).toContainText('PointerEvent');

  const [{ events }] = await exported(panel);
  expect(events.filter(({ kind }) => kind === 'next').map(({ value }) => preview(value, 50))).toEqual([
    '<button#go>',
    'HTMLDocument',
    'Window',
    'Window (cross-origin)',
    '{far: Window (cross-origin)}',
    '(unreadable)',
    'TypeError: near',
    'Response {status: 404, statusText: "", ok: false,…',
    'PointerEvent {type: "click", target: <button#go>,…',
  ]);
});
