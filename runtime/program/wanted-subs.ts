import type { Element, Identified } from './element.ts';
import { SubError, UpdateError } from './errors.ts';

/** The subs that `model` asks for, by id. Throws a `SubError` for an id used twice. */
export function wantedSubs<Model, Msg, Sub extends Identified>(
  element: Pick<Element<Model, Msg, never, Sub>, 'subscriptions'>,
  model: Model,
  msg: Msg | null,
): Map<string, Sub> {
  let subs: Sub[];
  try {
    subs = [...(element.subscriptions?.(model) ?? [])];
  } catch (cause) {
    throw new UpdateError(msg, model, cause);
  }
  const byId = new Map<string, Sub>();
  for (const sub of subs) {
    if (byId.has(sub.id)) throw new SubError(sub, new Error(`duplicate id "${sub.id}"`));
    byId.set(sub.id, sub);
  }
  return byId;
}
