import { INSPECTOR, inspectorHost } from '../../program/probe.ts';
import type { Label } from '../../trace/label.ts';
import { framesOf } from '../source-maps/stack-frames.ts';
import { intern, merged } from './labels.ts';
import { FROM_LIBRARY, naming } from './stream-info.ts';

const MACHINERY =
  /^node:|[\\/]node_modules[\\/](rxjs|teascope)[\\/]|[\\/]deps[\\/](rxjs|teascope)|[\\/]runtime[\\/](record|program|streams|plugin|testing)[\\/](?!.*(\.test\.|fixtures))/;
const LIBRARY = /[\\/](node_modules|vite[\\/]deps)[\\/]/;
const MAX_REMEMBERED_STACKS = 2000;

const byStack = new Map<string, Label | undefined>();
let expectedTarget: unknown;
let expectedCall: Label | undefined;
let expectedInstance: unknown;

/**
 * Says that the next `subscribe`, or Subject call, on `target` is the one described, which spares a stack trace.
 * `instance` is the `this` of the code that makes it.
 */
export function expectCall(target: unknown, call: Label, instance?: unknown): void {
  // With no recorder, nothing would take the announcement and let go of the instance.
  if (!inspectorHost[INSPECTOR]) return;
  expectedInstance = instance;
  expectedTarget = target;
  expectedCall = call;
}

/** Says that `consumer`, a function of RxJS that the app has called as `callee`, is about to subscribe to `target`. */
export function expectConsumer(
  target: unknown,
  consumer: Label,
  callee: (...args: never[]) => unknown,
  findCaller = callerOf,
): void {
  const instance = instanceExpectedFor(target);
  expectCall(target, merged(takeExpectedCall(target) ?? findCaller(callee), consumer), instance);
}

export function isExpected(target: unknown): boolean {
  return expectedTarget === target;
}

/** The call that was announced for `target`, if any. */
export function takeExpectedCall(target: unknown): Label | undefined {
  if (!isExpected(target)) return undefined;
  expectedTarget = expectedInstance = undefined;
  return expectedCall;
}

/** Who made a call that was not announced. The plugin announces all of the app's, so with it no stack trace is needed. */
export function unannouncedCaller(callee: (...args: never[]) => unknown): Label | undefined {
  return naming.complete ? FROM_LIBRARY : callerOf(callee);
}

/** The instance that was announced with the call. Ask before taking the call. */
export function instanceExpectedFor(target: unknown): unknown {
  return isExpected(target) ? expectedInstance : undefined;
}

/**
 * Who called `callee`, by a stack trace: slow, so only for the app's own calls. The site is the nearest in the
 * app's code; `library` says that a dependency made the call.
 */
export function callerOf(callee: (...args: never[]) => unknown): Label | undefined {
  try {
    const holder: { stack?: unknown } = typeof Error.captureStackTrace === 'function' ? {} : new Error();
    Error.captureStackTrace?.(holder, callee);
    const stack = String(holder.stack);
    if (byStack.size >= MAX_REMEMBERED_STACKS) byStack.clear();
    if (!byStack.has(stack)) byStack.set(stack, parseCaller(stack));
    return byStack.get(stack);
  } catch {
    return undefined;
  }
}

export function parseCaller(stack: string): Label | undefined {
  const sites = framesOf(stack).filter(({ file }) => !MACHINERY.test(file));
  const [nearest] = sites;
  if (!nearest) return undefined;
  const site = sites.find(({ file }) => !LIBRARY.test(file)) ?? nearest;
  return intern(LIBRARY.test(nearest.file) ? { site, library: true } : { site });
}
