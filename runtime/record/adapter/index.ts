import type { Recorder } from '../recorder.ts';
import { Cascade } from './cascade.ts';
import { hookSchedulers } from './hook-schedulers.ts';
import { hookSubjects } from './hook-subjects.ts';
import { hookSubscribe } from './hook-subscribe.ts';
import { hookSubscriber } from './hook-subscriber.ts';
import { findPrototypes } from './internals.ts';
import { Patches } from './patch.ts';

export { meet } from './lineage.ts';

/** Hooks RxJS 7 so that it writes to `recorder`. The result undoes it. */
export function hookRxjs(recorder: Recorder): () => void {
  const prototypes = findPrototypes();
  const patches = new Patches();
  if (typeof prototypes === 'string') {
    recorder.notice(
      `This app uses ${prototypes}, so its streams are not recorded. Teascope needs RxJS 7.5 or a later 7.`,
    );
  } else {
    const cascade = new Cascade(recorder);
    for (const hook of [hookSubscribe, hookSubscriber, hookSubjects, hookSchedulers])
      hook(patches, prototypes, cascade);
  }
  return () => patches.restore();
}
