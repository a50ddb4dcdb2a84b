import type { TraceEvent } from '../events.ts';
import { formatCount, formatTime } from '../format.ts';
import { callOf, formatSite, nameOf, type Label, type Site } from '../label.ts';
import { preview, typeOf } from '../preview.ts';
import { isComposite } from '../value.ts';
import { depthAt, droppedAt, type Gauge } from './gauge.ts';
import type { Lane, Topic } from './lane.ts';
import type { Mark } from './marks.ts';
import { payloadOf, shapeOf } from './shape.ts';

/** A lane's label: what it is called, and a quieter word on what it is. */
export interface Title {
  readonly name: string;
  readonly note: string;
  readonly site: Site | undefined;
}

export function titleOf(lane: Lane): Title {
  const { kind, entry } = lane.topic;
  switch (kind) {
    case 'pipeline': {
      const { label, start } = entry;
      const name = label.tag ?? label.variable ?? start.caller?.operator ?? 'subscribe';
      return { name, note: '', site: start.caller?.site ?? label.site };
    }
    case 'subscription':
      return stageTitle(lane, entry.label);
    case 'program':
      return { name: entry.name, note: 'program', site: entry.start.caller?.site };
    case 'effect':
      return {
        name: typeOf(entry.start.value),
        note: entry.kind === 'cmd' ? 'command' : 'sub',
        site: undefined,
      };
    case 'subject':
      return { name: nameOf(entry.label), note: 'calls', site: entry.label.site };
  }
}

/** A source is known by its name, and an operator by its call. With neither, a stage is known by its place. */
function stageTitle(lane: Lane, label: Label): Title {
  const given = label.tag ?? label.variable;
  const call = (label.via ?? label.operator ?? label.subject) ? callOf(label) : undefined;
  const [name, other] =
    lane.upstream && call
      ? [call, given]
      : [given ?? call, given?.endsWith(`.${call}`) ? undefined : given && call];
  const place = lane.downstream ? `attempt ${lane.ordinal}` : `#${lane.ordinal}`;
  const repeats = lane.downstream ? lane.downstream.upstream!.ordinal > 1 : roleOf(lane) === 'inner';
  const note = [repeats && place, other, roleOf(lane) === 'notifier' && 'notifier'];
  return { name: name ?? placeInPipe(lane), note: note.filter(Boolean).join(' '), site: label.site };
}

function placeInPipe(lane: Lane): string {
  let steps = 0;
  for (let above = lane.upstream; above; above = above.upstream) steps++;
  return steps > 0 ? `operator ${steps}` : 'source';
}

function roleOf({ topic }: Lane): string | undefined {
  return topic.kind === 'subscription' ? topic.entry.start.role : undefined;
}

/** What a filter is tried on. */
export function namesOf({ kind, entry }: Topic): string[] {
  if (kind === 'program') return [entry.name];
  if (kind === 'effect') return [typeOf(entry.start.value)];
  return [
    ...namesIn(entry.label),
    ...(kind === 'pipeline' ? namesIn({ site: entry.start.caller?.site }) : []),
  ];
}

function namesIn(label: Label): string[] {
  const { tag, variable, operator, via, subject, site } = label;
  const call = (via ?? operator ?? subject) && callOf(label);
  return [tag, variable, operator, call, site && formatSite(site)].filter((name) => name !== undefined);
}

export type Fate = 'open' | 'completed' | 'failed' | 'cancelled' | 'unsubscribed' | 'ended unseen';

export function fateOf(lane: Lane): Fate {
  if (!lane.end) return 'open';
  const shape = shapeOf(lane.end);
  if (shape === 'unsubscribe') return isCancelled(lane) ? 'cancelled' : 'unsubscribed';
  if (shape === 'lost') return 'ended unseen';
  return shape === 'error' ? 'failed' : 'completed';
}

/** Work that was given up on: a command, an inner stream cut off other than by its own value, or a part of one. */
function isCancelled({ outlet, end }: Lane): boolean {
  const cut = outlet.end;
  if (cut?.kind !== 'unsubscribe' || cut.id > end!.id) return end!.kind === 'cmd-cancelled';
  if (roleOf(outlet) === 'inner') return outlet.values.at(-1)?.time !== cut.time;
  const { parent } = outlet;
  if (!parent?.end || parent.topic.kind === 'pipeline') return false;
  return (parent.topic.kind === 'effect' || parent.end.id < cut.id) && fateOf(parent) === 'cancelled';
}

/** `cancelled by switchMap`, if an operator chose to and was not itself being torn down; else just the fate. */
function endingOf(lane: Lane): string {
  const fate = fateOf(lane);
  const { outlet } = lane;
  const operator = outlet.parent;
  if (fate !== 'cancelled' || roleOf(outlet) !== 'inner' || !operator) return fate;
  if (operator.end && operator.end.id < outlet.end!.id) return fate;
  return `cancelled by ${titleOf(operator).name.replace(/\(.*/s, '')}`;
}

/** What is said after a lane's last mark: that it was cancelled, or the error where it first arose. */
export function remarkOn(lane: Lane): string {
  const fate = fateOf(lane);
  if (fate === 'cancelled') return lane.downstream ? fate : endingOf(lane);
  return fate === 'failed' && lane.end!.cause !== lane.upstream?.end?.id
    ? preview(payloadOf(lane.end!), 200)
    : '';
}

/** A lane in a sentence: `request$ #1, 0 values, cancelled by switchMap`. */
export function describeLane(lane: Lane): string {
  const { name, note } = titleOf(lane);
  const { kind } = lane.topic;
  const noun = kind === 'program' || kind === 'effect' ? 'message' : 'value';
  const resolved = lane.end && shapeOf(lane.end) === 'result' ? 1 : 0;
  return [
    `${name} ${kind === 'pipeline' ? 'pipeline' : note}`.trim(),
    formatCount(lane.values.length + resolved, noun),
    lane.strays.length > 0 && straysOn(lane, lane.strays.length),
    kind !== 'subject' && endingOf(lane),
  ]
    .filter(Boolean)
    .join(', ');
}

function straysOn({ topic: { kind } }: Lane, count: number): string {
  if (kind === 'subject') return `${formatCount(count, 'call')} that reached nobody`;
  return formatCount(count, kind === 'program' ? 'failed update' : 'late error');
}

/** `queue 3, peak 8, 12 dropped`, as of a reading. */
export function gaugeText({ readings, peak }: Gauge, reading = readings.at(-1)): string {
  const dropped = droppedAt(reading);
  const queue = `queue ${formatCount(depthAt(reading))}, peak ${formatCount(peak)}`;
  return dropped > 0 ? `${queue}, ${formatCount(dropped)} dropped` : queue;
}

/** What is written in a marble, where there is room. */
export function captionOf(event: TraceEvent): string {
  const value = payloadOf(event);
  if (typeof value === 'string') return value.trim() ? value.slice(0, 40) : preview(value, 40);
  if (!isComposite(value))
    return typeof value === 'object' && value?.kind === 'undefined' ? '' : preview(value, 40);
  const whole = preview(value, 40);
  if (whole.length <= 9) return whole;
  if (value.kind === 'array') return '[…]';
  const type = typeOf(value);
  if (type !== whole) return type;
  // An object with no type tends to lead with what matters most, such as its status.
  const [first] = value.items;
  if (typeof first === 'number' && value.keys) return `${value.keys[0]}:${first}`.slice(0, 40);
  return typeof first === 'string' && first.trim() ? first.slice(0, 40) : '{…}';
}

/** A mark in a sentence, for a tooltip or a screen reader. */
export function describeMark(mark: Mark, lane: Lane): string {
  const time = formatTime(mark.event.time);
  if (!('count' in mark)) return `${whatHappened(mark.event, lane)} at ${time}`;
  const what = mark.strays ? straysOn(lane, mark.count) : formatCount(mark.count, 'value');
  const until = formatTime(mark.last.time);
  return until === time ? `${what} at ${time}` : `${what} from ${time} to ${until}`;
}

function whatHappened(event: TraceEvent, lane: Lane): string {
  const payload = preview(payloadOf(event), 80);
  switch (shapeOf(event)) {
    case 'subscribe':
      return event.kind === 'subscribe' ? 'subscribed' : 'started';
    case 'value':
      return `${event.kind === 'update' || event.kind === 'sub-emitted' ? 'message' : 'value'} ${payload}`;
    case 'result':
      return `resolved with ${payload}`;
    case 'complete':
      return event.kind === 'stopped' ? 'stopped' : 'completed';
    case 'error':
      return `failed with ${payload}`;
    case 'unsubscribe':
      if (event !== lane.end || fateOf(lane) !== 'cancelled') return 'unsubscribed';
      return event.kind === 'unsubscribe' ? `unsubscribed, ${endingOf(lane)}` : 'cancelled';
    case 'late-error':
      return event.kind === 'update-failed'
        ? `update threw ${payload}`
        : `late error ${payload} reached nobody`;
    case 'unheard':
      return `value ${payload} reached nobody${'state' in event && event.state !== 'open' ? `, as the Subject had ${event.state}` : ''}`;
    case 'lost':
      return 'ended unseen in a gap';
  }
}
