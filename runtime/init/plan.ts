import { angular } from './angular.ts';
import { next, rsbuild, rspack, vite, webpack } from './bundlers.ts';
import { nx } from './nx.ts';
import { NotUnderstood, type Change, type Project, type Request, type ToolChain } from './tool-chain.ts';

/** One configuration file, and either its change or why it gets none. */
export type Step = { readonly toolChain: ToolChain; readonly file: string } & (
  | { readonly change: Change; readonly obstacle?: undefined }
  | { readonly change?: undefined; readonly obstacle: string }
);

/** These run a bundler themselves. A vite.config beside theirs is for tests, and a webpack.config is a part of theirs. */
const FRAMEWORKS = [angular, nx, next, rsbuild];
const BUNDLERS = [vite, webpack, rspack];

/** What `init` would do in a project. It is empty if no tool chain is found. */
export function plan(project: Project, request: Request): Step[] {
  const stepsOf = (toolChain: ToolChain): Step[] =>
    toolChain.find(project).map((file) => {
      try {
        return { toolChain, file, change: toolChain.change(file, project, request) };
      } catch (error) {
        if (error instanceof NotUnderstood) return { toolChain, file, obstacle: error.message };
        throw error;
      }
    });
  const steps = FRAMEWORKS.flatMap(stepsOf);
  return steps.length ? steps : BUNDLERS.flatMap(stepsOf);
}
