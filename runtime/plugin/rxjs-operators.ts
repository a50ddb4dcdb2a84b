/** What `teascope/rxjs` is to `rxjs`, for code that imports from `rxjs/operators`. */
import * as legacy from 'rxjs/operators';
import { named } from '../record/names/wrap.ts';

export * from '../record/rxjs.ts';

// In `rxjs` these names are creators. In `rxjs/operators` they are operators, all but one since renamed.
export const combineLatest: typeof legacy.combineLatest = /* @__PURE__ */ named(
  'combineLatestWith',
  legacy.combineLatest,
);
export const concat: typeof legacy.concat = /* @__PURE__ */ named('concatWith', legacy.concat);
export const merge: typeof legacy.merge = /* @__PURE__ */ named('mergeWith', legacy.merge);
export const onErrorResumeNext: typeof legacy.onErrorResumeNext = /* @__PURE__ */ named(
  'onErrorResumeNextWith',
  legacy.onErrorResumeNext,
);
export const race: typeof legacy.race = /* @__PURE__ */ named('raceWith', legacy.race);
export const zip: typeof legacy.zip = /* @__PURE__ */ named('zipWith', legacy.zip);
export { partition } from 'rxjs/operators';
