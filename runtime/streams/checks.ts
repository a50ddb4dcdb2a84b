interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

/** The longest wait that a timer can hold. Past it, `setTimeout` fires at once. */
export const MAX_TIMER_MS = 0x7fffffff;

/** Returns `value`, or throws an error that names the setting. */
export function checkNumber(
  name: string,
  value: number,
  { min = 0, max = Infinity, whole }: Range = {},
): number {
  if (typeof value === 'number' && value >= min && value <= max && (!whole || Math.floor(value) === value)) {
    return value;
  }
  const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be a ${whole ? 'whole ' : ''}number, ${range}, not ${spell(value)}`);
}

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  throw new RangeError(`${name} must be one of ${choices.map(spell).join(', ')}, not ${spell(value)}`);
}

/** RxJS's own joins take their sources one by one, so leaving out the brackets is an easy slip. */
export function checkSources(operator: string, sources: unknown): void {
  if (!Array.isArray(sources))
    throw new TypeError(`${operator} takes one array of sources: ${operator}([a, b])`);
}

function spell(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}
