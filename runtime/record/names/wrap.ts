import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import type { Label } from '../../trace/label.ts';
import { ownValue } from '../values/parts.ts';
import { expectConsumer } from './caller.ts';
import { handsBack, isStream, nameOperator, nameStream } from './stream-info.ts';

type Callable = (...args: never[]) => unknown;

/** Past this many spellings of its arguments, a function's further calls all read `…`. */
const MAX_SPELLINGS = 64;

/** Wraps an operator factory or a creator, so that the streams that come of it are known by `operator`. */
export function named<Fn extends Callable>(operator: string, original: Fn): Fn {
  const labels = new Map<string, Label>();
  const overflow = { operator, args: '…' };

  function labelFor(args: readonly unknown[]): Label {
    // The values given to `of` are data, not settings: they show as marbles, where redaction applies.
    const text = operator === 'of' ? '' : spell(args);
    let label = labels.get(text);
    if (!label && labels.size < MAX_SPELLINGS)
      labels.set(text, (label = text ? { operator, args: text } : { operator }));
    return label ?? overflow;
  }

  const wrapper = (...args: never[]): unknown => {
    const result = original(...args);
    if (typeof result === 'function')
      return nameOperator(result as (source: unknown) => unknown, labelFor(args));
    if (isStream(result) && !handsBack(operator, args, result)) nameStream(result, labelFor(args));
    return result;
  };
  return wrapper as Fn;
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
