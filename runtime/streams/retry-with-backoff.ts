import { retry, timer, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { checkNumber, MAX_TIMER_MS } from './checks.ts';
import { named } from './inspection.ts';

/** A value, or a function that gives it anew at each failure. The first failure is attempt 1. */
type PerAttempt<T> = T | ((error: unknown, attempt: number) => T);

export interface BackoffOptions {
  /** How many times to retry. Default 3. */
  readonly count?: PerAttempt<number>;
  /** The first wait. Default 500. */
  readonly delayMs?: PerAttempt<number>;
  /** Each wait is this many times the one before. Default 2. */
  readonly factor?: PerAttempt<number>;
  /** The longest wait. Default 30 000. */
  readonly maxDelayMs?: PerAttempt<number>;
  /** The share of each wait, from 0 to 1, that may be cut at random so that clients drift apart. Default 0.5. */
  readonly jitter?: PerAttempt<number>;
  /** Whether this error is worth a retry. By default all are. */
  readonly when?: (error: unknown, attempt: number) => boolean;
  /** Whether a value starts the count of attempts again. Default false. */
  readonly resetOnSuccess?: boolean;
}

const SETTINGS = {
  count: { fallback: 3, whole: true },
  delayMs: { fallback: 500 },
  factor: { fallback: 2, min: 1 },
  maxDelayMs: { fallback: 30_000 },
  jitter: { fallback: 0.5, max: 1 },
};

/**
 * Subscribes again after an error, waiting longer each time. When it gives up, the last error goes through.
 *
 * ```ts
 * request$.pipe(retryWithBackoff({ count: 5, when: (error) => !(error instanceof NotFound) }));
 * ```
 */
export function retryWithBackoff<T>(options: BackoffOptions = {}): MonoTypeOperatorFunction<T> {
  const count = settingOf(options, 'count');
  const delayMs = settingOf(options, 'delayMs');
  const factor = settingOf(options, 'factor');
  const maxDelayMs = settingOf(options, 'maxDelayMs');
  const jitter = settingOf(options, 'jitter');
  const { when = () => true, resetOnSuccess = false } = options;

  function delay(error: unknown, attempt: number): Observable<0> {
    if (attempt > count(error, attempt) || !when(error, attempt)) throw error;
    // After a thousand attempts the power is Infinity, and 0 times that is NaN.
    const grown = delayMs(error, attempt) * factor(error, attempt) ** (attempt - 1) || 0;
    const capped = Math.min(grown, maxDelayMs(error, attempt), MAX_TIMER_MS);
    return named('backoff', timer(Math.round(capped * (1 - jitter(error, attempt) * Math.random()))));
  }

  return (input) => named('retryWithBackoff', input.pipe(retry({ delay, resetOnSuccess })), { input });
}

/** A fixed value is checked at once, and a function's result at each failure. */
function settingOf(
  options: BackoffOptions,
  name: keyof typeof SETTINGS,
): (error: unknown, attempt: number) => number {
  const { fallback, ...range } = SETTINGS[name];
  const given = options[name] ?? fallback;
  const check = (value: number): number => checkNumber(`retryWithBackoff: ${name}`, value, range);
  if (typeof given === 'function') return (error, attempt) => check(given(error, attempt));
  check(given);
  return () => given;
}
