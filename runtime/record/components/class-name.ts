import { withoutUnderscores } from '../values/class-names.ts';
import { classOf } from '../values/properties.ts';

export const ANONYMOUS = 'Anonymous';

/** The name of an instance's class as the source has it. Bundlers turn `Cart` into `_Cart` or `Cart$1`. */
export function classNameOf(instance: object): string | undefined {
  return withoutBundlerMarks(classOf(instance));
}

/** A bare number stays, unlike in `withoutNumber`: `Step2` is a likely name for a component. */
export function withoutBundlerMarks(name: string | undefined): string | undefined {
  return name && withoutUnderscores(name).replace(/\$\d+$/, '');
}
