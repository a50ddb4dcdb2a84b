import type { Trace } from '../events.ts';
import { RecordingIndex } from '../recording-index.ts';
import { RULE_NAMES, type DiagnoseOptions, type Finding } from './finding.ts';
import { checkOptions, DEFAULT_PATIENCE_MS, matchesSite } from './options.ts';
import { RULES } from './rules/index.ts';

export type { DiagnoseOptions, Finding, RuleName } from './finding.ts';

const EXAMINED_PER_PAUSE = 200;

/**
 * Names the bugs that a trace shows: faults first, then suspicions.
 *
 * ```ts
 * for (const { rule, message, fix } of diagnose(recording.trace())) console.log(rule, message, fix);
 * ```
 */
export function diagnose(trace: Trace, options: DiagnoseOptions = {}): Finding[] {
  checkOptions(options);
  const findings = trace.recordings.flatMap((recording, position) => {
    const search = findingsOf(RecordingIndex.of(recording), options);
    let step = search.next();
    while (!step.done) step = search.next();
    return step.value.map((finding) => ({ ...finding, recording: position }));
  });
  return findings.sort(faultsFirst);
}

/**
 * `diagnose` for one recording, in slices: it pauses often, and the index may grow during a pause.
 * Each finding's `recording` is 0.
 */
export function* findingsOf(
  index: RecordingIndex,
  options: DiagnoseOptions = {},
): Generator<void, Finding[]> {
  const { patienceMs = DEFAULT_PATIENCE_MS, mute, includeLibrary = false } = options;
  const scene = { index, patienceMs };
  const findings = new Map<string, Finding>();
  let examined = 0;

  for (const rule of RULE_NAMES) {
    if (mute?.rules?.includes(rule)) continue;
    for (const symptom of RULES[rule]?.(scene) ?? []) {
      if (++examined % EXAMINED_PER_PAUSE === 0) yield;
      if (!symptom) continue;
      const { level, message, fix, place } = symptom;
      const { site, library } = place;
      if (library && !includeLibrary) continue;
      if (site && mute?.sites?.some((pattern) => matchesSite(pattern, site))) continue;

      const key = `${rule} ${place.id}`;
      const known = findings.get(key);
      const count = (known?.count ?? 0) + 1;
      if (known && (known.level === 'fault' || level === 'suspicion')) findings.set(key, { ...known, count });
      else {
        const events = [...new Set(symptom.events.flatMap((event) => event?.id ?? []))];
        const where = site && { site };
        findings.set(key, { rule, level, message, fix, ...where, events, recording: 0, count, library, key });
      }
    }
  }
  return [...findings.values()].sort(faultsFirst);
}

function faultsFirst(a: Finding, b: Finding): number {
  return Number(b.level === 'fault') - Number(a.level === 'fault');
}
