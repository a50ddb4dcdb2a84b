/** Replaces methods, and can put them back. */
export class Patches {
  private readonly undo: (() => void)[] = [];

  replace<Target extends object, Key extends keyof Target>(
    target: Target,
    key: Key,
    wrap: (original: Target[Key]) => Target[Key],
  ): void {
    const original = target[key];
    const hook = (target[key] = wrap(original));
    // If another tool has since wrapped the hook, it stays in place, and passes every call through.
    this.undo.push(() => target[key] === hook && (target[key] = original));
  }

  restore(): void {
    for (const undo of this.undo.splice(0)) undo();
  }
}
