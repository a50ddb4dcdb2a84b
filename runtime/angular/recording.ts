import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BuilderContext, BuilderOutput, Options, Target } from './architect.ts';
import { addToDevServer } from './dev-server.ts';
import { buildTargetOf, configurationsOf, isDevelopment } from './development.ts';
import { hookEsbuild } from './esbuild-hook.ts';
import type { Instrumenting } from './hook.ts';
import { findPackage } from '../plugin/find-package.ts';
import { builderPackages } from './builder-packages.ts';
import { hookWebpack } from './webpack-hook.ts';

/** What a recorded build needs from the builder that runs it. */
export interface Recording {
  readonly buildTarget: Target;
  buildOptions(given: Options): Options;
  projectMetadata(given: Options): Options;
  afterBuild(output: BuilderOutput): void;
}

/**
 * If this build or dev server is to record the app, hooks the bundlers until it stops. This comes before the wrapped
 * builder is loaded.
 */
export async function startRecording(
  builder: string,
  options: Options,
  context: BuilderContext,
): Promise<Recording | undefined> {
  const { target, workspaceRoot: root, logger } = context;
  const isServer = context.builder.builderName === 'serve';
  if (!isServer && context.builder.builderName !== 'build') return undefined;
  const buildTarget = isServer ? buildTargetOf(options, target) : target;
  const settings = isServer ? { ...(await context.getTargetOptions(buildTarget)), ...options } : options;
  if (!(settings.teascope ?? isDevelopment(settings, configurationsOf(buildTarget, root)))) return undefined;

  if (!checkRxjs(context)) return undefined;

  let isHooked = false;
  const instrumenting: Instrumenting = {
    root,
    exclude: patternOf(settings.teascopeExclude),
    isServed: isServer,
  };
  const packages = builderPackages(builder, root);
  for (const hook of [hookEsbuild, hookWebpack]) {
    context.addTeardown(hook(packages, instrumenting, () => (isHooked = true)));
  }
  const print = settings.teascopeFindings === false ? undefined : (text: string) => logger.warn(text);
  const devServer = isServer ? addToDevServer({ root, print }) : undefined;
  if (devServer) context.addTeardown(devServer.close);

  return {
    buildTarget,
    // Sites come from the compiler's source maps.
    buildOptions: (given) => ({ ...given, sourceMap: withScriptMaps(given.sourceMap) }),
    projectMetadata(given) {
      const cli = (given.cli ?? {}) as { cache?: { path?: string } };
      // Angular deletes every folder of its cache but the one named after its version.
      const parent = resolve(root, cli.cache?.path ?? '.angular/cache', packages.at(-1)?.version ?? '');
      return { ...given, cli: { ...cli, cache: { ...cli.cache, path: cacheFolder(parent) } } };
    },
    afterBuild({ success, port }) {
      if (port) devServer?.listensOn(Number(port));
      if (isHooked || !success) return;
      isHooked = true;
      logger.warn(
        `Teascope could not reach the bundler that ${builder} runs, so this build is not recorded. ` +
          'Run "npx teascope init --undo", and set it up by hand: see docs/angular.md in Teascope.',
      );
    },
  };
}

/** Whether the workspace's RxJS can be recorded. Says what is wrong with it. */
function checkRxjs({ workspaceRoot: root, logger }: BuilderContext): boolean {
  const rxjs = findPackage('rxjs', root);
  if (rxjs && !/^7\.([5-9]|\d\d)/.test(rxjs.version)) {
    logger.warn(`Teascope is off: it needs RxJS 7.5 or a later 7, and this workspace has ${rxjs.version}.`);
    return false;
  }
  const angularRxjs = findPackage('rxjs', findPackage('@angular/core', root)?.folder ?? root);
  if (angularRxjs?.folder !== rxjs?.folder) {
    logger.warn(
      `Teascope records the RxJS in ${rxjs?.folder}, but Angular uses the copy in ${angularRxjs?.folder}. ` +
        'Run "npm dedupe" to leave one.',
    );
  }
  return true;
}

function patternOf(source: unknown): RegExp | undefined {
  try {
    return source ? new RegExp(String(source)) : undefined;
  } catch (cause) {
    throw new Error(`teascope: teascopeExclude must be a regular expression. ${(cause as Error).message}`, {
      cause,
    });
  }
}

function withScriptMaps(sourceMap: unknown): unknown {
  if (sourceMap === true) return true;
  return { ...((sourceMap as Options | undefined) || { styles: false }), scripts: true };
}

/**
 * Vite and webpack cache what they bundle, and cannot tell that we changed it. So recorded builds have a cache of
 * their own, which is emptied when Teascope is installed anew.
 */
function cacheFolder(parent: string): string {
  const folder = join(parent, 'teascope');
  const stampFile = join(folder, 'installed-at');
  const stamp = String(statSync(import.meta.filename).ctimeMs);
  if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(stampFile, stamp);
  }
  return folder;
}
