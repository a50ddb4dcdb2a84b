import type { Site } from './label.ts';

/** A length of time, to about three figures: `0.4 ms`, `312 ms`, `1.25 s`, `2 min 5 s`. */
export function formatDuration(ms: number): string {
  if (ms < 9.95) return `${Number(ms.toFixed(1))} ms`;
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${Number((ms / 1000).toPrecision(3))} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60} min`;
}

/** A moment since the recording began, to the millisecond: `1.250 s`, `2:05.300`. */
export function formatTime(ms: number): string {
  const whole = Math.round(ms);
  const seconds = ((whole % 60_000) / 1000).toFixed(3);
  return whole < 60_000 ? `${seconds} s` : `${Math.floor(whole / 60_000)}:${seconds.padStart(6, '0')}`;
}

const GROUPED = new Intl.NumberFormat('en');

/** `1,204`, or with a regular noun, `1 event` and `1,204 events`. */
export function formatCount(count: number, noun?: string): string {
  return GROUPED.format(count) + (noun ? ` ${noun}${count === 1 ? '' : 's'}` : '');
}

/** The file's own name and the line: `search.ts:12`. An `index` file is known by its folder: `search/index.ts:12`. */
export function shortSite({ file, line }: Site): string {
  const parts = file.replace(/^\w+:\/\/[^/]*|[?#].*/g, '').split(/[\\/]/);
  const name = parts.at(-1) || file;
  // A folder such as `_` or `.` says no more than the file does.
  const folder = /^index\.\w+$/.test(name)
    ? parts.slice(0, -1).findLastIndex((part) => /[^_.]/.test(part))
    : -1;
  return `${folder < 0 ? name : parts.slice(folder).join('/')}:${line}`;
}
