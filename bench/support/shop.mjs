import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { watchThread } from './hosts.mjs';
import { builtShop, printed, shopWorkspace } from './shop-workspace.mjs';

const ROWS = 300;

const teas = Array.from({ length: ROWS }, (_tea, id) => ({
  id,
  name: `Tea number ${id}`,
  notes: `Picked in week ${id % 52}, with a taste that lasts for ${id % 7} cups.`,
  price: 4 + (id % 40) / 4,
  tags: ['green', 'black', 'loose', 'spring'].slice(id % 3),
  grower: { name: `Garden ${id % 23}`, region: `Valley ${id % 5}` },
}));

/** Resolves a frame after the page shows `count` of `selector`. */
function shown([selector, count]) {
  return new Promise((done) => {
    const look = () =>
      document.querySelectorAll(selector).length === count
        ? requestAnimationFrame(() => setTimeout(done))
        : setTimeout(look, 10);
    look();
  });
}

/** Lets a page's clock be moved on, so that the recorder ages its history as it would at a user's pace. */
function installSkippableClock() {
  const now = performance.now.bind(performance);
  let skipped = 0;
  let last = 0;
  performance.now = () => now() + skipped;
  globalThis.skipToNextSecond = () => {
    skipped += Math.max(last + 1000 - performance.now(), 0);
    last = performance.now();
  };
}

/** Serves the API, and the built app if there is a `folder`. Gives its address. */
async function startServer(folder) {
  const server = createServer(({ url }, response) => {
    const [path] = url.split('?');
    if (path.startsWith('/api/')) return response.end(JSON.stringify(teas[path.split('/')[3]] ?? teas));
    const isFile = /^\/[\w.-]+\.(js|map)$/.test(path);
    response.setHeader('Content-Type', isFile ? 'text/javascript' : 'text/html');
    response.end(readFileSync(join(folder, isFile ? path : 'index.html')));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** The built app, open in a page of `context`. */
export async function openShop(context, tool) {
  return openAt(context, await startServer(await builtShop(tool)));
}

/** The same under `ng serve`, for `plain` or `teascope`. Call `stop` afterwards. */
export async function openServedShop(context, tool) {
  const { folder, serve } = await shopWorkspace(tool);
  writeFileSync(join(folder, 'proxy.json'), JSON.stringify({ '/api': { target: await startServer() } }));
  const server = serve('--proxy-config', 'proxy.json');
  const stop = () => server.kill();
  try {
    return { ...(await openAt(context, await printed(server, /http:\/\/127\.0\.0\.1:\d+/))), stop };
  } catch (error) {
    stop();
    throw error;
  }
}

async function openAt(context, address) {
  const page = await context.newPage();
  page.on('pageerror', console.error);
  const spent = await watchThread(page);
  await page.addInitScript(installSkippableClock);
  const follow = (link) =>
    page.evaluate((selector) => {
      skipToNextSecond();
      document.querySelector(selector).click();
    }, link);
  let visits = 0;

  async function load() {
    await page.goto(address);
    await page.evaluate(shown, ['tea-row', ROWS]);
  }

  await load();
  return {
    page,
    spent,
    load,
    /** Two navigations, a second apart by the page's clock: to a tea's page, and back to the list. */
    async visit() {
      await follow(`tea-row:nth-of-type(${(visits++ % ROWS) + 1}) a`);
      await page.evaluate(shown, ['form', 1]);
      await follow('nav a');
      await page.evaluate(shown, ['tea-row', ROWS]);
    },
  };
}
