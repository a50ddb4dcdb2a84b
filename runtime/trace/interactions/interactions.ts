import type { SubscriptionEntry } from '../entries.ts';
import type { TraceEvent } from '../events.ts';
import type { Label } from '../label.ts';
import { positionOf, type RecordingIndex } from '../recording-index.ts';
import { callBehind, describeCall, sourceThatWoke, triggerOf, type Trigger } from './ticks.ts';

/** Something from outside, such as a click, and all that it caused. Repeats fold into one. */
export interface Interaction {
  /** The id of its first event. */
  readonly id: number;
  readonly trigger: Trigger;
  /** A phrase that stands alone: `click on button "Save"`, `interval(1000) at clock.ts:12`. */
  readonly text: string;
  /** The first event of each repeat: one for a click, one a key for typing, one a tick for a timer. */
  readonly starts: TraceEvent[];
  /** The starts and all that they caused, in order. */
  readonly events: TraceEvent[];
  /** How many of those are the app's own, and not wholly inside a framework. */
  appEvents: number;
  requests: number;
  failed: boolean;
}

/** What has no cause in the first seconds of a recording is the app starting up, until it pauses or the user acts. */
const LOAD = { longestMs: 20_000, pauseMs: 5000 };
/**
 * A framework renders a moment after a click, on a schedule of its own, so the subscriptions of the components that
 * it then makes have no recorded cause. They go with the user's last action, if that has only just gone quiet.
 */
const AFTERMATH = { pauseMs: 500, longestMs: 10_000 };
/** Keys with a longer pause between them are separate interactions. */
const TYPING_PAUSE_MS = 2000;
/** A socket, or an event such as `scroll`, that has come more often than this is folded as a timer is. */
const MAX_LISTED_REPEATS = 10;
/** A wait that is set again more often than this is a poll, and no longer part of what began it, as a retry is. */
const MAX_ROUNDS = 6;

/** DOM events that the user does not think of as an action. They fold by their type, whatever the element. */
const AMBIENT =
  /^(?:(?:mouse|pointer|touch)(?:move|over|out|enter|leave)|scroll\w*|wheel|resize|transition\w+|animation\w+|load\w*)(?= on )/;

/** The DOM events that come before a click, and the longest that they may come before it. */
const PRESS = {
  type: /^(?:(?:mouse|pointer)(?:down|up)|touch(?:start|end)|focus(?:in|out)?|blur)(?= on )/,
  ms: 1000,
};

const known = new WeakMap<RecordingIndex, Interactions>();

/** The interactions of a recording, up to date. Each call costs by the events that came since the last. */
export function interactionsOf(index: RecordingIndex): Interactions {
  let interactions = known.get(index);
  if (!interactions) known.set(index, (interactions = new Interactions(index)));
  interactions.catchUp();
  return interactions;
}

/** Sorts a recording's events by the interaction that each follows from. */
export class Interactions {
  /** The page's load, the user's actions and occasional messages, oldest first. */
  readonly listed: Interaction[] = [];
  /** Timers and busy feeds, each with all its repeats, by its text. */
  readonly recurring = new Map<string, Interaction>();
  readonly #index: RecordingIndex;
  /** By the event's position in the index. */
  readonly #owners: (Interaction | undefined)[] = [];
  readonly #repeats = new Map<string, Interaction[]>();
  readonly #rounds = new WeakMap<Interaction, Map<Label, { count: number; lastId: number }>>();
  readonly #sourceTexts = new WeakMap<Label, string>();
  #load: Interaction | undefined;
  #loadIsOver: boolean;
  #lastAction: Interaction | undefined;

  constructor(index: RecordingIndex) {
    this.#index = index;
    // A recording that was trimmed begins with the openings of what outlived the trim, and then a gap.
    this.#loadIsOver = index.events.find(({ kind }) => kind === 'next' || kind === 'gap')?.kind === 'gap';
  }

  /** The interaction that the event with this id is part of. */
  of(id: number): Interaction | undefined {
    return this.#index.itemFor(id, this.#owners);
  }

  /** Whether an event is a click, a tick or the like, so that its own causes are another story. */
  isStart({ id }: TraceEvent): boolean {
    const starts = this.of(id)?.starts;
    return starts?.[positionOf(starts, id)]?.id === id;
  }

  /** Whether an event has no recorded cause, and is part of an interaction only for coming just after it. */
  isAftermath(event: TraceEvent): boolean {
    const owner = event.cause === 0 && event.kind !== 'interaction' ? this.of(event.id) : undefined;
    return owner !== undefined && owner.trigger !== 'load';
  }

  catchUp(): void {
    const { events } = this.#index;
    while (this.#owners.length < events.length) {
      const event = events[this.#owners.length]!;
      const owner = this.#ownerOf(event);
      this.#owners.push(owner);
      if (owner) this.#add(owner, event);
    }
  }

  #ownerOf(event: TraceEvent): Interaction | undefined {
    if (event.kind === 'gap' || event.kind === 'notice') return undefined;
    const inherited = event.cause > 0 && event.cause < event.id ? this.of(event.cause) : undefined;
    // A navigation that a click caused is listed under that click, and not as an interaction of its own.
    if (event.kind === 'interaction') {
      return event.trigger === 'navigation' && inherited
        ? inherited
        : this.#start(event, event.trigger, event.text);
    }
    if (event.cause === 0) return this.#actionJustBefore(event) ?? this.#loadOwning(event);

    const source = sourceThatWoke(this.#index, event);
    if (!source) return inherited;
    const trigger = triggerOf(source, event) ?? (this.#isPolling(inherited, source, event) && 'timer');
    return trigger ? this.#start(event, trigger, this.#textOf(source)) : inherited;
  }

  #actionJustBefore({ time }: TraceEvent): Interaction | undefined {
    const action = this.#lastAction;
    if (!action || time - action.events.at(-1)!.time > AFTERMATH.pauseMs) return undefined;
    return time - action.starts.at(-1)!.time > AFTERMATH.longestMs ? undefined : action;
  }

  #loadOwning(event: TraceEvent): Interaction | undefined {
    const { events } = this.#index;
    const last = this.#load?.events.at(-1) ?? event;
    this.#loadIsOver ||=
      event.time - events[0]!.time > LOAD.longestMs || event.time - last.time > LOAD.pauseMs;
    if (this.#loadIsOver) return undefined;
    if (!this.#load) {
      this.#load = create(event, 'load', 'start-up');
      this.#load.starts.push(event);
      this.listed.unshift(this.#load);
    }
    return this.#load;
  }

  /** Whether a one-off wait, as in `repeat({ delay })`, keeps being set again by what it leads to. */
  #isPolling(owner: Interaction | undefined, source: SubscriptionEntry, event: TraceEvent): boolean {
    const step = source.step ?? source;
    if (!owner || step.requests.length > 0) return false;
    if (owner.trigger === 'timer') return owner.text === this.#textOf(source);
    const byLabel = this.#rounds.get(owner) ?? new Map<Label, { count: number; lastId: number }>();
    const rounds = byLabel.get(step.label) ?? { count: 0, lastId: 0 };
    this.#rounds.set(owner, byLabel.set(step.label, rounds));
    // Count timers as one round if they overlap, or if each follows a key press of its own.
    if (owner.starts.at(-1)!.id > rounds.lastId) rounds.count = 0;
    if (source.id > rounds.lastId) rounds.count++;
    rounds.lastId = event.id;
    return rounds.count > MAX_ROUNDS;
  }

  #textOf(source: SubscriptionEntry): string {
    const label = callBehind(source);
    let text = this.#sourceTexts.get(label);
    if (text === undefined) this.#sourceTexts.set(label, (text = describeCall(label)));
    return text;
  }

  #start(event: TraceEvent, trigger: Trigger, text: string): Interaction {
    const ambient = trigger === 'event' && AMBIENT.exec(text)?.[0];
    const interaction = ambient
      ? (this.recurring.get(ambient) ?? this.#recur(create(event, trigger, ambient)))
      : (this.#foldInto(event, trigger, text) ?? this.#list(this.#withPress(event, trigger, text)));
    interaction.starts.push(event);
    if (trigger === 'click' || trigger === 'key' || trigger === 'input' || trigger === 'navigation') {
      this.#loadIsOver = true;
      this.#lastAction = interaction;
    }
    return interaction;
  }

  /** The interaction that a start is one more repeat of. */
  #foldInto(event: TraceEvent, trigger: Trigger, text: string): Interaction | undefined {
    if (trigger === 'key' || trigger === 'input') {
      // Look at the last two: a field with both a key and an input listener has two interactions going at once.
      const typing = this.listed.slice(-2).findLast((other) => other.text === text);
      const isLatest = this.listed.at(-1)?.trigger === 'key' || this.listed.at(-1)?.trigger === 'input';
      return typing && isLatest && event.time - typing.starts.at(-1)!.time < TYPING_PAUSE_MS
        ? typing
        : undefined;
    }
    if (trigger !== 'timer' && trigger !== 'message' && trigger !== 'event') return undefined;
    const earlier = this.#repeats.get(text) ?? [];
    const isBusy = trigger === 'timer' || earlier.length >= MAX_LISTED_REPEATS;
    return (
      this.recurring.get(text) ??
      (isBusy ? this.#recur(create(earlier[0] ?? event, trigger, text)) : undefined)
    );
  }

  /** A new interaction. A click takes over the `mousedown` and the like that led up to it. */
  #withPress(event: TraceEvent, trigger: Trigger, text: string): Interaction {
    if (trigger !== 'click') return create(event, trigger, text);
    const isPress = ({ text, starts }: Interaction): boolean =>
      PRESS.type.test(text) && event.time - starts[0]!.time < PRESS.ms;
    const recent = this.listed.slice(this.listed.findLastIndex((other) => !isPress(other)) + 1);
    // What loses the focus is another element, so that counts only once the press has begun.
    const first = recent.findIndex((other) => other.text.replace(PRESS.type, 'click') === text);
    const press = first < 0 ? [] : recent.slice(first);
    for (const part of press) this.#repeats.get(part.text)?.pop();
    return this.#takeOver(create(press[0] ?? event, trigger, text), press);
  }

  #list(interaction: Interaction): Interaction {
    const { trigger, text } = interaction;
    this.listed.push(interaction);
    if (trigger === 'message' || trigger === 'event')
      this.#repeats.set(text, [...(this.#repeats.get(text) ?? []), interaction]);
    return interaction;
  }

  /** Makes an interaction a recurring one, and moves its earlier repeats from the list into it. */
  #recur(folded: Interaction): Interaction {
    const earlier = this.#repeats.get(folded.text) ?? [];
    this.#repeats.delete(folded.text);
    this.recurring.set(folded.text, folded);
    folded.starts.push(...earlier.flatMap(({ starts }) => starts));
    return this.#takeOver(folded, earlier);
  }

  /** Takes `parts` off the list, and gives their events to `whole`, which has none yet. */
  #takeOver(whole: Interaction, parts: readonly Interaction[]): Interaction {
    for (const part of parts) this.listed.splice(this.listed.lastIndexOf(part), 1);
    for (const event of parts.flatMap(({ events }) => events).sort((a, b) => a.id - b.id)) {
      this.#owners[positionOf(this.#index.events, event.id)] = whole;
      this.#add(whole, event);
    }
    return whole;
  }

  #add(interaction: Interaction, event: TraceEvent): void {
    interaction.events.push(event);
    if (event.kind === 'request') interaction.requests++;
    if (!isOfApp(this.#index, event)) return;
    interaction.appEvents++;
    if (event.kind === 'error' || event.kind === 'cmd-failed' || event.kind === 'update-failed')
      interaction.failed = true;
  }
}

function create({ id }: { id: number }, trigger: Trigger, text: string): Interaction {
  return { id, trigger, text, starts: [], events: [], appEvents: 0, requests: 0, failed: false };
}

function isOfApp(index: RecordingIndex, event: TraceEvent): boolean {
  if (event.kind === 'interaction') return false;
  if (event.kind === 'subscribe' || 'subscription' in event) return !!index.subscriptionOf(event)?.pipeline;
  return !(
    'label' in event &&
    event.label.library &&
    (event.kind === 'gauge' || (event.caller?.library ?? true))
  );
}
