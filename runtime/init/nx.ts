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
  recipe: `Teascope wraps Angular's own dev server, such as @angular/build:dev-server, and not the executors of @nx/angular.
docs/angular.md in Teascope says what can be done without its builders.`,

  find: (project) => (ANGULAR_SERVER.test(project.read(FILE) ?? '') ? [FILE] : []),

  change(file, project, { undo }) {
    const source = project.read(file)!;
    const targets = [...targetsOf(parseJson(source)).values()];
    if (undo) return { file, source, splices: targets.flatMap((target) => unwrap(source, target)) };

    const servers = targets.filter((target) => isServer(builderOf(target)));
    if (servers.length === 0) throw new NotUnderstood('it has no dev server that Teascope can wrap');
    return { file, source, splices: servers.flatMap((target) => wrap(source, target)) };
  },
};

function isServer(builder: string | undefined): boolean {
  return builder === `${OWN_BUILDER_PREFIX}serve` || ownBuilderFor(builder) === 'serve';
}
