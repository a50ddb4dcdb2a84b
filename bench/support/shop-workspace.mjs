import { execFile, spawn } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root } from './bundle.mjs';

const apps = join(root, 'bench/apps');
const ng = join(apps, 'node_modules/@angular/cli/bin/ng.js');
// With CI set, Angular would leave its cache off.
const env = { ...process.env, CI: '', NO_COLOR: '1' };
const run = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd, env });

/** A fresh copy of the Angular app: as it is, or after `teascope init`. */
export async function shopWorkspace(name) {
  if (!existsSync(ng))
    await promisify(execFile)('npm', ['ci', '--ignore-scripts'], { cwd: apps, shell: true });
  const installed = join(apps, 'node_modules/teascope');
  const folder = join(apps, 'dist', name);
  for (const stale of [folder, ...(name === 'teascope' ? [installed] : [])])
    rmSync(stale, { recursive: true, force: true });
  cpSync(join(apps, 'shop'), folder, { recursive: true });
  cpSync(join(apps, 'package.json'), join(folder, 'package.json'));
  if (name === 'teascope') {
    for (const part of ['dist', 'package.json'])
      cpSync(join(root, part), join(installed, part), { recursive: true });
    await run(folder, join(installed, 'dist/runtime/cli/main.js'), 'init');
  }
  return {
    folder,
    /** Gives the folder of the built app. */
    async build(configuration = 'development') {
      await run(folder, ng, 'build', '--configuration', configuration);
      return join(folder, 'dist', configuration, 'browser');
    },
    serve: (...args) =>
      spawn(process.execPath, [ng, 'serve', '--host', '127.0.0.1', '--port', '0', ...args], {
        cwd: folder,
        env,
      }),
  };
}

/** The next text that a dev server prints which matches `pattern`. Fails if a build does first. */
export function printed(server, pattern) {
  return new Promise((done, fail) => {
    const look = (text) => {
      const [match, failure] = [pattern, /bundle generation failed/].map((each) => each.exec(text));
      if (!match && !failure) return;
      server.stdout.off('data', look);
      if (failure) fail(new Error(String(text)));
      else done(match[0]);
    };
    server.stdout.on('data', look);
  });
}

const built = new Map();

/** The built app for `plain`, `teascope`, `spy` or `store-devtools`. Each is built once in a run. */
export function builtShop(tool) {
  const configuration = tool === 'plain' || tool === 'teascope' ? 'development' : tool;
  if (!built.has(tool))
    built.set(
      tool,
      shopWorkspace(tool).then(({ build }) => build(configuration)),
    );
  return built.get(tool);
}
