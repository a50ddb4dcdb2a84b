import type { Label } from '../../trace/label.ts';
import { intern } from './labels.ts';

/** How many of a factory's arguments make its key: `KeyedLabels` has a parameter for each. */
export const MAX_KEY_PARTS = 2;
/** A factory can be called with any number of keys. Past this many, its further streams all read `…`. */
const MAX_KEYS = 64;
/** A longer text is left out whole: redaction would not know a part of a secret. */
const MAX_KEY_LENGTH = 24;

export type KeyedLabels = (first: unknown, second: unknown) => Label;

/** The labels of one factory's streams, by the arguments that it was called with. */
export function keyedLabels(given: Label): KeyedLabels {
  const plain = intern(given);
  const overflow = intern({ ...plain, key: '…' });
  const byKey = new Map<string, Label>();
  /** Most keys are one id, and a component may call the factory on each render: those are not spelled again. */
  const byId = new Map<unknown, Label>();

  function labelFor(first: unknown, second: unknown): Label {
    const key = prependPart(prependPart('', second), first);
    if (!key) return plain;
    let label = byKey.get(key);
    if (!label && byKey.size < MAX_KEYS) byKey.set(key, (label = intern({ ...plain, key })));
    if (label && second === undefined) byId.set(first, label);
    return label ?? overflow;
  }

  return (first, second) => (second === undefined && byId.get(first)) || labelFor(first, second);
}

/** Parts that say nothing are left off the end. */
function prependPart(rest: string, arg: unknown): string {
  const part = spell(arg);
  if (rest) return `${part}, ${rest}`;
  return part === '…' ? '' : part;
}

function spell(arg: unknown): string {
  if (typeof arg === 'string') return arg.length <= MAX_KEY_LENGTH ? `'${arg}'` : '…';
  return typeof arg === 'number' || typeof arg === 'boolean' ? String(arg) : '…';
}
