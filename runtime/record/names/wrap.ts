import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import type { Label } from '../../trace/label.ts';
import { ownValue } from '../values/properties.ts';
import { expectConsumer } from './caller.ts';
import { RXJS_HOOK } from './rxjs-hook.ts';
import { isStream, nameOperator, nameStream } from './stream-info.ts';

type Callable = (...args: never[]) => unknown;
type Labels = (args: readonly unknown[]) => Label;

/** Past this many spellings of its arguments, a function's further calls all read `…`. */
const MAX_SPELLINGS = 64;
/** Their arguments are data, not settings: they show as marbles, where redaction applies. */
const TAKES_VALUES = /^(?:from|startWith|endWith|defaultIfEmpty|throwError|scan|reduce|\w*[mM]apTo)$/;

const libraryLabels = new Map<string, Labels>();

/** Names what one of RxJS's functions gave for `args`: a stream, two of them, or an operator. */
export function nameResult(result: unknown, label: Label, args: readonly unknown[]): unknown {
  if (typeof result === 'function') return nameOperator(result as (source: unknown) => unknown, label);
  if (Array.isArray(result)) for (const half of result) nameResult(half, label, args);
  else if (isStream(result) && !handsBack(label, args, result)) nameStream(result, label);
  return result;
}

/** Whether a creator has only handed back a stream that it was given, as `from(a$)` and `race([a$])` do. */
function handsBack({ operator }: Label, args: readonly unknown[], result: unknown): boolean {
  return (operator === 'race' ? args.flat() : args).includes(result);
}

/** Names the result of a call to RxJS that the plugin has not seen in the app's code. */
export function nameLibraryResult(result: unknown, operator: string, given: ArrayLike<unknown>): unknown {
  let labels = libraryLabels.get(operator);
  if (!labels) libraryLabels.set(operator, (labels = labelsByArguments({ operator, library: true })));
  // Spreading an `arguments` object would run its iterator.
  const args: unknown[] = Array.prototype.slice.call(given);
  return nameResult(result, labels(args), args);
}

/** An export of RxJS as it was before the plugin wrapped it for libraries. */
export function withoutLibraryNaming<Fn>(exported: Fn): Fn {
  if (typeof exported !== 'function') return exported;
  return (ownValue(exported, Symbol.for(RXJS_HOOK)) as Fn | undefined) ?? exported;
}

/** Wraps an operator factory or a creator, so that the streams that come of it are known by `operator`. */
export function named<Fn extends Callable>(operator: string, exported: Fn): Fn {
  const original = withoutLibraryNaming(exported);
  const labels = labelsByArguments({ operator });
  const wrapper = (...args: never[]): unknown => nameResult(original(...args), labels(args), args);
  return wrapper as Fn;
}

function labelsByArguments(plain: Label & { readonly operator: string }): Labels {
  const takesValues = TAKES_VALUES.test(plain.operator);
  const withFunction = { ...plain, args: 'fn' };
  const overflow = { ...plain, args: '…' };
  const bySpelling = new Map<string, Label>([
    ['', plain],
    ['fn', withFunction],
  ]);
  return (args) => {
    if (args.length === 0 || plain.operator === 'of') return plain;
    if (args.length === 1 && typeof args[0] === 'function') return withFunction;
    const text = spell(takesValues ? args.map(withoutData) : args);
    let label = bySpelling.get(text);
    if (!label && bySpelling.size < MAX_SPELLINGS) bySpelling.set(text, (label = { ...plain, args: text }));
    return label ?? overflow;
  };
}

/** A symbol reads `…`. */
function withoutData(arg: unknown): unknown {
  const isData =
    typeof arg === 'string'
      ? arg !== ''
      : /^(?:number|bigint)$/.test(typeof arg) && /\d{4}/.test(String(arg));
  return isData ? Symbol() : arg;
}

/** Wraps `firstValueFrom` or `lastValueFrom`, so that its subscription is known as its own. */
export function namedConsumer<Fn extends Callable>(operator: string, original: Fn): Fn {
  const plain: Label = { operator };
  const defaulted: Label = { operator, args: '{defaultValue}' };
  const wrapper = (...args: never[]): unknown => {
    const [source, config] = args;
    if (inspectorHost[INSPECTOR]) expectConsumer(source, config ? defaulted : plain, wrapper);
    return original(...args);
  };
  return wrapper as Fn;
}

function spell(args: readonly unknown[]): string {
  try {
    const text = args.length > 4 ? '' : args.map((arg) => spellOne(arg, true)).join(', ');
    return /\w|\[]/.test(text) ? text : '';
  } catch {
    return '';
  }
}

function spellOne(arg: unknown, open: boolean): string {
  if (typeof arg === 'function') return 'fn';
  if (typeof arg === 'string') return /^[\w-]{0,16}$/.test(arg) ? `'${arg}'` : '…';
  if (typeof arg !== 'object' || arg === null) return typeof arg === 'symbol' ? '…' : String(arg);
  if (Array.isArray(arg)) return arg.length ? '[…]' : '[]';
  if (!open || Object.getPrototypeOf(arg) !== Object.prototype) return '…';
  const settings = SETTINGS.filter((key) => Object.hasOwn(arg, key));
  return `{${settings.map((key) => `${key}: ${spellOne(ownValue(arg, key), false)}`).join(', ') || '…'}}`;
}

/** The keys of RxJS's configuration objects. Any other key is the app's data. */
const SETTINGS = [
  ...['count', 'delay', 'resetOnSuccess', 'bufferSize', 'windowTime', 'refCount', 'leading', 'trailing'],
  ...['resetOnError', 'resetOnComplete', 'resetOnRefCountZero', 'first', 'each'],
];
