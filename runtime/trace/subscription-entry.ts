import {
  isInsideLibrary,
  type ComponentEntry,
  type RequestEntry,
  type StreamEntry,
  type SubscriptionEntry,
} from './entries.ts';
import type { SubscribeEvent } from './events.ts';
import { givenName, mayBeHttpCall } from './label.ts';

/** Most subscriptions start no request, so they share this list. */
const NO_REQUESTS: readonly RequestEntry[] = [];

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Makes the entry of a new subscription, and settles its step and its pipeline. This is decided nowhere else. */
export function subscriptionEntry(
  start: SubscribeEvent,
  stream: StreamEntry,
  directParent: SubscriptionEntry | undefined,
  component: ComponentEntry | undefined,
): SubscriptionEntry {
  const parent = directParent?.start.internal ? (directParent.parent ?? directParent) : directParent;
  const entry: Mutable<SubscriptionEntry> = {
    id: start.id,
    start,
    stream,
    label: start.label,
    parent,
    root: parent?.root as SubscriptionEntry,
    children: [],
    internals: [],
    directParent,
    step: directParent?.step,
    pipeline: directParent?.pipeline,
    consumer: undefined,
    inputs: [],
    component: component ?? directParent?.component,
    requests: NO_REQUESTS,
    handlingTime: 0,
    values: [],
    lateErrors: [],
    end: undefined,
    partial: false,
  };
  entry.root ??= entry;
  (start.internal ? parent?.internals : parent?.children)?.push(entry);
  if (start.internal || (isInsideLibrary(entry) && !isSourceByName(entry))) return entry;

  entry.consumer = entry.step;
  entry.consumer?.inputs.push(entry);
  entry.step = entry;
  if (!entry.consumer || isRunByLibrary(entry)) entry.pipeline = entry;
  return entry;
}

/** `router.events`, say, where a library's nameless operators stand between it and the app's. */
function isSourceByName({ label, step }: SubscriptionEntry): boolean {
  return (
    step !== undefined &&
    step.start.library &&
    !givenName(step.label) &&
    !step.label.call &&
    label.variable !== undefined
  );
}

/** An epic in `combineEpics`, or an interceptor in `http.get`: the app named it, and a library subscribes to it. */
function isRunByLibrary({ label, parent, directParent }: SubscriptionEntry): boolean {
  if (!directParent?.start.library || label.library || label.subject) return false;
  // A named source does not begin a new pipeline if the inside of an operator, such as `toArray`, subscribes to it.
  const feedsOperator = directParent.start.internal && parent && isOperator(parent);
  return !feedsOperator && givenName(label) !== undefined;
}

/** A library's operator has a `call` too, and is told from a call such as `http.get` by its `via`. */
function isOperator({ label, start }: SubscriptionEntry): boolean {
  return !start.library && (!label.call || label.via !== undefined);
}

/** Files a request under the step that the app made it with, and gives that step. */
export function addRequest(startedBy: SubscriptionEntry, request: RequestEntry): SubscriptionEntry {
  const step: Mutable<SubscriptionEntry> = httpCallBelow(startedBy) ?? startedBy.step ?? startedBy;
  if (step.requests === NO_REQUESTS) step.requests = [request];
  else (step.requests as RequestEntry[]).push(request);
  return step;
}

/** The app's interceptors stand between a request and its `http.get`, so the nearest step is not always the one. */
function httpCallBelow(startedBy: SubscriptionEntry): SubscriptionEntry | undefined {
  let step = startedBy.step;
  while (step && !mayBeHttpCall(step.label)) step = step.consumer;
  return step;
}
