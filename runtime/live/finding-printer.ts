import { relative, resolve } from 'node:path';
import { findingText, type Styled } from '../trace/finding-text.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { formatSite, type Site } from '../trace/label.ts';
import type { FollowedRecording } from './followed-recording.ts';
import { sourceAt } from './sources-on-disk.ts';

/** How long a finding waits for the page to load the source map of its site. */
const SOURCE_MAP_MS = 2000;

/** Prints each finding once, however many pages or reloads show it. */
export class FindingPrinter {
  readonly printed: Finding[] = [];
  /** When each site in a served script was first met, by its recording's clock. */
  readonly #metAt = new WeakMap<Site, number>();
  /** For each recording, by the key of a finding, the last event that it had when that was first found. */
  readonly #foundAt = new WeakMap<FollowedRecording, ReadonlyMap<string, number>>();

  /** Sites are paths from `root`. */
  constructor(
    readonly root: string,
    readonly print: (text: string) => void,
    readonly styled?: Styled,
  ) {}

  /** The site as a path from the terminal's folder, which is what makes it a link. */
  placeOf({ site }: Finding): string {
    if (!site) return 'teascope';
    return formatSite(isServed(site) ? site : { ...site, file: relative('', resolve(this.root, site.file)) });
  }

  printNew(recording: FollowedRecording): void {
    // Worked out anew each time, since a source map can move a site after it was printed.
    const known = new Set(this.printed.map((finding) => this.#identityOf(finding)));
    for (const finding of this.#lastingFindings(recording)) {
      const identity = this.#identityOf(finding);
      if (known.has(identity) || this.#awaitsSourceMap(finding, recording)) continue;
      known.add(identity);
      this.printed.push(finding);
      const sources = sourceAt(this.root, finding.site);
      this.print(findingText(finding, { place: this.placeOf(finding), sources, styled: this.styled }));
    }
  }

  /** Events that end in the middle of a task can show a fault that the rest of it mends, and what is printed stays. */
  #lastingFindings(recording: FollowedRecording): Finding[] {
    const findings = recording.findings();
    const lastId = recording.index.events.at(-1)?.id ?? 0;
    const before = this.#foundAt.get(recording);
    const foundAt = new Map(findings.map(({ key }) => [key, before?.get(key) ?? lastId]));
    this.#foundAt.set(recording, foundAt);
    return recording.isBehind && recording.live
      ? findings.filter(({ key }) => foundAt.get(key)! < lastId)
      : findings;
  }

  #identityOf(finding: Finding): string {
    return `${finding.rule} ${finding.site ? this.placeOf(finding) : finding.message.replace(/\d+/g, '')}`;
  }

  #awaitsSourceMap({ site }: Finding, { live, index }: FollowedRecording): boolean {
    if (!live || !site || !isServed(site)) return false;
    if (!this.#metAt.has(site)) this.#metAt.set(site, index.now);
    return index.now - this.#metAt.get(site)! < SOURCE_MAP_MS;
  }
}

function isServed({ file }: Site): boolean {
  return file.includes('://');
}
