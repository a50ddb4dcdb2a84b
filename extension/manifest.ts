export const BROWSERS = ['chrome', 'firefox'] as const;
export type Browser = (typeof BROWSERS)[number];

export const FIREFOX_ID = 'teascope@teascope.invalid';

const specifics = {
  chrome: {
    // The first with the `light-dark()` colours of the panel's theme.
    minimum_chrome_version: '123',
    background: { service_worker: 'background.js' },
  },
  firefox: {
    background: { scripts: ['background.js'] },
    browser_specific_settings: {
      // The first versions that know `data_collection_permissions`.
      gecko: {
        id: FIREFOX_ID,
        strict_min_version: '142.0',
        data_collection_permissions: { required: ['none'] },
      },
    },
  },
};

/** There is no `permissions` key: a content script and a DevTools page are all that the extension needs. */
export function manifestFor(browser: Browser, about: { version: string; description: string }): object {
  return {
    manifest_version: 3,
    name: 'Teascope',
    version: about.version,
    description: about.description,
    icons: Object.fromEntries([16, 32, 48, 128].map((size) => [size, `icons/${size}.png`])),
    devtools_page: 'devtools/devtools.html',
    content_scripts: [
      {
        matches: ['<all_urls>'],
        js: ['content-script.js'],
        run_at: 'document_start',
        all_frames: true,
        match_about_blank: true,
        match_origin_as_fallback: true,
      },
    ],
    content_security_policy: {
      extension_pages:
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'",
    },
    ...specifics[browser],
  };
}
