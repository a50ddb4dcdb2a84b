import { expect, test } from 'vitest';
import { callOf, isActionFilter } from './label.ts';

test.each([
  [{ operator: 'delay', args: '300' }, 'delay(300)'],
  [{ operator: 'startWith', args: "''" }, "startWith('')"],
  [{ operator: 'timer', args: '…, 5' }, 'timer(…, 5)'],
  [{ operator: 'of', args: '…, …' }, 'of'],
  [{ call: 'http.get', args: '…' }, 'http.get'],
])('%j is written %s', (label, written) => expect(callOf(label)).toBe(written));

test.each([
  [{ via: 'ofType', operator: 'filter' }, true],
  [{ via: 'ofActionSuccessful' }, true],
  [{ call: 'action$.ofType' }, true],
  [{ via: 'proofType' }, false],
  [{ operator: 'filter' }, false],
])('%j filters actions: %s', (label, filters) => expect(isActionFilter(label)).toBe(filters));
