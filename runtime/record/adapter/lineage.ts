import { INTERNAL, LIBRARY } from '../../wire/batch.ts';
import type { Label } from '../../trace/label.ts';
import { intern, merged } from '../names/labels.ts';
import { FROM_LIBRARY, infoOf, naming, type StreamInfo } from '../names/stream-info.ts';
import { withoutNumber, withoutUnderscores } from '../values/class-names.ts';
import { classOf } from '../values/properties.ts';
import { rawOf } from '../values/reactive.ts';
import { constantName, subjectKindOf, type StreamInside } from './internals.ts';
import type { SubscriptionSpan } from './subscription-span.ts';
import * as Trait from './traits.ts';

// Positions in the protocol's `ROLES` list.
const SOURCE = 1;
const NOTIFIER = 2;
const INNER = 3;

const kindLabels = new WeakMap<object, Label | null>();

/** A stream's info, brought up to date if the recording whose ids start at `firstId` has not met it yet. */
export function meet(given: StreamInside, firstId: number): StreamInfo {
  const known = infoOf(given);
  return known.id > firstId ? known : introduce(given, known, firstId);
}

/** Apart from `meet`, so that the engine can inline that. */
function introduce(given: StreamInside, known: StreamInfo, firstId: number): StreamInfo {
  const stream = known.label ? given : rawOf(given);
  const info = stream === given ? known : infoOf(stream);
  if (info.id > firstId) return info;

  const constant = !info.label && constantName(stream);
  if (constant) {
    info.label = intern({ operator: constant });
    info.traits |= Trait.CONSTANT;
  }
  const { label } = info;
  const name = label?.operator ?? label?.via;
  const isKnown =
    info.traits & Trait.PLAIN || (info.input && label?.operator) || (label?.call && !label.library);
  const kind = isKnown ? null : kindLabelOf(stream);
  info.id = 0;
  info.source = stream.source && infoOf(stream.source);
  info.traits &= ~(Trait.CREATOR | Trait.NAMELESS);
  info.traits |= name ? (info.input ? 0 : Trait.CREATOR) : Trait.NAMELESS;
  if (kind?.subject) info.traits |= Trait.RELAYS;
  if (naming.complete && !label) info.label = FROM_LIBRARY;
  // Leave out the class name if the label has a call: `via` would then read as an operator's name.
  if (kind) info.label = merged(info.label, label?.call ? intern({ subject: kind.subject }) : kind);
  return info;
}

/** What a stream's class says of it. Found once for each class. */
function kindLabelOf(stream: object): Label | null {
  const prototype = Object.getPrototypeOf(stream) as object;
  let label = kindLabels.get(prototype);
  if (label === undefined) {
    const subject = subjectKindOf(stream);
    // A minifier's short name says nothing.
    const name = withoutNumber(withoutUnderscores(classOf(stream) ?? ''));
    const via = name.length > 3 &&
      !/^(Observable|(Anonymous|Behavior|Replay|Async)?Subject)$/.test(name) && { via: name };
    kindLabels.set(
      prototype,
      (label = subject || via ? intern({ ...(subject && { subject }), ...via }) : null),
    );
  }
  return label;
}

/**
 * Settles what a span is to its parent. `duringSubscribe` says that the parent's own subscribe call made it,
 * and no notification.
 */
export function place(span: SubscriptionSpan, parent: SubscriptionSpan, duringSubscribe: boolean): void {
  const { stream } = span;
  const { label } = stream;
  const { operator, call } = parent;
  const nameless = (stream.traits & Trait.NAMELESS) > 0 && !(label && isNamed(label));
  // `NEVER.pipe(startWith(1))` is subscribed to by the inside of `startWith`, but the app chose it.
  const chosenBy = !nameless && stream === operator?.stream.input ? operator : parent;
  const library =
    label?.library ?? ((nameless || (stream.traits & Trait.CONSTANT) > 0) && (chosenBy.flags & LIBRARY) > 0);
  const insideOperator = isInsideOperator(span, parent, nameless);
  let role = roleOf(span, parent, duringSubscribe);

  if (insideOperator) span.operator = operator;
  else if (role === SOURCE) operator.feeder = span;

  const isStepInput = stream === call?.stream.stepInput;
  const insideCall = call !== undefined && (insideOperator || (library && !isStepInput));
  if (insideCall) {
    span.call = call;
    span.roleInCall = parent.roleInCall || (insideOperator || role === SOURCE ? 0 : role);
  } else if (call) {
    // With the call's insides folded, this span feeds the call itself.
    role = isStepInput ? SOURCE : parent.roleInCall || role;
  }

  span.flags |= role | (insideOperator || insideCall ? INTERNAL : 0) | (library ? LIBRARY : 0);
  if (library && (parent.flags & LIBRARY || insideCall)) span.leaveToLibrary();
}

function isNamed({ variable, returnedBy, call, tag }: Label): boolean {
  return (variable ?? returnedBy ?? call ?? tag) !== undefined;
}

function roleOf(
  { stream, older }: SubscriptionSpan,
  parent: SubscriptionSpan,
  duringSubscribe: boolean,
): number {
  const { traits, input } = parent.operator.stream;
  const { source } = parent.stream;
  if (stream === input || stream === source || traits & (Trait.CREATOR | Trait.JOINS)) return SOURCE;
  if (!duringSubscribe || traits & Trait.HANDS_OVER) return INNER;
  return source && !older ? NOTIFIER : SOURCE;
}

/** Whether RxJS made this subscription to build one operator out of others. */
function isInsideOperator(
  { stream, older }: SubscriptionSpan,
  parent: SubscriptionSpan,
  nameless: boolean,
): boolean {
  const { traits, input } = parent.operator.stream;
  if (stream === input || stream === parent.call?.stream.stepInput) return false;
  if (older && traits & Trait.SHARES) return true;
  if (!nameless) return false;
  return Boolean(
    traits & Trait.SELF_CONTAINED ||
    (stream === parent.stream.source && (input || traits & Trait.COMPOSED)) ||
    (older && input && !(traits & Trait.HANDS_OVER)),
  );
}

/** A root belongs to a library if the app neither made its stream nor subscribed to it. */
export function placeRoot(span: SubscriptionSpan): void {
  const { label, traits } = span.stream;
  // With the plugin, a site says that the app asked for it, as a template's async pipe does.
  const calledByLibrary = span.caller?.library && !(naming.complete && span.caller.site);
  if (!calledByLibrary || !(label?.library ?? (traits & (Trait.NAMELESS | Trait.CONSTANT) && !label?.tag)))
    return;
  span.flags |= LIBRARY;
  span.leaveToLibrary();
}
