import type { Finding } from '../trace/findings/finding.ts';
import { formatSite, type Site } from '../trace/label.ts';

/** One rule at one site, over all traces. `message`, `events` and `recording` are from the first of `traces`. */
export interface MergedFinding extends Omit<Finding, 'key'> {
  readonly traces: readonly string[];
}

/** Faults first, then by site. */
export function mergeFindings(byTrace: ReadonlyMap<string, readonly Finding[]>): MergedFinding[] {
  const groups = new Map<string, { trace: string; finding: Finding }[]>();
  for (const [trace, findings] of byTrace) {
    for (const finding of findings) {
      const identity = `${finding.rule} ${finding.site ? placeOf(finding.site) : finding.message}`;
      if (!groups.has(identity)) groups.set(identity, []);
      groups.get(identity)!.push({ trace, finding });
    }
  }
  const merged = Array.from(groups.values(), (group) => {
    const telling = group.find(({ finding }) => finding.level === 'fault') ?? group[0]!;
    const { key, ...finding } = telling.finding;
    const count = group.reduce((sum, each) => sum + each.finding.count, 0);
    return { ...finding, count, traces: [...new Set([telling, ...group].map(({ trace }) => trace))] };
  });
  const order = ({ level, site }: MergedFinding): string => `${level} ${site ? placeOf(site) : ''}`;
  return merged.sort((a, b) => order(a).localeCompare(order(b), 'en', { numeric: true }));
}

/** A site from a stack trace is a URL, and each shard may serve the app on a port of its own. */
function placeOf(site: Site): string {
  return formatSite(site).replace(/^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\//, '/');
}
