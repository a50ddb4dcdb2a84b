import type { Trace } from '../events.ts';
import { RecordingIndex } from '../recording-index.ts';
import { RULE_NAMES, type DiagnoseOptions, type Finding, type RuleName } from './finding.ts';
import { checkOptions, DEFAULT_PATIENCE_MS, matchesSite } from './options.ts';
import type { Place } from './place.ts';
import type { Symptom } from './rule.ts';
import { RULES } from './rules/index.ts';
import { survey } from './scene.ts';

export type { DiagnoseOptions, Finding, RuleName } from './finding.ts';

const STEPS_PER_PAUSE = 200;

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
    const steps = search(RecordingIndex.of(recording), options);
    let step = steps.next();
    while (!step.done) step = steps.next();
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
  const steps = search(index, options);
  for (let taken = 1; ; taken++) {
    const step = steps.next();
    if (step.done) return step.value;
    if (taken % STEPS_PER_PAUSE === 0) yield;
  }
}

function* search(index: RecordingIndex, options: DiagnoseOptions): Generator<undefined, Finding[]> {
  const { patienceMs = DEFAULT_PATIENCE_MS, mute, includeLibrary = false } = options;
  const scene = yield* survey(index, patienceMs);
  const isHidden = ({ site, library }: Place): boolean =>
    (library && !includeLibrary) ||
    Boolean(site && mute?.sites?.some((pattern) => matchesSite(pattern, site)));

  const findings = new Map<string, Finding>();
  for (const rule of RULE_NAMES.filter((name) => !mute?.rules?.includes(name))) {
    for (const symptom of RULES[rule](scene)) {
      if (symptom && !isHidden(symptom.place)) {
        const key = `${rule} ${symptom.place.id}`;
        findings.set(key, merged(findings.get(key), toFinding(rule, key, symptom)));
      }
      yield;
    }
  }
  return [...findings.values()].sort(faultsFirst);
}

function toFinding(rule: RuleName, key: string, { place, events, count = 1, ...words }: Symptom): Finding {
  const { site, library } = place;
  const ids = [...new Set(events.flatMap((event) => event?.id ?? []))];
  return { rule, ...words, ...(site && { site }), events: ids, recording: 0, count, library, key };
}

/** The first occurrence speaks for all, unless a later one proves what it only suggests. */
function merged(known: Finding | undefined, found: Finding): Finding {
  if (!known) return found;
  return { ...(faultsFirst(known, found) > 0 ? found : known), count: known.count + found.count };
}

function faultsFirst(a: Finding, b: Finding): number {
  return Number(b.level === 'fault') - Number(a.level === 'fault');
}
