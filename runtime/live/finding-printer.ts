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
    for (const finding of recording.findings()) {
      const identity = this.#identityOf(finding);
      if (known.has(identity) || this.#awaitsSourceMap(finding, recording)) continue;
      known.add(identity);
      this.printed.push(finding);
      const sources = sourceAt(this.root, finding.site);
      this.print(findingText(finding, { place: this.placeOf(finding), sources, styled: this.styled }));
    }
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
