import type { Label } from '../trace/label.ts';

/** The names by which a test can ask for a stream. */
export function namesOf({ tag, variable }: Label): string[] {
  return [tag ?? [], variable ?? []].flat();
}
