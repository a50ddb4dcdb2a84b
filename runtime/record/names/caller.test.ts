import { expect, test } from 'vitest';
import { parseCaller } from './caller.ts';

const site = (file) => ({ file, line: 12, column: 5 });

test.each([
  [
    'V8',
    'Error\n    at App.mount (http://localhost:5173/src/app.ts?t=17:12:5)',
    { site: site('http://localhost:5173/src/app.ts') },
  ],
  ['Firefox', 'mount@http://localhost/@fs/app.ts:12:5\n', { site: site('http://localhost/@fs/app.ts') }],
  ['a file URL', 'Error\n    at async file:///my%20app/main.js:12:5', { site: site('/my app/main.js') }],
  ['Windows', 'Error\n    at run (file:///C:/app/main.js:12:5)', { site: site('C:/app/main.js') }],
  ['brackets in a path', 'Error\n    at /app/(shop)/page.js:12:5', { site: site('/app/(shop)/page.js') }],
  [
    'RxJS on top',
    'Error\n    at x (/a/node_modules/rxjs/dist/f.js:1:1)\n    at /a/main.js:12:5',
    { site: site('/a/main.js') },
  ],
  [
    'a library on top',
    'Error\n    at x (/a/node_modules/lib/index.js:1:1)\n    at /a/main.js:12:5',
    { site: site('/a/main.js'), library: true },
  ],
  ['no frame of use', 'Error\n    at new Promise (<anonymous>)\n    at node:internal/timers:1:1', undefined],
])('reads a stack with %s', (_, stack, expected) => {
  expect(parseCaller(stack)).toEqual(expected);
});
