import type { Finding } from '../trace/findings/finding.ts';
import { formatSite, type Site } from '../trace/label.ts';

/** One rule at one site, over all traces. `message`, `events` and `recording` are from the first of `traces`. */
export interface MergedFinding extends Omit<Finding, 'key'> {
  readonly traces: readonly string[];
}

/** Faults first, then by site. */
export function mergeFindings(byTrace: ReadonlyMap<string, readonly Finding[]>): MergedFinding[] {
  const merged = new Map<string, MergedFinding>();
  for (const [trace, findings] of byTrace) {
    for (const { key, ...finding } of findings) {
      const identity = `${finding.rule} ${finding.site ? placeOf(finding.site) : finding.message}`;
      const known = merged.get(identity);
      const count = finding.count + (known?.count ?? 0);
      const others = known?.traces.filter((other) => other !== trace) ?? [];
      if (known && (known.level === 'fault' || finding.level === 'suspicion')) {
        merged.set(identity, {
          ...known,
          count,
          traces: known.traces.includes(trace) ? known.traces : [...others, trace],
        });
      } else merged.set(identity, { ...finding, count, traces: [trace, ...others] });
    }
  }
  const order = ({ level, site }: MergedFinding): string => `${level} ${site ? placeOf(site) : ''}`;
  return [...merged.values()].sort((a, b) => order(a).localeCompare(order(b), 'en', { numeric: true }));
}

/** A site from a stack trace is a URL, and each shard may serve the app on a port of its own. */
function placeOf(site: Site): string {
  return formatSite(site).replace(/^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\//, '/');
}
