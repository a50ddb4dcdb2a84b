import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFirefox, HOW_TO_GET_CHROMIUM, HOW_TO_GET_FIREFOX, obtainChromium } from './browsers.ts';
import { main as build } from './build.ts';
import { runTool } from './project.ts';
import { NONE, playwrightTally, summary, vitestTally, withOutcome, type Tally } from './tally.ts';

/** Runs the unit tests, then the browser tests. Any arguments pick test files by a part of their path. */
export async function main(filters: readonly string[]): Promise<void> {
  await build();
  const chromium = await obtainChromium();
  const tallies = [
    await unitTests(filters),
    chromium ? await browserTests(filters, chromium) : withOutcome(NONE, 'Playwright', false),
  ];

  if (!chromium) console.log(`\nThe browser tests could not run. ${HOW_TO_GET_CHROMIUM}`);
  else if (!findFirefox()) {
    const outcome = process.env.TEASCOPE_REQUIRE_FIREFOX ? 'could not run' : 'were skipped';
    console.log(`\nThe Firefox tests ${outcome}: no Firefox was found. ${HOW_TO_GET_FIREFOX}`);
  }
  console.log(`\n${summary(tallies)}`);
  if (tallies.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
}

function unitTests(filters: readonly string[]): Promise<Tally> {
  const args = ['run', '--reporter=default', '--reporter=json', ...filters];
  if (filters.length > 0) args.push('--passWithNoTests');
  return counted('Vitest', vitestTally, (report) =>
    runTool('vitest/vitest.mjs', [...args, `--outputFile.json=${report}`]),
  );
}

function browserTests(filters: readonly string[], chromium: string): Promise<Tally> {
  const args = ['test', '--reporter=list,json', ...filters];
  if (filters.length > 0) args.push('--pass-with-no-tests');
  return counted('Playwright', playwrightTally, (report) =>
    runTool('@playwright/test/cli.js', args, {
      PLAYWRIGHT_JSON_OUTPUT_FILE: report,
      TEASCOPE_CHROMIUM: chromium,
    }),
  );
}

async function counted(
  runner: string,
  read: (json: string) => Tally,
  run: (report: string) => Promise<boolean>,
): Promise<Tally> {
  const folder = mkdtempSync(join(tmpdir(), 'teascope-report-'));
  const report = join(folder, 'report.json');
  const succeeded = await run(report);
  const tally = existsSync(report)
    ? withOutcome(read(readFileSync(report, 'utf8')), runner, succeeded)
    : withOutcome(NONE, runner, false);
  rmSync(folder, { recursive: true });
  return tally;
}
