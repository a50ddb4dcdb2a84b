import type { SubscriptionEntry } from '../entries.ts';
import { givenName, type Label, type Site } from '../label.ts';
import { madeAt, titleOf } from '../names.ts';
import { groupKeyOf } from '../subscriptions/repeats.ts';

/** Where a stream is listed, and as what. Streams with one `key` are instances of each other. */
export interface Placing {
  readonly key: string;
  readonly name: string;
  /** Whether the app gave it that name. Else the name is its chain of steps. */
  readonly named: boolean;
  readonly site: Site | undefined;
  /** The class, component or file that it is in. */
  readonly group: string;
}

const NO_PLACE = 'Elsewhere';

/** For a stream that the app named. The streams of one factory share a place, whatever their keys. */
export function placeNamed(label: Label): Placing | undefined {
  const whole = givenName({ ...label, key: undefined });
  if (whole === undefined || (label.library && !isClaimed(label))) return undefined;
  const { className, returnedBy } = label;
  const { site, within } = label.piped ?? label;
  const owner = className ?? classIn(returnedBy, true) ?? classIn(within);
  // Add the function to a variable's key, since two functions may each have a `result$`. A field or a factory needs none.
  const scope = label.variable !== undefined && !className && label.key === undefined ? within : undefined;
  return {
    // Not by line, since a stream and the `bind` or `share` around it are two sites with one name.
    key: `${whole} ${scope} ${site?.file}`,
    name: owner && whole.startsWith(`${owner}.`) ? whole.slice(owner.length + 1) : whole,
    named: true,
    site,
    group: owner ?? site?.file ?? NO_PLACE,
  };
}

/** For the last step of a pipeline that has no name, such as one subscribed to in `ngOnInit`. */
export function placeUnnamed(entry: SubscriptionEntry): Placing {
  const site = madeAt(entry);
  const { within } = entry.label.piped ?? entry.label;
  const owner = classIn(entry.start.caller?.within ?? within) ?? entry.component?.name;
  return {
    key: groupKeyOf(entry),
    name: titleOf(entry),
    named: false,
    site,
    group: owner ?? site?.file ?? NO_PLACE,
  };
}

/** A library's stream is listed if the app tags it, or keeps what it called for, as in `cart = createStore(…)`. */
function isClaimed({ tag, call, variable }: Label): boolean {
  return tag !== undefined || (call !== undefined && variable !== undefined);
}

/** `Cart` of `Cart.add`. A capitalised name by itself is a class or a component too, unless it is the stream's own. */
function classIn(path: string | undefined, needsMember = false): string | undefined {
  return (needsMember ? /^[A-Z][\w$]*(?=\.)/ : /^[A-Z][\w$]*/).exec(path ?? '')?.[0];
}
