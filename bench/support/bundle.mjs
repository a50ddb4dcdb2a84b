import { resolve } from 'node:path';
import { build } from 'esbuild';
import teascope from 'teascope/esbuild';

export const root = resolve(import.meta.dirname, '../..');

/** Bundles a module, given as text, whose paths start from bench/. */
export async function bundle(contents, { platform = 'browser', plugin = false, ...options } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: resolve(root, 'bench') },
    absWorkingDir: root,
    nodePaths: [resolve(root, 'bench/peers/node_modules')],
    // In place of tsconfig.json, whose paths lead to the sources: users get dist/.
    tsconfigRaw: {},
    // One RxJS for all: the project's.
    alias: { rxjs: 'rxjs' },
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: plugin ? [teascope({ enabled: true })] : [],
    bundle: true,
    write: false,
    logLevel: 'error',
    platform,
    ...options,
  });
  return outputFiles[0].text;
}

/** A script that sets `globalThis.contender` to a workload under a tool. Some workloads have a `size`. */
export function bundleContender({ workload, tool = 'none', size, target }, platform) {
  const contents = `
    import { contender } from './support/contender.mjs';
    import { attach } from './tools/${tool}.mjs';
    import { create } from './workloads/${workload}.mjs';
    globalThis.contender = contender(attach, () => create(${size ?? ''}));`;
  return bundle(contents, { platform, target, plugin: tool === 'teascope' });
}
