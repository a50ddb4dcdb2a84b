export const TWO_COPIES =
  'This page has two copies of RxJS, and only one of them is recorded. ' +
  'Run "npm ls rxjs" to find the other, then "npm dedupe", or set resolve.dedupe in your bundler.';
