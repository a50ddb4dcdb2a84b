import { formatSite } from '../label.ts';
import type { RecordingIndex } from '../recording-index.ts';
import { RULE_NAMES, type Finding, type RuleName } from './finding.ts';
import type { Condition, Symptom } from './symptom.ts';

/** A symptom as plain data, which outlives the index that it was seen in. */
interface Verdict {
  readonly finding: Finding;
  readonly holds: Condition | undefined;
}

/** What the rules have concluded about one recording. */
export class Verdicts {
  /** By the key of the finding. */
  readonly #settled = new Map<string, Finding>();
  /** By the key of the watch: its latest verdict, and the one that it had reached before a gap. */
  readonly #latest = new Map<string, Verdict>();
  readonly #beforeGap = new Map<string, Verdict>();

  add(rule: RuleName, symptom: Symptom): void {
    mergeInto(this.#settled, toFinding(rule, symptom));
  }

  revise(watch: string, rule: RuleName, symptom: Symptom | undefined): void {
    if (!symptom) return void this.#latest.delete(watch);
    this.#latest.set(watch, { finding: toFinding(rule, symptom), holds: symptom.holds });
    this.#beforeGap.delete(watch);
  }

  settle(watch: string): void {
    const verdict = this.#latest.get(watch);
    if (verdict) mergeInto(this.#settled, verdict.finding);
    this.#latest.delete(watch);
  }

  /** The evidence is about to go, so from now on a rule's silence no longer means that the fault has. */
  keepThroughGap(): void {
    for (const [watch, verdict] of this.#latest) this.#beforeGap.set(watch, verdict);
    this.#latest.clear();
  }

  findings(index: RecordingIndex): Finding[] {
    for (const [watch, { holds }] of this.#beforeGap)
      if (holds && !holds(index)) this.#beforeGap.delete(watch);
    const unsettled = [...this.#latest.values(), ...this.#beforeGap.values()].map(({ finding }) => finding);
    const all = new Map<string, Finding>();
    for (const finding of [...this.#settled.values(), ...unsettled]) mergeInto(all, atItsSite(finding));
    const order = ({ rule }: Finding): number => RULE_NAMES.indexOf(rule);
    return [...all.values()].sort(
      (a, b) =>
        faultsFirst(a, b) || order(a) - order(b) || a.key.localeCompare(b.key, 'en', { numeric: true }),
    );
  }
}

export function faultsFirst(a: Finding, b: Finding): number {
  return Number(b.level === 'fault') - Number(a.level === 'fault');
}

function toFinding(rule: RuleName, { level, message, fix, place, events, count = 1 }: Symptom): Finding {
  const { site, library } = place;
  const ids = [...new Set(events.flatMap((event) => event?.id ?? []))];
  const key = `${rule} ${place.id}`;
  return { rule, level, message, fix, ...(site && { site }), events: ids, recording: 0, count, library, key };
}

/** A source map may have moved the site since the key was made. */
function atItsSite(finding: Finding): Finding {
  return finding.site ? { ...finding, key: `${finding.rule} ${formatSite(finding.site)}` } : finding;
}

/** The first occurrence speaks for all, unless a later one proves what it only suggests. */
function mergeInto(findings: Map<string, Finding>, found: Finding): void {
  const known = findings.get(found.key);
  if (!known) return void findings.set(found.key, found);
  const isMoreTelling = (faultsFirst(known, found) || Number(known.library) - Number(found.library)) > 0;
  findings.set(found.key, { ...(isMoreTelling ? found : known), count: known.count + found.count });
}
