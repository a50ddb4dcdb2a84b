import { CmdError, runSteps, UpdateError } from 'teascope';
import { expect, test } from 'vitest';
import { FOXES } from '../../server/foxes.ts';
import { foxService, initialModel } from './fox-service.ts';

const [fox] = FOXES;

test('fetches on init, and the next fox on request', () => {
  const [init, loaded, next] = runSteps(foxService, initialModel, [
    null,
    { type: 'Loaded', fox },
    { type: 'Next' },
  ]);
  expect(init.cmds).toEqual([{ type: 'FetchFox', id: 'fox', number: 0 }]);
  expect(loaded.model).toEqual({ status: 'loaded', number: 0, fox });
  expect(next.model).toEqual({ status: 'loading', number: 1 });
  expect(next.cmds).toEqual([{ type: 'FetchFox', id: 'fox', number: 1 }]);
});

test('retries the same fox, and only after a failure', () => {
  const [failed, retry, again] = runSteps(foxService, { status: 'loading', number: 3 }, [
    { type: 'Failed', reason: 'asleep' },
    { type: 'Retry' },
    { type: 'Retry' },
  ]);
  expect(failed.model).toEqual({ status: 'failed', number: 3, reason: 'asleep' });
  expect(retry.cmds).toMatchObject([{ number: 3 }]);
  expect(again.cmds).toEqual([]);
});

test('a failed request is a message, but a bug in update is not', () => {
  const cause = new Error('asleep');
  expect(foxService.errorToMsg(new CmdError({}, cause))).toEqual({ type: 'Failed', reason: 'asleep' });
  expect(foxService.errorToMsg(new UpdateError(null, initialModel, cause))).toBeNull();
});
