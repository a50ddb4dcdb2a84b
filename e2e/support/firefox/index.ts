/**
 * The way into the panel in Firefox's real toolbox, for specs named `*.firefox.spec.ts`. Playwright cannot drive a
 * stock Firefox, so there are no locators here: elements are found by CSS, and optionally by text that they contain.
 * With no Firefox these specs are skipped, unless TEASCOPE_REQUIRE_FIREFOX is set.
 */
import { expect } from '@playwright/test';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { FIREFOX_ID } from '../../../extension/manifest.ts';
import { findFirefox, HOW_TO_GET_FIREFOX } from '../../../scripts/browsers.ts';
import { test as base } from '../servers.ts';
import { launchFirefox, type Firefox } from './launch.ts';

/** The page, or the panel. Actions wait for their element, and are real input. */
export interface Surface {
  /** Runs the body of a function there. */
  run<Result>(body: string): Promise<Result>;
  /** The text of each element that matches. */
  texts(css: string): Promise<string[]>;
  click(css: string, text?: string): Promise<void>;
  type(css: string, keys: string): Promise<void>;
}

export interface Toolbox {
  readonly page: Surface;
  readonly panel: Surface;
  /**
   * These leave a page fit for the back/forward cache. Running a script in it would not, and nor would the address bar
   * and the back button, which abort any script that happens to be running and then bar its page.
   */
  goTo(url: string): Promise<void>;
  goBack(): Promise<void>;
  reload(): Promise<void>;
  /** Tells a document that was restored from one that was loaded anew. */
  documentId(): Promise<number>;
  open(): Promise<void>;
  close(): Promise<void>;
  stopBackground(): Promise<void>;
  reloadExtension(): Promise<void>;
  /** Waits for a download to finish, and takes it. */
  takeDownload(): Promise<Buffer>;
}

/** What every privileged script starts with. */
const PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const { extension } = WebExtensionPolicy.getByID('${FIREFOX_ID}');
  const actorOf = (browser) => browser.browsingContext.currentWindowGlobal.getActor('MarionetteCommands');
  const context = () => gBrowser.selectedBrowser.browsingContext;
  const page = () => actorOf(gBrowser.selectedBrowser);
  const panelView = () => [...extension.views].find((view) => view.viewType === 'devtools_panel');
  const panel = () => actorOf(panelView().xulBrowser);
  const until = async (look) => {
    while (!look()) await new Promise((resolve) => setTimeout(resolve, 50));
    return look();
  };
  const capabilities = { toJSON: () => ({}) };
`;

export const test = base.extend<{ toolbox: Toolbox }, { firefox: Firefox | undefined }>({
  firefox: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const program = findFirefox();
      if (!program && process.env.TEASCOPE_REQUIRE_FIREFOX) throw new Error(HOW_TO_GET_FIREFOX);
      const firefox = program ? await launchFirefox(program) : undefined;
      await use(firefox);
      await firefox?.close();
    },
    { scope: 'worker', timeout: 240_000 },
  ],

  toolbox: async ({ firefox }, use, testInfo) => {
    testInfo.skip(!firefox, `No Firefox was found. ${HOW_TO_GET_FIREFOX}`);
    const toolbox = await toolboxOf(firefox!);
    await use(toolbox);
    await toolbox.panel.run('localStorage.clear()').catch(() => {});
    await toolbox.close();
    await toolbox.goTo('about:blank');
  },
});

export { expect };

async function toolboxOf({ marionette, downloads }: Firefox): Promise<Toolbox> {
  await marionette.send('Marionette:SetContext', { value: 'chrome' });

  async function privileged<Result>(body: string, ...args: unknown[]): Promise<Result> {
    const script = `${PRELUDE} return (async (...args) => { ${body} })(...arguments);`;
    return (await marionette.send<{ value: Result }>('WebDriver:ExecuteScript', { script, args })).value;
  }

  function surface(actor: string): Surface {
    const run = <Result>(body: string): Promise<Result> =>
      privileged(`return ${actor}.executeScript(args[0], [], { timeout: 60000 })`, body);
    const all = (css: string): string => `[...document.querySelectorAll(${JSON.stringify(css)})]`;

    async function act(css: string, text: string, action: string, keys = ''): Promise<void> {
      const find = `return ${all(css)}.find((one) => one.textContent.includes(${JSON.stringify(text)}))`;
      const script = `
        const element = await ${actor}.executeScript(args[0], [], { timeout: 60000 });
        if (!element) throw new Error('Nothing matches ' + args[2]);
        await ${actor}.${action};`;
      await expect(() => privileged(script, find, keys, `${css} ${text}`)).toPass({ timeout: 45_000 });
    }

    return {
      run,
      texts: (css) => run(`return ${all(css)}.map((one) => one.textContent)`),
      click: (css, text = '') => act(css, text, 'clickElement(element, capabilities)'),
      type: (css, keys) => act(css, '', 'sendKeysToElement(element, args[1], capabilities)', keys),
    };
  }

  const navigate = (how: string, ...args: unknown[]): Promise<void> =>
    privileged(
      `const shown = () => context().currentWindowGlobal?.innerWindowId;
       const before = shown();
       ${how};
       await until(() => shown() && shown() !== before && !gBrowser.selectedBrowser.webProgress.isLoadingDocument);`,
      ...args,
    );

  return {
    page: surface('page()'),
    panel: surface('panel()'),
    goTo: (url) =>
      navigate(
        'context().loadURI(Services.io.newURI(args[0]), { triggeringPrincipal: Services.scriptSecurityManager.getSystemPrincipal() })',
        url,
      ),
    goBack: () => navigate('context().goBack()'),
    reload: () => navigate('gBrowser.selectedBrowser.reload()'),
    documentId: () => privileged('return context().currentWindowGlobal.innerWindowId'),
    open: () =>
      privileged(`
        const toolbox = await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'storage' });
        const tool = await until(() => toolbox.getAdditionalTools().find((one) => one.extensionId === extension.id));
        await toolbox.selectTool(tool.id);
        await until(panelView);`),
    close: () => privileged('await gDevTools.closeToolboxForTab(gBrowser.selectedTab)'),
    stopBackground: () =>
      privileged(`
        await until(() => extension.backgroundState === 'running');
        await extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true });`),
    reloadExtension: () =>
      privileged(`
        const { AddonManager } = ChromeUtils.importESModule('resource://gre/modules/AddonManager.sys.mjs');
        await (await AddonManager.getAddonByID(extension.id)).reload();
        await until(() => ![undefined, extension].includes(WebExtensionPolicy.getByID(extension.id)?.extension));`),
    async takeDownload() {
      const finished = `
        const { Downloads } = ChromeUtils.importESModule('resource://gre/modules/Downloads.sys.mjs');
        const list = await Downloads.getList(Downloads.ALL);
        const download = (await list.getAll()).find((one) => one.succeeded);
        if (download) await list.remove(download);
        return Boolean(download);`;
      await expect.poll(() => privileged(finished), { message: 'a download should finish' }).toBe(true);
      const file = join(downloads, (await readdir(downloads))[0]!);
      const bytes = await readFile(file);
      await rm(file);
      return bytes;
    },
  };
}
