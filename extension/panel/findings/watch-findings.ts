import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { DEFAULT_PATIENCE_MS, formatSite, LiveDiagnosis, type Finding } from '#trace';
import { reasonOf } from '../state/panel-element.ts';
import { listSetting, type ListSetting } from '../state/list-setting.ts';
import type { Workspace } from '../workspace.ts';

/** With a frame between slices, a search takes at most a quarter of the panel's time. */
const SLICE_MS = 4;
const BETWEEN_SLICES_MS = 12;
/** At least. After a longer search it rests for as long again, up to `LONG_SEARCH_MS`. */
const BETWEEN_SEARCHES_MS = 400;
/** A search that has lasted this long takes most of the time, or a busy app would stay ahead of it. */
const LONG_SEARCH_MS = 1000;
const BETWEEN_HURRIED_SLICES_MS = 1;
const AFTER_GESTURE_MS = 250;

export type Diagnosis =
  | { readonly state: 'searching' }
  | { readonly state: 'done'; readonly findings: readonly Finding[] }
  | { readonly state: 'failed'; readonly reason: string };

export interface LiveFindings {
  /** The latest whole search, with muted and library findings too, so that showing them takes no new one. */
  readonly diagnosis: ReadonlySignal<Diagnosis>;
  /** Those that are neither muted nor hidden as a library's: what the badge counts. */
  readonly shown: ReadonlySignal<readonly Finding[]>;
  /** Rule names and sites. */
  readonly muted: ListSetting;
  readonly patience: readonly [ReadonlySignal<number>, (ms: number) => void];
  /** Rests for a moment, so that the frames of a gesture have the thread to themselves. */
  giveWay(): void;
  stop(): void;
}

/** Follows the recording on show as it grows, in slices that never hold up a frame. */
export function watchFindings(workspace: Workspace & { cleared(): number }): LiveFindings {
  const diagnosis = signal<Diagnosis>({ state: 'searching' });
  const muted = listSetting(workspace, 'findings.muted');
  const patience = workspace.setting<number>('findings.patienceMs', DEFAULT_PATIENCE_MS);
  let restUntil = 0;

  // A trim replaces the index and keeps the diagnosis, so that no finding goes with the events that showed it.
  const cleared = computed(() => (workspace.index.value, workspace.cleared()));
  const live = computed(() => {
    void [workspace.recording.value, cleared.value];
    return new LiveDiagnosis({ patienceMs: patience[0].value, includeLibrary: true });
  });

  const stop = effect(() => {
    const current = live.value;
    let search: Generator<void, Finding[]> | undefined;
    let searched: string | undefined;
    let began = 0;

    // By the index and not the revision, which stands still while the panel is out of sight.
    function work(): number {
      if (performance.now() < restUntil) return AFTER_GESTURE_MS;
      // A search goes on with the index that it began on: one that started over at each trim might never end.
      if (!search) {
        const index = workspace.index.peek();
        const extent = `${index.events.length} ${index.gaps.at(-1)?.id} ${index.now} ${index.isBehind}`;
        if (extent === searched) return BETWEEN_SEARCHES_MS;
        [search, searched, began] = [current.updateInSlices(index), extent, performance.now()];
      }
      for (const deadline = performance.now() + SLICE_MS; performance.now() < deadline;) {
        const step = search.next();
        if (!step.done) continue;
        search = undefined;
        diagnosis.value = { state: 'done', findings: step.value };
        return Math.min(Math.max(BETWEEN_SEARCHES_MS, performance.now() - began), LONG_SEARCH_MS);
      }
      if (performance.now() - began < LONG_SEARCH_MS) return BETWEEN_SLICES_MS;
      const latest = diagnosis.peek();
      if (latest.state === 'done' && latest.findings.length === 0) diagnosis.value = { state: 'searching' };
      return BETWEEN_HURRIED_SLICES_MS;
    }

    function tick(): void {
      try {
        timer = setTimeout(tick, work());
      } catch (error) {
        diagnosis.value = { state: 'failed', reason: reasonOf(error) };
      }
    }

    diagnosis.value = { state: 'searching' };
    let timer = setTimeout(tick);
    return () => clearTimeout(timer);
  });

  const shown = computed(() => {
    const latest = diagnosis.value;
    const mutes = muted.items.value;
    return (latest.state === 'done' ? latest.findings : []).filter(
      ({ rule, site, library }) =>
        (!library || workspace.filter.value.showLibrary) &&
        !mutes.includes(rule) &&
        !(site && mutes.includes(formatSite(site))),
    );
  });
  const giveWay = (): void => void (restUntil = performance.now() + AFTER_GESTURE_MS);
  return { diagnosis, shown, muted, patience, giveWay, stop };
}
