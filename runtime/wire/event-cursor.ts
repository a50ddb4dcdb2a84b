import {
  CALLED,
  DISPATCHED,
  DOUBLE,
  double,
  doubleWords,
  EXTENDED_KINDS,
  FLAT,
  IN_COMPONENT,
  MUTATED,
  Op,
  OP_BITS,
  TOKEN_BITS,
  type ExtendedKind,
} from './batch.ts';

type RecordKind = Exclude<keyof typeof Op, 'extended'> | ExtendedKind;

/** The fields that each record always has, as the `Decoder` reads them: `w` is a word, and `v` a value. */
const FIELDS: Record<RecordKind, string> = {
  chunk: '',
  seek: 'wwww',
  skip: '',
  'gap-model': 'w',
  subscribe: 'wwww',
  next: 'wv',
  error: 'wv',
  'late-error': 'wv',
  complete: 'w',
  unsubscribe: 'w',
  'subject-next': 'wwwwvw',
  'subject-error': 'wwwwvw',
  'subject-complete': 'wwwwvw',
  'subject-unsubscribe': 'wwwwvw',
  gauge: 'wwv',
  init: 'vw',
  update: 'wwwwvw',
  'cmd-started': 'wv',
  'sub-started': 'wv',
  'update-failed': 'wv',
  stopped: 'wv',
  'cmd-resolved': 'wv',
  'cmd-failed': 'wv',
  'cmd-cancelled': 'wv',
  'sub-emitted': 'wv',
  'sub-completed': 'wv',
  'sub-failed': 'wv',
  'sub-stopped': 'wv',
  gap: 'wwv',
  notice: 'v',
  store: 'wvw',
  handled: 'ww',
  'stream-left': 'wwww',
  request: 'wwvvw',
  'request-ended': 'www',
  component: 'vww',
  destroyed: 'w',
  interaction: 'wv',
};

const KINDS = [...Object.keys(Op), ...EXTENDED_KINDS] as RecordKind[];
const FIRST_EXTENDED = KINDS.length - EXTENDED_KINDS.length;
const FIELDS_BY_PLACE = KINDS.map((kind) => FIELDS[kind]);

/** Steps through the events of a chunk without decoding them. It trusts its words. */
export class EventCursor {
  kind: RecordKind = 'chunk';
  id = 0;
  time = 0;
  cause = 0;
  /** Where the event's words begin and end. */
  start = 0;
  end = 0;
  private fields = 0;
  private nextId = 0;

  constructor(readonly words: Uint32Array) {}

  /** Moves to the next event. False if there is none. */
  advance(): boolean {
    while (this.end < this.words.length) {
      const distance = this.read() >>> OP_BITS;
      if (this.kind === 'seek') [this.nextId, this.time] = [this.double(0), this.double(2)];
      else if (this.kind === 'skip') this.nextId += distance;
      else if (this.kind !== 'chunk' && this.kind !== 'gap-model') {
        this.id = this.nextId++;
        this.cause = distance && this.id - distance;
        return true;
      }
    }
    return false;
  }

  /** One of the words before the event's first value. */
  field(index: number): number {
    return this.words[this.fields + index]!;
  }

  get lastField(): number {
    return this.words[this.end - 1]!;
  }

  /** Moves to the next record, and gives its header. */
  private read(): number {
    const { words } = this;
    let at = (this.start = this.end);
    const header = words[at++]!;
    const op = header & ((1 << OP_BITS) - 1);
    const place = op === Op.extended ? FIRST_EXTENDED + words[at++]! : op;
    const fields = FIELDS_BY_PLACE[place]!;
    this.kind = KINDS[place]!;
    this.fields = at;
    for (let i = 0; i < fields.length; i++) at = fields[i] === 'v' ? afterValue(words, at) : at + 1;
    if (op === Op.subscribe) at += (this.field(0) & CALLED ? 2 : 0) + (this.field(0) & IN_COMPONENT ? 1 : 0);
    else if (op === Op.update) {
      const flags = words[at - 1]!;
      at = (flags & MUTATED ? afterValue(words, at) : at) + (flags & DISPATCHED ? 1 : 0);
    }
    this.end = at;
    return header;
  }

  private double(index: number): number {
    doubleWords[0] = this.field(index);
    doubleWords[1] = this.field(index + 1);
    return double[0]!;
  }
}

function afterValue(words: Uint32Array, at: number): number {
  const word = words[at++]!;
  const token = word & ((1 << TOKEN_BITS) - 1);
  if (token === DOUBLE) return at + 2;
  if (token === FLAT)
    for (let pairs = word >>> TOKEN_BITS; pairs > 0; pairs--) at = afterValue(words, at + 1);
  return at;
}
