import type { Label } from '../../trace/label.ts';

/** Far more sites than any app has. Only names made up at run time can reach it; further ones go unnamed. */
const MAX_LABELS = 100_000;

/** Numbers the labels of a recording, so that each is sent once. */
export class LabelTable {
  /** Every addition and revision, in order. A reader keeps its place in it. */
  readonly changes: (readonly [id: number, label: Label])[] = [];
  private readonly ids = new Map<Label, number>();
  private readonly byId: (Label | undefined)[] = [undefined];

  idOf(label: Label | undefined): number {
    if (!label) return 0;
    let id = this.ids.get(label);
    if (id === undefined) {
      if (this.ids.size >= MAX_LABELS) return 0;
      this.ids.set(label, (id = this.byId.push(label) - 1));
      this.changes.push([id, label]);
    }
    return id;
  }

  isLibrarys(id: number): boolean {
    return this.byId[id]?.library === true;
  }

  /** Tells readers more about a label, such as the site that a source map gives for it. */
  revise(id: number, fields: Label): void {
    this.changes.push([id, fields]);
  }
}
