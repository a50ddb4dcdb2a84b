import { createServer } from 'node:http';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { buildSync, transformSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LabelTable } from '../buffer/label-table.ts';
import { originalSite } from './mappings.ts';
import { resolveSites } from './resolve-sites.ts';

test('every position of a bundle maps as the reference library maps it', () => {
  const [mapFile, script] = buildSync({
    entryPoints: [`${import.meta.dirname}/resolve-sites.ts`],
    bundle: true,
    minify: true,
    lineLimit: 200,
    sourcemap: 'external',
    outdir: import.meta.dirname,
    write: false,
  }).outputFiles;
  const map = JSON.parse(mapFile.text);
  const reference = new TraceMap(map);
  script.text.split('\n').forEach((text, row) => {
    for (let column = 0; column < text.length; column++) {
      const { source, ...at } = originalPositionFor(reference, { line: row + 1, column });
      expect(originalSite(map, row + 1, column + 1)).toEqual(
        source ? { file: source, line: at.line, column: at.column + 1 } : undefined,
      );
    }
  });
});

test('an index map is read by its sections', () => {
  const section = (line, column, file) => ({
    offset: { line, column },
    map: { sources: [file], sourceRoot: 'src', mappings: 'AAAA,EAAE;AACF' },
  });
  const map = { sections: [section(0, 0, 'a.ts'), section(2, 10, 'b.ts')] };
  expect(originalSite(map, 2, 1)).toEqual({ file: 'src/a.ts', line: 2, column: 1 });
  expect(originalSite(map, 3, 13)).toEqual({ file: 'src/b.ts', line: 1, column: 3 });
  expect(originalSite(map, 4, 1)).toEqual({ file: 'src/b.ts', line: 2, column: 1 });
});

/** Serves `files`, and gives a function that says what readers come to know of a site in one of them. */
async function serve(files) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(url in files ? 200 : 404).end(files[url]);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  vi.stubGlobal('location', { origin });
  onTestFinished(() => (vi.unstubAllGlobals(), server.close()));
  const labels = new LabelTable();
  async function resolved(file) {
    const id = labels.idOf({ site: { file: file.replace(/^\//, `${origin}/`), line: 1, column: 1 } });
    await resolveSites(labels);
    return Object.assign(
      {},
      ...labels.changes.filter(([changed]) => changed === id).map(([, label]) => label),
    );
  }
  return { resolved, requests, origin };
}

const compiled = (sourcefile, sourcemap) => transformSync('\n\n  go()', { sourcefile, sourcemap });

test('a site is revised from an inline or a linked map, once', async () => {
  const { resolved, requests } = await serve({
    '/src/a.ts': compiled('café.ts', 'inline').code,
    '/assets/main.js': 'go();\n//# sourceMappingURL=main.js.map',
    '/assets/main.js.map': compiled('webpack://shop/./node_modules/lib/index.js', true).map,
  });
  expect(await resolved('/src/a.ts')).toEqual({ site: { file: 'src/café.ts', line: 3, column: 3 } });
  expect(await resolved('/assets/main.js')).toEqual({
    site: { file: 'node_modules/lib/index.js', line: 3, column: 3 },
    library: true,
  });
  expect(requests).toEqual(['/src/a.ts', '/assets/main.js', '/assets/main.js.map']);
});

test('a site stays as served when its map is missing or broken, and is not asked for again', async () => {
  const files = {
    '/plain.js': 'go()',
    '/lost.js': '//# sourceMappingURL=lost.map',
    '/bad.js': '//# sourceMappingURL=data:;base64,!',
  };
  const { resolved, requests, origin } = await serve(files);
  for (const path of Object.keys(files)) expect((await resolved(path)).site.file).toBe(origin + path);
  await resolved('/lost.js');
  expect(requests).toEqual(['/plain.js', '/lost.js', '/lost.map', '/bad.js']);
});

test("only the page's own scripts are fetched, and no dependency's", async () => {
  const other = await serve({ '/a.js': compiled('a.ts', 'inline').code });
  const { resolved, requests } = await serve({});
  for (const file of [`${other.origin}/a.js`, '/node_modules/.vite/deps/lib.js', 'src/a.ts'])
    await resolved(file);
  expect([...requests, ...other.requests]).toEqual([]);
});
