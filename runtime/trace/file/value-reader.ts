import { isValue } from '../value-check.ts';
import { isComposite, MAX_VALUE_DEPTH, type Composite, type Value } from '../value.ts';
import { LIMITS, LONG_STRING, overLimit } from './format.ts';
import { BadLine, checkLineId, quote, type Fields } from './json-line.ts';

/** Reads what a `ValueWriter` wrote. A value that is repeated is one object, wherever it recurs. */
export class ValueReader {
  readonly #shapes: Omit<Composite, 'items'>[] = [];
  readonly #numbered: Value[] = [];
  readonly #partsOf: number[] = [];
  readonly #heightOf: number[] = [];
  /** The number of parts, and of levels, of the value that was read last. */
  #parts = 0;
  #height = 0;

  /** How many parts the value that was read last has, with each repeat counted in full. */
  get parts(): number {
    return this.#parts;
  }

  addShape(line: Fields): void {
    checkLineId(line, this.#shapes.length + 1);
    const { of: kind, name, keys, more } = line;
    const shape = Object.fromEntries(
      Object.entries({ kind, name, keys, more }).filter(([, field]) => field !== undefined),
    );
    if (!isValue({ ...shape, items: Array.isArray(keys) ? keys.map(() => null) : [] }))
      throw new BadLine('this shape is malformed');
    this.#shapes.push(shape as unknown as Composite);
  }

  read(input: unknown, depth = 0): Value {
    if (Array.isArray(input))
      return input[0] < 0 ? this.#repeat(-input[0], depth) : this.#composite(input, depth);
    if (!isValue(input) || isComposite(input)) throw new BadLine(`a value is malformed: ${quote(input)}`);
    this.#parts = 1;
    this.#height = 0;
    const isNumbered =
      typeof input === 'string' ? input.length >= LONG_STRING : typeof input === 'object' && input !== null;
    return isNumbered ? this.#number(input) : input;
  }

  #composite(input: readonly unknown[], depth: number): Value {
    const shape = typeof input[0] === 'number' ? this.#shapes[input[0] - 1] : undefined;
    if (!shape) throw new BadLine(`shape ${quote(input[0])} has not been defined`);
    const items = new Array<Value>(input.length - 1);
    if (shape.keys && shape.keys.length !== items.length)
      throw new BadLine(`a value does not fit its shape: ${quote(input)}`);
    checkDepth(depth + 1);
    let parts = 1;
    let height = 0;
    for (let i = 0; i < items.length; i++) {
      items[i] = this.read(input[i + 1], depth + 1);
      parts += this.#parts;
      height = Math.max(height, this.#height);
    }
    this.#parts = parts;
    this.#height = height + 1;
    return this.#number({ ...shape, items });
  }

  #repeat(number: number, depth: number): Value {
    const value = this.#numbered[number - 1];
    if (value === undefined) throw new BadLine(`value ${number} has not been defined`);
    this.#parts = this.#partsOf[number - 1]!;
    this.#height = this.#heightOf[number - 1]!;
    if (this.#parts > LIMITS.repeatedParts)
      throw new BadLine(overLimit('a repeated value', LIMITS.repeatedParts, 'parts'));
    checkDepth(depth + this.#height);
    return value;
  }

  #number(value: Value): Value {
    this.#numbered.push(value);
    this.#partsOf.push(this.#parts);
    this.#heightOf.push(this.#height);
    return value;
  }
}

function checkDepth(levels: number): void {
  if (levels > MAX_VALUE_DEPTH) throw new BadLine(overLimit("a value's nesting", MAX_VALUE_DEPTH, 'levels'));
}
