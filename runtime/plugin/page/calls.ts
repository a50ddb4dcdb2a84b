/**
 * What transformed code calls to name its streams. Each function returns its first argument, or something that
 * behaves like it, and is typed so because ts-loader checks the transformed code.
 */
import { naming } from '../../record/names/stream-info.ts';
import { nameLibraryResult } from '../../record/names/wrap.ts';
import { RXJS_HOOK } from '../../record/names/rxjs-hook.ts';

export * from './functions.ts';
export * from './methods.ts';
export * from './namesakes.ts';
export * from './values.ts';

naming.complete = true;
Reflect.set(globalThis, Symbol.for(RXJS_HOOK), nameLibraryResult);
