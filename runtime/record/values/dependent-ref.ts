/** Holds a value for as long as each of its owners is alive, and keeps none of them alive, though the value refers to them. */
export class DependentRef {
  private readonly owners: readonly WeakRef<object>[];
  /** The value, within one WeakMap for each owner. The first owner's is outermost. */
  private readonly held: unknown;

  constructor(value: unknown, owners: readonly object[]) {
    this.owners = owners.map((owner) => new WeakRef(owner));
    this.held = owners.reduceRight<unknown>((inner, owner) => new WeakMap().set(owner, inner), value);
  }

  deref(): unknown {
    let held = this.held;
    for (const owner of this.owners)
      held = (held as WeakMap<object, unknown> | undefined)?.get(owner.deref()!);
    return held;
  }
}
