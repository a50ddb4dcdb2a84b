import { BROWSERS } from '../extension/manifest.ts';
import { main as build } from './build.ts';
import { runTool } from './project.ts';

/** Lints the extension, and packs it for each browser's store. */
export async function main(): Promise<void> {
  await build();
  await webExt('lint', '--source-dir=dist/extension/firefox', '--warnings-as-errors');
  for (const browser of BROWSERS) {
    const source = `--source-dir=dist/extension/${browser}`;
    await webExt(
      'build',
      source,
      '--artifacts-dir=dist',
      `--filename=teascope-${browser}-{version}.zip`,
      '--overwrite-dest',
    );
  }
}

async function webExt(...args: string[]): Promise<void> {
  const succeeded = await runTool('web-ext/bin/web-ext.js', [...args, '--no-config-discovery'], {
    NO_UPDATE_NOTIFIER: '1',
  });
  if (!succeeded) throw new Error(`web-ext ${args[0]} failed.`);
}
