import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyFixture, expect, run, test } from './outside.ts';

const ANGULAR = [
  'core',
  'common',
  'compiler',
  'compiler-cli',
  'platform-browser',
  'platform-browser-dynamic',
];
const TOOLS = [
  ...['jest', '@types/jest', 'jest-environment-jsdom'].map((name) => `${name}@30`),
  ...ANGULAR.map((name) => `@angular/${name}@20`),
  ...['ts-jest', 'jest-preset-angular', 'zone.js@0.15', 'typescript@5', 'rxjs@7', '@arethetypeswrong/cli'],
];

const LEAKS = {
  plain: /plain\/clock\.js:6:19: `[\w.]*seconds\$` .*is still subscribed/,
  typescript: /typescript\/clock\.ts:7:26: `Clock\.seconds\$` .*is still subscribed/,
  angular: /angular\/clocks\.ts:17:19: `LeakyClock\.seconds\$` .*is still subscribed/,
};

test('Jest loads the helpers with their types, and one line checks every test', async ({
  folder,
  tarball,
}) => {
  copyFixture('jest', folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', tarball, ...TOOLS);

  await test.step('the types are right under every resolution', async () => {
    // No app imports these: Node preloads the first, and the plugin adds the others.
    await run(
      folder,
      'npx',
      'attw',
      tarball,
      '--exclude-entrypoints',
      'register',
      'internal/start',
      'internal/start-in-vite',
      'internal/live',
    );
  });

  for (const [project, leak] of Object.entries(LEAKS)) {
    await test.step(project, async () => {
      const jest = (...args) => run(folder, 'npx', 'jest', `--selectProjects=${project}`, ...args);
      await jest();
      const checked = ['--config=checked.config.js', '--coverage', '--json', '--outputFile=report.json'];
      await expect(jest(...checked)).rejects.toThrow();
      const { testResults } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
      expect(testResults[0].assertionResults.filter(({ status }) => status !== 'passed')).toMatchObject([
        { title: 'leaks', failureMessages: [expect.stringMatching(leak)] },
      ]);
    });
  }
});
