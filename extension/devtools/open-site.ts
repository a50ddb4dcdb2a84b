import type { Site } from '../../runtime/trace/label.ts';

/** The part of the DevTools API that only Chromium has. */
interface SourceView {
  readonly inspectedWindow: { getResources(done: (resources: { url: string }[]) => void): void };
  readonly panels: { openResource?(url: string, line: number, column: number, done: () => void): void };
}

const devtools = (globalThis as { chrome?: { devtools?: SourceView } }).chrome?.devtools;

/** Undefined in Firefox, which lets no extension open its debugger. */
export const openSite = devtools?.panels.openResource
  ? async ({ file, line, column }: Site): Promise<boolean> => {
      const resources = await new Promise<{ url: string }[]>((done) =>
        devtools.inspectedWindow.getResources(done),
      );
      const url = resourceFor(
        file,
        resources.map((resource) => resource.url),
      );
      if (url)
        await new Promise<void>((done) => devtools.panels.openResource?.(url, line - 1, column - 1, done));
      return url !== undefined;
    }
  : undefined;

/** A site's file is a URL, or a path within the project. The shortest match is the source, not a build of it. */
export function resourceFor(file: string, urls: readonly string[]): string | undefined {
  const path = `/${file.replace(/^(\.{0,2}\/)+/, '')}`;
  const endings = [path, new URL(path, 'file:').pathname];
  return urls
    .filter((url) => {
      const bare = url.replace(/[?#].*/, '');
      return bare === file || endings.some((ending) => bare.endsWith(ending));
    })
    .sort((a, b) => a.length - b.length)[0];
}
