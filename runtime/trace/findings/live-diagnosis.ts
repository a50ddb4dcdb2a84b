import type { TraceEvent } from '../events.ts';
import { matchesSite } from '../label.ts';
import type { RecordingIndex } from '../recording-index.ts';
import type { Context, Examine } from './context.ts';
import { RULE_NAMES, type DiagnoseOptions, type Finding, type RuleName } from './finding.ts';
import { append } from './lists.ts';
import { checkOptions, DEFAULT_PATIENCE_MS } from './options.ts';
import { RULES } from './rules/index.ts';
import { whileOpen, type Symptom } from './symptom.ts';
import { Verdicts } from './verdicts.ts';

const EVENTS_PER_PAUSE = 200;
const WATCHES_PER_PAUSE = 20;
const LONG_TASK_MS = 1000;
const SUBSCRIPTION_KINDS = new Set(['subscribe', 'next', 'error', 'late-error', 'complete', 'unsubscribe']);
/** The recorder knows these without being told. */
const NOT_A_SIGN_OF_NAMES = /^(|EMPTY|NEVER|model\$|msg\$|toPromise)$/;

type Listener = (subject: unknown, event: TraceEvent) => void;

interface Watch {
  readonly rule: RuleName;
  readonly examine: Examine;
  readonly isSettled: () => unknown;
  /** How many events there were when its present symptom first showed. */
  firstSeenAt?: number | undefined;
}

/**
 * The findings of one recording as it grows. An update reads only the new events, and looks again only at what is
 * still undecided, so its cost does not rise with the age of the recording.
 *
 * ```ts
 * const diagnosis = new LiveDiagnosis();
 * setInterval(() => show(diagnosis.update(index)), 500);
 * ```
 */
export class LiveDiagnosis {
  readonly #options: DiagnoseOptions;
  readonly #verdicts = new Verdicts();
  readonly #listeners = new Map<string, Listener[]>();
  #watches = new Map<string, Watch>();
  #index: RecordingIndex | undefined;
  /** How many of the index's events the rules have heard, and the highest id among all that they ever have. */
  #heard = 0;
  #lastId = 0;
  /** While the rules hear again what a trim has left: what was being watched before it. All else was settled. */
  #watchedBeforeTrim: ReadonlyMap<string, Watch> | undefined;
  #hasNames = false;

  constructor(options: DiagnoseOptions = {}) {
    checkOptions(options);
    this.#options = options;
  }

  /**
   * The findings so far: faults first, each with `recording` 0. An index other than the last one is taken to be
   * the same recording with its oldest events dropped, and loses no finding.
   */
  update(index: RecordingIndex): Finding[] {
    const slices = this.updateInSlices(index);
    for (;;) {
      const slice = slices.next();
      if (slice.done) return slice.value;
    }
  }

  /** `update`, pausing often. The index may grow during a pause, and an update may be left unfinished. */
  *updateInSlices(index: RecordingIndex): Generator<void, Finding[]> {
    if (index !== this.#index) this.#startRules(index);
    for (const { length } = index.events; this.#heard < length;) {
      this.#hear(index, index.events[this.#heard++]!);
      if (this.#heard % EVENTS_PER_PAUSE === 0) yield;
    }
    let examined = 0;
    for (const [key, watch] of this.#watches) {
      this.#examine(index, key, watch);
      if (++examined % WATCHES_PER_PAUSE === 0) yield;
    }
    return this.#verdicts.findings(index);
  }

  #examine(index: RecordingIndex, key: string, watch: Watch): void {
    const symptom = this.#unlessHidden(watch.examine());
    watch.firstSeenAt = symptom && (watch.firstSeenAt ?? index.events.length);
    if (symptom && watch.firstSeenAt === index.events.length && this.#mayBeMended(index, symptom)) return;
    this.#verdicts.revise(key, watch.rule, symptom);
    if (!watch.isSettled()) return;
    this.#watches.delete(key);
    this.#verdicts.settle(key);
  }

  /** Events that end in the middle of a task can show a fault that the rest of it mends. */
  #mayBeMended(index: RecordingIndex, { events }: Symptom): boolean {
    const isRecent = (id: number): boolean => index.now - (index.event(id)?.time ?? 0) < LONG_TASK_MS;
    return index.isBehind && events.some((event) => event && isRecent(event.id));
  }

  #startRules(index: RecordingIndex): void {
    this.#verdicts.keepThroughGap();
    this.#watchedBeforeTrim = new Map([...(this.#watchedBeforeTrim ?? []), ...this.#watches]);
    this.#watches = new Map();
    this.#index = index;
    this.#heard = 0;
    this.#listeners.clear();
    for (const rule of RULE_NAMES.filter((name) => !this.#options.mute?.rules?.includes(name))) {
      const parts = [RULES[rule](this.#contextFor(rule, index))].flat();
      for (const [kind, listener] of parts.flatMap((part) => Object.entries(part))) {
        append(this.#listeners, kind, listener as Listener);
      }
    }
  }

  #hear(index: RecordingIndex, event: TraceEvent): void {
    if (event.id > this.#lastId) {
      this.#lastId = event.id;
      this.#watchedBeforeTrim = undefined;
    }
    if (event.kind === 'gap') this.#verdicts.keepThroughGap();
    if (event.kind === 'subscribe') {
      this.#hasNames ||= !NOT_A_SIGN_OF_NAMES.test(event.caller?.operator ?? event.label.operator ?? '');
    }
    const listeners = this.#listeners.get(event.kind);
    const subject = SUBSCRIPTION_KINDS.has(event.kind) ? index.subscriptionOf(event) : event;
    if (listeners && subject) for (const listener of listeners) listener(subject, event);
  }

  #contextFor(rule: RuleName, index: RecordingIndex): Context {
    const { patienceMs = DEFAULT_PATIENCE_MS } = this.#options;
    const overdue: Context['overdue'] = ({ time }) => index.now - time >= patienceMs;
    const watch: Context['watch'] = (id, examine, isSettled) => {
      const key = `${rule} ${id}`;
      if (this.#watches.has(key) || this.#watchedBeforeTrim?.has(key) === false) return;
      this.#watches.set(key, { rule, examine, isSettled });
    };
    return {
      index,
      patienceMs,
      momentMs: Math.min(patienceMs / 4, 1000),
      hasNames: () => this.#hasNames,
      overdue,
      watch,
      report: (symptom) => {
        if (!this.#watchedBeforeTrim && this.#unlessHidden(symptom)) this.#verdicts.add(rule, symptom);
      },
      watchWhileOpen(entry, examine) {
        if (entry.end) return;
        const examineIfOpen = (): Symptom | undefined => {
          const symptom = entry.end ? undefined : examine();
          return symptom && { holds: whileOpen(entry), ...symptom };
        };
        watch(entry.id, examineIfOpen, () => entry.end);
      },
      watchAftermath: (event, examine) => watch(event.id, examine, () => overdue(event)),
    };
  }

  #unlessHidden(symptom: Symptom | undefined): Symptom | undefined {
    if (!symptom) return undefined;
    const { site, library } = symptom.place;
    const { mute, includeLibrary } = this.#options;
    const isMuted = site && mute?.sites?.some((pattern) => matchesSite(pattern, site));
    return isMuted || (library && !includeLibrary) ? undefined : symptom;
  }
}
