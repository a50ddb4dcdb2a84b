// Runs `main` of scripts/<name>.ts, after installing the dependencies if need be.
// It is plain JavaScript with no imports but Node's, so that it works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const [name, ...args] = process.argv.slice(2);
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Teascope needs Node 20.19 or later, not ${process.version}.`);

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { dependencies, devDependencies } = readJson('package.json');
const missing = Object.keys({ ...dependencies, ...devDependencies }).filter(
  (dependency) => !existsSync(`node_modules/${dependency}/package.json`),
);
if (missing.length > 0) {
  console.log('Installing dependencies…');
  // Without scripts, since one of them is this very build.
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  if (spawnSync(install, { shell: true, stdio: ['ignore', 2, 2] }).status !== 0) fail(`"${install}" failed.`);
}

const { runnerImport } = await import('vite');
const { module } = await runnerImport(`./scripts/${name}.ts`);
try {
  await module.main(args);
} catch (error) {
  fail(error.message);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
