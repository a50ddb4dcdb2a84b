/** Wraps the targets of angular.json in our builders. */
import { OWN_BUILDER_PREFIX } from '../angular/wrapped-target.ts';
import { child, entriesOf, parseJson } from './json-tree.ts';
import { manifestOf } from './manifest.ts';
import type { Splice } from './splices.ts';
import { builderOf, ownBuilderFor, targetsOf, unwrap, wrap } from './targets.ts';
import { NotUnderstood, type ToolChain } from './tool-chain.ts';

const OLDEST_ANGULAR = 16;

/** Analog's builder, for which vite.config is the file to change. */
const HANDS_OVER_TO_VITE = /"@analogjs\/platform:vite"/;

export const angular: ToolChain = {
  name: 'Angular',
  run: 'ng serve',
  recipe: `In angular.json, give the app's build and serve targets Teascope's builders, and name the present ones in "wraps":

  "build": { "builder": "teascope:build", "options": { "wraps": "@angular/build:application", … } },
  "serve": { "builder": "teascope:serve", "options": { "wraps": "@angular/build:dev-server", … } }

docs/angular.md in Teascope has a recipe for other builders.`,

  find: (project) =>
    ['angular.json', '.angular.json'].filter((file) => {
      const source = project.read(file);
      return source !== undefined && !HANDS_OVER_TO_VITE.test(source);
    }),

  change(file, project, { undo, projects: wanted }) {
    const source = project.read(file)!;
    const all = entriesOf(child(parseJson(source), 'projects'));
    const unknown = wanted?.find((name) => !all.has(name));
    if (unknown)
      throw new Error(`${file} has no project "${unknown}". It has ${[...all.keys()].join(', ')}.`);
    const chosen = [...all].filter(([name]) => wanted?.includes(name) ?? true);
    if (undo) {
      const targets = chosen.flatMap(([, node]) => [...targetsOf(node).values()]);
      return { file, source, splices: targets.flatMap((target) => unwrap(source, target)) };
    }

    const major = Number(/\d+/.exec(manifestOf(project).dependencies['@angular/core'] ?? '')?.[0]);
    if (major < OLDEST_ANGULAR)
      throw new NotUnderstood(`it is for Angular ${major}, older than ${OLDEST_ANGULAR}`);

    const apps = chosen.filter(([, node]) => child(node, 'projectType')?.value !== 'library');
    const splices: Splice[] = [];
    const skipped: string[] = [];
    for (const [name, node] of apps) {
      const targets = targetsOf(node);
      const builder = builderOf(targets.get('build'));
      if (builder?.startsWith(OWN_BUILDER_PREFIX) || ownBuilderFor(builder) === 'build') {
        splices.push(...[...targets.values()].flatMap((target) => wrap(source, target)));
      } else {
        skipped.push(
          builder
            ? `the project "${name}" builds with ${builder}`
            : `the project "${name}" has no build target`,
        );
      }
    }
    if (skipped.length === apps.length)
      throw new NotUnderstood(skipped.join(', and ') || 'it has no application');
    return { file, source, splices, skipped };
  },
};
