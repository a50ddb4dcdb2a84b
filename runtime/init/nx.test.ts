import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { AS_SAVED, init } from './fixtures/init.ts';

const projectWith = (server) => `{
  "name": "shop", // The storefront
  "projectType": "application",
  "targets": {
    "build": { "executor": "@angular/build:application", "options": { "browser": "src/main.ts" } },
    "serve": {
      "executor": "${server}",
      "defaultConfiguration": "development"
    },
    "test": { "executor": "@nx/vitest:test" }
  }
}
`;
const VITEST_CONFIG = 'export default { plugins: [] };\n';

test.each(['@angular/build:dev-server', '@angular-devkit/build-angular:dev-server'])(
  'wraps %s, and leaves the build and the configuration of the tests alone',
  (server) => {
    const before = projectWith(server);
    const { files, obstacles } = init({ 'project.json': before, 'vite.config.mts': VITEST_CONFIG });
    expect(parse(files['project.json']).targets).toEqual({
      ...parse(before).targets,
      serve: { executor: 'teascope:serve', options: { wraps: server }, defaultConfiguration: 'development' },
    });
    expect([files['vite.config.mts'], obstacles]).toEqual([VITEST_CONFIG, []]);
  },
);

test.each(Object.entries(AS_SAVED))(
  'a second run changes nothing, and undo gives back the bytes: %s',
  (_, saved) => {
    const before = { 'project.json': saved(projectWith('@angular/build:dev-server')) };
    const { files } = init(before);
    expect(files).not.toEqual(before);
    expect(init(files)).toEqual({ files, obstacles: [] });
    expect(init(files, { undo: true }).files).toEqual(before);
  },
);

test.each(['dev-server', 'module-federation-dev-server'])(
  "says that it cannot wrap Nx's own %s",
  (server) => {
    const files = { 'project.json': projectWith(`@nx/angular:${server}`) };
    expect(init(files)).toEqual({ files, obstacles: ['it has no dev server that Teascope can wrap'] });
  },
);

test('an app that Vite serves is set up through Vite', () => {
  const before = { 'project.json': projectWith('@nx/vite:dev-server'), 'vite.config.mts': VITEST_CONFIG };
  expect(init(before).files).toEqual({ ...before, 'vite.config.mts': expect.stringContaining('teascope()') });
});
