import { shortUrl } from '../requests/url.ts';
import { controlName, elementName } from './element-name.ts';
import { Interaction } from './interaction.ts';

/** The keys that are named. Any other could spell out what the user types. */
const COMMAND_KEY = /^(?:Enter|Escape|Tab|Arrow\w+)$/;
const CLICK_ORDER = ['click', 'input', 'change', 'submit'];

const hasDom = typeof document === 'object' || 'DedicatedWorkerGlobalScope' in globalThis;
/** Calling the getter is several times quicker than looking `event` up on a window. */
const currentEvent = (Object.getOwnPropertyDescriptor(globalThis, 'event')?.get ?? lookUpEvent).bind(
  globalThis,
) as () => Event | undefined;
const known = new WeakMap<Event, Interaction | undefined>();
let lastClick: { readonly type: string; readonly interaction: Interaction } | undefined;
let lastPopState: Interaction | undefined;

/** The interaction that the browser is dispatching now. It is read from `window.event`, so no listener is added. */
export function interactionUnderWay(): Interaction | undefined {
  if (!hasDom) return undefined;
  const current = currentEvent();
  if (!current) return undefined;
  try {
    const event = isReactsOwn(current) ? (lookUpEvent() as Event | undefined) : current;
    if (!event || isReactsOwn(event)) return undefined;
    if (!known.has(event)) known.set(event, interactionOf(event));
    return known.get(event);
  } catch {
    // The app has a global of its own called `event`.
    return undefined;
  }
}

/**
 * Up to version 18, React's development build runs each handler inside an event of its own. It assigns the real one to
 * `window.event` meanwhile, which the browser's getter does not see.
 */
function isReactsOwn({ type, target }: Event): boolean {
  return type.startsWith('react-') && (target as Element | null)?.localName === 'react';
}

function lookUpEvent(): unknown {
  return (globalThis as { event?: unknown }).event;
}

function interactionOf(event: Event): Interaction | undefined {
  const { type, target } = event;
  if (type === 'message') return messageOn(target);
  if (type === 'popstate' || type === 'hashchange') return navigation(type);
  // A request's events are left out: its response is caused by the subscription that asked for it.
  if (target !== globalThis && !(target instanceof Node)) return undefined;
  if (!(target instanceof Element)) return new Interaction('event', `${type} on the page`);
  if (type === 'load' || type === 'error')
    return new Interaction('event', `${type} on ${elementName(target)}`);

  if (event instanceof KeyboardEvent) {
    const key = COMMAND_KEY.test(event.key) ? `${event.key} key` : 'key';
    return new Interaction('key', `${key} in ${controlName(target)}`);
  }
  if (event instanceof SubmitEvent && event.submitter) return clickOn(event.submitter, event);
  if (
    type === 'click' ||
    (/^(?:input|change)$/.test(type) && target.matches(':is([type=checkbox], [type=radio])'))
  )
    return clickOn(target, event);
  if (type === 'input') return new Interaction('input', `edit in ${controlName(target)}`);
  const trigger = type === 'change' ? 'input' : /^(?:dblclick|contextmenu)$/.test(type) ? 'click' : 'event';
  return new Interaction(trigger, `${type} on ${controlName(target)}`);
}

/** A `popstate`, and the `hashchange` that it brings about, are one interaction. */
function navigation(type: 'popstate' | 'hashchange'): Interaction {
  const text = `navigation to ${shortUrl(location.href)}${location.hash}`;
  const before = lastPopState;
  const interaction =
    type === 'hashchange' && before?.text === text ? before : new Interaction('navigation', text);
  lastPopState = type === 'popstate' ? interaction : undefined;
  return interaction;
}

/** A click, and the `input`, `change` or `submit` that it brings about, are one interaction. */
function clickOn(element: Element, { type }: Event): Interaction {
  const text = `click on ${controlName(element)}`;
  const before = lastClick;
  const follows =
    before?.interaction.text === text && CLICK_ORDER.indexOf(before.type) < CLICK_ORDER.indexOf(type);
  lastClick = { type, interaction: follows ? before.interaction : new Interaction('click', text) };
  return lastClick.interaction;
}

/** Other messages are mostly a scheduler's, such as React's, and mean nothing to the user. */
function messageOn(target: EventTarget | null): Interaction | undefined {
  if (target instanceof WebSocket || (typeof EventSource === 'function' && target instanceof EventSource))
    return new Interaction('message', `message from ${shortUrl(target.url).replace(/\?.*/, '')}`);
  return typeof Worker === 'function' && target instanceof Worker
    ? new Interaction('message', 'message from a worker')
    : undefined;
}
