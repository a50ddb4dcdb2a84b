import { run } from '../../scripts/project.ts';

/** The tests run against dist/, as users do. Only what has changed is built again. */
export default async function buildFirst(): Promise<void> {
  if (!(await run(process.execPath, ['scripts/run.js', 'build']))) throw new Error('The build failed.');
}
