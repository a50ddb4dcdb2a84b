/**
 * Wraps the dev server of an Angular app in an Nx workspace. Its build target stays as it is: nx.json may give that its
 * caching and its dependencies by the name of its executor.
 */
import { OWN_BUILDER_PREFIX } from '../angular/wrapped-target.ts';
import { parseJson } from './json-tree.ts';
import { builderOf, ownBuilderFor, targetsOf, unwrap, wrap } from './targets.ts';
import { NotUnderstood, type ToolChain } from './tool-chain.ts';

const FILE = 'project.json';
const ANGULAR_SERVER = /"(?:[^"]*angular[^"]*:[\w-]*dev-server|teascope:\w+)"/;

export const nx: ToolChain = {
  name: 'Nx',
  run: 'nx serve',
  recipe: `In project.json, give the app's serve target Teascope's builder, and name the present one in "wraps":

  "serve": { "executor": "teascope:serve", "options": { "wraps": "@angular/build:dev-server", … } }

docs/angular.md in Teascope has a recipe for other executors.`,

  find: (project) => (ANGULAR_SERVER.test(project.read(FILE) ?? '') ? [FILE] : []),

  change(file, project, { undo }) {
    const source = project.read(file)!;
    const targets = [...targetsOf(parseJson(source)).values()];
    if (undo) return { file, source, splices: targets.flatMap((target) => unwrap(source, target)) };

    const splices = targets.flatMap((target) =>
      isServer(builderOf(target)) ? wrap(source, target, 'serve') : [],
    );
    if (splices.length === 0 && !targets.some((target) => builderOf(target) === `${OWN_BUILDER_PREFIX}serve`))
      throw new NotUnderstood('it has no dev server that Teascope can wrap');
    return { file, source, splices };
  },
};

function isServer(builder: string | undefined): boolean {
  return builder === '@nx/angular:dev-server' || ownBuilderFor(builder) === 'serve';
}
