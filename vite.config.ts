import { resolve } from 'node:path';
import type { InlineConfig, Plugin } from 'vite';

/** The builds that `npm run build` runs through Vite. The demo's configuration is in demo-app/. */

/** The licences of the packages that are bundled. */
const NOTICES = { fileName: 'THIRD-PARTY-NOTICES.md' };

const source = (path: string): string => resolve(import.meta.dirname, 'extension', path);

function config(build: InlineConfig['build'], plugins: Plugin[] = []): InlineConfig {
  return {
    configFile: false,
    root: source('.'),
    publicDir: false,
    logLevel: 'warn',
    plugins: [noHtmlSink(), ...plugins],
    build: {
      target: ['chrome123', 'firefox128', 'safari17.5'],
      emptyOutDir: false,
      reportCompressedSize: false,
      ...build,
    },
  };
}

/** The DevTools page and the panel. */
export function extensionPages(outDir: string): InlineConfig {
  return config({
    outDir,
    license: NOTICES,
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: [source('devtools/devtools.html'), source('devtools/panel.html')] },
  });
}

/** A content script cannot be a module, so each script is built whole, on its own. */
export function extensionScript(outDir: string, name: 'background' | 'content-script'): InlineConfig {
  return config({
    outDir,
    rolldownOptions: {
      input: source(`${name}.ts`),
      output: { format: 'iife', entryFileNames: `${name}.js` },
    },
  });
}

/** `teascope/panel`: one module with no imports, and a copy of RxJS that the recorder never sees. */
export function embeddedPanel(outDir: string): InlineConfig {
  return config(
    {
      outDir,
      license: NOTICES,
      lib: { entry: source('embedded/index.ts'), formats: ['es'], fileName: 'index' },
      rolldownOptions: { output: { codeSplitting: false } },
    },
    [stylesAsConstant('PANEL_STYLES')],
  );
}

function stylesAsConstant(name: string): Plugin {
  return {
    name: 'styles-as-constant',
    enforce: 'post',
    generateBundle(_options, bundle) {
      const { 'index.css': styles, 'index.js': script } = bundle;
      if (styles?.type !== 'asset' || script?.type !== 'chunk')
        throw new Error('The panel has no stylesheet.');
      script.code = `const ${name} = ${JSON.stringify(String(styles.source))};\n${script.code}`;
      delete bundle['index.css'];
    },
  };
}

/** The panel shows a page's text and never HTML. With Preact's one way to set HTML taken out, it cannot. */
function noHtmlSink(): Plugin {
  return {
    name: 'no-html-sink',
    transform: {
      filter: { id: /node_modules.preact.dist/ },
      handler: (code) => code.replaceAll('.innerHTML', '.textContent'),
    },
  };
}
