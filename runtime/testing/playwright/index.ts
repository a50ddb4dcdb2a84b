export { test, type Mark, type Teascope, type TeascopeOptions } from './fixture.ts';
export { expect } from './matchers.ts';
