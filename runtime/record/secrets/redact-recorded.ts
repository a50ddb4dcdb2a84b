import type { Delta } from '../../trace/delta.ts';
import type { Label } from '../../trace/label.ts';
import { isComposite, REDACTED_TEXT, type Composite, type Value } from '../../trace/value.ts';
import { mapped } from './mapped.ts';
import type { Answer } from '../../wire/queries.ts';
import { REDACTED, type Redaction } from '../values/redaction.ts';
import { redactText } from './text-patterns.ts';

/*
 * What was recorded passes through these on its way out of the page. Done then, and not as it is recorded, it costs
 * nothing while nobody reads, and it covers a secret that was recorded before it was known to be one.
 */

type Items = Pick<Composite, 'items' | 'keys'>;

/** The parts of a label that can hold the app's data. The others are names from its source. */
const DATA_IN_LABELS = ['args', 'key', 'tag'] as const;
const LITERAL = /(['"`])(.*?)\1|-?\b\d[\d.]*/g;

/** What composites were redacted to. */
type Known = WeakMap<object, Value> | undefined;

/** A value with its strings and keys redacted. A string stays a string; an unchanged value is returned as it is. */
export function redactValue(value: Value, redaction: Redaction): Value {
  // Snapshots share their unchanged parts. So do the results, which lets a batch send those once.
  return redactAny(value, redaction, redaction.results.values);
}

function redactAny(value: Value, redaction: Redaction, known: Known): Value {
  if (typeof value === 'string') return redaction.text(value);
  if (typeof value !== 'object' || value === null) return value;
  if (!isComposite(value)) {
    const text =
      value.kind === 'undefined' || value.kind === 'redacted'
        ? value.text
        : redaction.text(value.text, Boolean(value.more));
    return text === value.text ? value : { ...value, text };
  }
  let redacted = known?.get(value);
  if (redacted === undefined) {
    redacted = redactComposite(value, redaction, known);
    known?.set(value, redacted);
  }
  return redacted;
}

function redactComposite(value: Composite, redaction: Redaction, known: Known): Composite {
  const parts = redactParts(value, redaction, known);
  // An error's name is a string of the app's, like any other.
  const name = value.kind === 'error' && value.name ? redaction.text(value.name) : value.name;
  if (parts.items === value.items && parts.keys === value.keys && name === value.name) return value;
  return { ...value, ...parts, ...(name !== undefined && { name }) };
}

/** A delta holds only what is new, so its results are not kept: they would be for as long as the model is. */
export function redactDelta({ set, edit, splice }: Delta, redaction: Redaction): Delta {
  if (set !== undefined) return { set: redactItem(set, redaction) };
  if (edit) return { edit: edit.map(([index, delta]) => [index, redactDelta(delta, redaction)]) };
  return splice ? { splice: { ...splice, ...redactParts(splice, redaction) } } : {};
}

/** What a panel asked for: a live value, or the steps of a preview. */
export function redactAnswer(answer: Answer, redaction: Redaction): Answer {
  const redact = (): Answer =>
    isSteps(answer)
      ? answer.map(({ event, model, error }) => ({
          event,
          model: redactDelta(model, redaction),
          ...(error !== undefined && { error: redaction.text(error) }),
        }))
      : redactItem(answer as Value, redaction);
  return againIfLearned(redact, redaction);
}

/** Redacts a second time if the first found a new secret, which may also be in a string that came before it. */
export function againIfLearned<Result>(redact: () => Result, { known }: Redaction): Result {
  const { version } = known;
  const result = redact();
  return known.version === version ? result : redact();
}

function isSteps(answer: Answer): answer is Answer<'preview'> {
  return Array.isArray(answer);
}

export function redactLabel(label: Label, redaction: Redaction): Label {
  const changes: { -readonly [Key in keyof Label]: Label[Key] } = {};
  for (const part of DATA_IN_LABELS) {
    const text = label[part];
    if (text !== undefined)
      changes[part] = redaction.text(part === 'tag' ? text : withoutHiddenLiterals(text, redaction));
  }
  // A script's address can hold a user and a password.
  if (label.site?.file.includes('@') && redaction.enabled)
    changes.site = { ...label.site, file: redactText(label.site.file) };
  return { ...label, ...changes };
}

/** The arguments in a label were values, so the rules for values have their say: `startWith('…')`. */
function withoutHiddenLiterals(args: string, redaction: Redaction): string {
  return args.replace(LITERAL, (literal, quote?: string, text?: string) =>
    redaction.hides('', quote ? text : Number(literal)) ? REDACTED_TEXT : literal,
  );
}

/** No spread here: Angular's builds turn one into slow helper functions, and this runs for every object. */
function redactParts(parts: Items, redaction: Redaction, known?: Known): Items {
  const items = mapped(parts.items, (item) => redactItem(item, redaction, known));
  return parts.keys ? { items, keys: mapped(parts.keys, (key) => redaction.text(key)) } : { items };
}

function redactItem(item: Value, redaction: Redaction, known?: Known): Value {
  const redacted = redactAny(item, redaction, known);
  return redacted === REDACTED_TEXT ? REDACTED : redacted;
}
