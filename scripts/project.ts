import { spawn } from 'node:child_process';
import { resolve } from 'node:path';

export function fromRoot(...path: string[]): string {
  return resolve(import.meta.dirname, '..', ...path);
}

/** Runs a program in the project's root, showing its output. Resolves to whether it succeeded. */
export function run(program: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<boolean> {
  return new Promise((done) => {
    spawn(program, args, { cwd: fromRoot(), stdio: 'inherit', env: { ...process.env, ...env } })
      .on('error', () => done(false))
      .on('close', (code) => done(code === 0));
  });
}

/** Runs a script from node_modules. That needs no shell, on any system. */
export function runTool(script: string, args: readonly string[], env?: NodeJS.ProcessEnv): Promise<boolean> {
  return run(process.execPath, [fromRoot('node_modules', script), ...args], env);
}
