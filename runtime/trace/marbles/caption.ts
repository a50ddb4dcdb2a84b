import type { TraceEvent } from '../events.ts';
import { preview, statedTypeOf } from '../preview.ts';
import { printable } from '../printable.ts';
import { isComposite } from '../value.ts';
import { payloadOf } from './shape.ts';

const captions = new WeakMap<TraceEvent, string>();

/** What is written in a marble, where there is room. It is kept, since a zoom asks for it on every frame. */
export function captionOf(event: TraceEvent): string {
  let caption = captions.get(event);
  if (caption === undefined) captions.set(event, (caption = printable(summaryOf(event))));
  return caption;
}

/** Actions such as `[Books] Load` and `books/load` differ in their last part, and a marble has room for little. */
function withoutSource(type: string): string {
  return type.replace(/^\[.*?\]\s*(?=\S)|^\S*\/(?=[^/])/, '');
}

function rounded(number: number): number {
  return Number.isInteger(number) || Math.abs(number) >= 1000
    ? Math.round(number)
    : Number(number.toPrecision(4));
}

function summaryOf(event: TraceEvent): string {
  const value = payloadOf(event);
  if (typeof value === 'string') return value.trim() ? value.slice(0, 40) : preview(value, 40);
  if (!isComposite(value))
    return typeof value === 'object' && value?.kind === 'undefined' ? '' : preview(value, 40);
  const whole = preview(value, 40);
  if (whole.length <= 9) return whole;
  if (value.kind === 'array') return '[…]';
  const type = statedTypeOf(value);
  if (type !== undefined) return withoutSource(type);
  // An object with no type tends to lead with what matters most, such as its status.
  const [first] = value.items;
  if (typeof first === 'number' && value.keys) return `${value.keys[0]}:${rounded(first)}`.slice(0, 40);
  return typeof first === 'string' && first.trim() ? first.slice(0, 40) : '{…}';
}
