import * as rxjs from 'rxjs';
import type { Label } from '../../trace/label.ts';
import { traitsOf } from '../adapter/traits.ts';
import { rawOf } from '../values/reactive.ts';
import { merged } from './labels.ts';
import { Stamp } from './stamp.ts';

/** What the recorder knows of one Observable. It holds nothing of the app's. */
export class StreamInfo {
  label: Label | undefined = undefined;
  /** The stream that a named operator was applied to. */
  input: StreamInfo | undefined = undefined;
  /** The stream that a library's operator was applied to, which may lie several RxJS operators further up. */
  stepInput: StreamInfo | undefined = undefined;
  traits = 0;
  /** These two are filled in when a recording first meets the stream. */
  id = 0;
  source: StreamInfo | undefined = undefined;
}

const frozen = new WeakMap<object, StreamInfo>();

class InfoStamp extends Stamp {
  readonly #info = new StreamInfo();

  static isOn(stream: object): boolean {
    return #info in stream || frozen.has(stream);
  }

  static of(stream: object): StreamInfo {
    if (#info in stream) return stream.#info;
    try {
      return new InfoStamp(stream).#info;
    } catch {
      // Engines are coming to refuse private fields on frozen objects.
      if (!frozen.has(stream)) frozen.set(stream, new StreamInfo());
      return frozen.get(stream)!;
    }
  }
}

export const infoOf: (stream: object) => StreamInfo = InfoStamp.of;
/** False for a stream that has been neither named nor recorded. */
export const hasInfo: (stream: object) => boolean = InfoStamp.isOn;

/** The info of a stream that can be named. `EMPTY` and `NEVER` cannot: the whole app shares them. */
export function infoToName(stream: object): StreamInfo | undefined {
  return stream === rxjs.EMPTY || stream === rxjs.NEVER ? undefined : infoOf(rawOf(stream));
}

/**
 * Adds to a stream's label; what the app's label already says stands. `input` is the stream that the operator which
 * made it was applied to.
 */
export function nameStream(stream: object, label: Label, input?: object): void {
  const info = infoToName(stream);
  if (!info) return;
  // Teascope's own operators are built on RxJS's, which have taken them for a library.
  if (info.label?.library && !label.library && label.operator) {
    info.label = info.input = undefined;
    info.traits = 0;
  }
  if (!info.label?.operator) {
    if (input) info.input ??= infoOf(rawOf(input));
    // Looked up here, so that the table is no part of an app that names nothing.
    info.traits |= traitsOf(label.operator);
  }
  info.label = merged(info.label, label);
}

/** Wraps an operator so that the streams it makes carry `label`. */
export function nameOperator<Source, Result>(
  operator: (source: Source) => Result,
  label: Label,
): (source: Source) => Result {
  return (source) => {
    const result = operator(source);
    if (isStream(result) && isStream(source) && result !== (source as unknown))
      nameStream(result, label, source);
    return result;
  };
}

// RxJS 9 has no such export, and none of its streams is recorded.
const Observable = (rxjs as Partial<typeof rxjs>).Observable ?? function Absent(): void {};

/** Whether this is a stream of the recorded RxJS. Asked of what most calls give, so even a `typeof` first costs too much. */
export function isRecordable(value: unknown): value is object {
  try {
    return value instanceof Observable;
  } catch {
    // A revoked Proxy has no prototype to ask.
    return false;
  }
}

/** Whether this is an Observable of any copy of RxJS. */
export function isStream(value: unknown): value is object {
  try {
    if (typeof value !== 'object' || value === null) return false;
    // Asked of the prototype, because a reactive proxy would take the question as a dependency.
    return isRecordable(value) || '_trySubscribe' in (Object.getPrototypeOf(value) ?? {});
  } catch {
    return false;
  }
}

/** Set by the plugin, which names all of the app's streams: a nameless one then comes from a library. */
export const naming = { complete: false };

/** The label of a stream, or of a call, of which only that is known. */
export const FROM_LIBRARY: Label = { library: true };
