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

test('a value with a DOM node keeps no removed view alive, and is kept while its view is', async ({
  page,
  appUrl,
}) => {
  await page.goto(appUrl('fixtures/dom-values.ts'));
  await page.evaluate(() => {
    const ways = {
      click: (button) => Object.assign(button, { onclick: emit }).click(),
      element: (button) => emit(button),
      'beside the body': (button) => emit({ body: document.body, drop: { on: [button] } }),
      large: (button) => emit({ button, text: 'long'.repeat(10_000) }),
    };
    globalThis.refs = {};
    for (const [name, send] of Object.entries(ways)) {
      const view = document.body.appendChild(document.createElement('section'));
      send(view.appendChild(document.createElement('button')));
      view.remove();
      refs[name] = new WeakRef(view);
    }
    document.body.onmousedown = (event) => (emit(event), (refs['on the page'] = new WeakRef(event)));
    document.body.dispatchEvent(new MouseEvent('mousedown'));
  });
  const alive = async () => {
    await page.requestGC();
    return page.evaluate(() => Object.keys(refs).filter((name) => refs[name].deref()));
  };
  await expect.poll(alive).toEqual(['on the page']);
});
