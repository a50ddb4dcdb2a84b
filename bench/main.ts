import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { runnerImport } from 'vite';
import { main as build } from '../scripts/build.ts';
import { fromRoot, run } from '../scripts/project.ts';

interface Row {
  readonly measure: string;
  readonly figure: string;
  readonly target: string;
  readonly met: boolean;
  readonly detail: string;
}

type Benchmarks = Record<string, () => Promise<Row[]>>;

/** Each benchmark, and the file in rows/ that exports it. */
const BENCHMARKS = {
  navigation: 'apps',
  startup: 'apps',
  served: 'apps',
  dashboard: 'apps',
  history: 'apps',
  endurance: 'apps',
  builds: 'builds',
  files: 'traces',
  chain: 'overhead',
  churn: 'overhead',
  loop: 'overhead',
  tables: 'overhead',
  target: 'overhead',
  calls: 'overhead',
  attached: 'attached',
  model: 'attached',
  flood: 'flood',
  memory: 'memory',
  panel: 'panel',
  traces: 'traces',
  size: 'size',
  rails: 'rails',
};

/** Runs the named benchmarks, or all, and prints a Markdown table. */
export async function main(args: readonly string[]): Promise<void> {
  const known = Object.keys(BENCHMARKS);
  const unknown = args.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  await build();
  const hasPeers = existsSync(fromRoot('bench/peers/node_modules'));
  if (!hasPeers && !(await run('npm', ['ci', '--prefix', 'bench/peers', '--ignore-scripts']))) {
    throw new Error('The peers could not be installed.');
  }

  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log('| Measure | Figure | Target | Met | Detail |\n| --- | --- | --- | --- | --- |');
  for (const [name, file] of Object.entries(BENCHMARKS)) {
    if (args.length > 0 && !args.includes(name)) continue;
    // Loaded only now, since it imports what was just built.
    const { module: benchmarks } = await runnerImport<Benchmarks>(fromRoot(`bench/rows/${file}.mjs`));
    for (const { measure, figure, target, met, detail } of await benchmarks[name]!()) {
      console.log(`| ${measure} | ${figure} | ${target} | ${met ? 'yes' : '**no**'} | ${detail} |`);
    }
  }
}
