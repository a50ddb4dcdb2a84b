import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { against, atMost, interleaved, ratio } from '../support/figures.mjs';
import { printed, shopWorkspace } from '../support/shop-workspace.mjs';

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const built = (server) => printed(server, /bundle generation complete/);

export async function builds() {
  const workspaces = [await shopWorkspace('plain'), await shopWorkspace('teascope')];
  const coldBuilds = workspaces.map(({ folder, build }) => () => {
    rmSync(join(folder, '.angular'), { recursive: true, force: true });
    return timed(build);
  });
  const [plainCold, cold] = await interleaved(coldBuilds, 5);

  const servers = workspaces.map(({ serve }) => serve());
  try {
    await Promise.all(servers.map(built));
    let edits = 0;
    const rebuilds = workspaces.map(({ folder }, i) => async () => {
      // Lets the other server finish what it does after a build.
      await new Promise((resume) => setTimeout(resume, 500));
      return timed(() => {
        appendFileSync(join(folder, 'src/effects.ts'), `console.debug(${++edits});\n`);
        return built(servers[i]);
      });
    });
    await interleaved(rebuilds, 3);
    const [plain, recorded] = await interleaved(rebuilds, 11);
    return [
      atMost(
        'a cold development build / plain',
        ratio(cold, plainCold),
        1.15,
        'x',
        against(cold, plainCold, 'ms'),
      ),
      atMost(
        'a rebuild after one edit / plain',
        ratio(recorded, plain),
        1.15,
        'x',
        against(recorded, plain, 'ms'),
      ),
    ];
  } finally {
    for (const server of servers) server.kill();
  }
}
