/** Names for streams that the app has not made with a call to RxJS. Where the app made them, its names stand. */
import type { Label } from '../../trace/label.ts';
import { subjectKindOf } from '../adapter/internals.ts';
import { derived, merged } from './labels.ts';
import { infoOf, infoToName, type StreamInfo } from './stream-info.ts';

/** The call's own arguments take the place of those of the last operator inside it. */
const asCall = derived((call, inside) => ({ ...call, operator: inside.operator, subject: inside.subject }));
const asSharedCall = derived((call, inside) => ({ ...asCall(call, inside), library: true }));
const asLibraryStep = derived((step, inside) => ({ ...asCall(step, inside), call: step.via }));
/** An operator is a function that returns a stream too, but it is known as a step. */
const asOwnStep = derived(({ via, site, within }, inside) => ({
  ...{ via, site, within },
  ...inside,
  ...{ returnedBy: undefined, key: undefined },
  // A stream that has a variable stays where that is.
  ...(inside.site && site && !inside.variable && { piped: { site, within } }),
}));
const withVariable = derived((known, { variable }) => ({ ...known, variable }));
const asHeld = derived((known, name) => ({ ...known, ...name, local: known.variable }));

const NOTHING: Label = {};
/** What a function calls a stream of which it knows nothing. */
const GENERIC_NAMES = new Set(
  ['subject', 'subj', 'stream', 'observable', 'obs', 'result', 'res', 'ret'].flatMap((name) => [
    name,
    `${name}$`,
  ]),
);

/** `stream` came from a call such as `http.get(…)`. If a library made it, that call is one step. */
export function nameCall(stream: object, call: Label): void {
  const info = infoToName(stream);
  if (!info || isNamedByApp(info)) return;
  // A library that hands out a stream which it uses itself, as a dialog's `afterClosed()` does, still owns it.
  const isShared = call.library ?? (info.id > 0 || subjectKindOf(stream) !== undefined);
  info.label = (isShared ? asSharedCall : asCall)(call, info.label ?? NOTHING);
}

/** `stream` came from one of the app's factories, through a library that wraps it. */
export function nameFactoryResult(stream: object, label: Label): void {
  const info = infoToName(stream);
  if (info && (!info.label || info.label.library)) info.label = asCall(label, info.label ?? NOTHING);
}

/** `stream` came from an operator in a `pipe` that is not one of RxJS's: the app's own, or a library's. */
export function nameStep(stream: object, step: Label, input: object): void {
  const info = infoToName(stream);
  if (!info) return;
  const known = info.label;
  // An operator from a barrel file is met twice at one site: as RxJS's, and as a step of its pipe.
  if (known?.site && known.site.line === step.site?.line && known.site.column === step.site.column) return;
  if (!known?.operator) info.input ??= infoOf(input);
  if (known && !known.library) info.label = asOwnStep(step, known);
  else if (!isNamedByApp(info)) {
    info.label = asLibraryStep(step, known ?? NOTHING);
    info.stepInput = infoOf(input);
  }
}

/** The app keeps `stream` in a variable or a field, or returns it from a function. */
export function nameHeld(stream: object, name: Label): void {
  const info = infoToName(stream);
  if (!info) return;
  const known = info.label;
  if (known?.library) {
    // The stream is shared with other classes, so it takes neither this class's name nor its site.
    if (name.variable && !known.variable) info.label = withVariable(known, name);
  } else if (known && isBetterName(name, known)) info.label = asHeld(known, name);
  else if (!known?.variable && !(name.returnedBy && known?.returnedBy)) info.label = merged(known, name);
}

/** The app uses `stream` under a name. If a library made it, as one makes an epic's `action$`, that is the best it has. */
export function nameBorrowed(stream: object, name: Label): void {
  const info = infoToName(stream);
  if (!info) return;
  const known = info.label;
  if (!known || (known.library && !known.variable)) info.label = merged(known, name);
}

/** Whether `known` has only the local variable of a helper, such as `s` or `subject`, which all its streams share. */
function isBetterName(name: Label, known: Label): boolean {
  const isLocal = known.within !== undefined && known.className === undefined;
  return isLocal && isGeneric(known) && name.variable !== undefined && !isGeneric(name);
}

function isGeneric({ variable = '' }: Label): boolean {
  return variable.length === 1 || GENERIC_NAMES.has(variable);
}

function isNamedByApp({ label }: StreamInfo): boolean {
  return label !== undefined && (!label.library || label.variable !== undefined || label.call !== undefined);
}
