/** As `map`, but gives the same list if no item changes, as nearly none does. */
export function mapped<Item, Changed>(
  list: readonly Item[],
  change: (item: Item) => Changed,
): readonly (Item | Changed)[] {
  let copy: (Item | Changed)[] | undefined;
  for (let i = 0; i < list.length; i++) {
    const item: Item | Changed = change(list[i]!);
    if (item !== (list[i] as Item | Changed)) (copy ??= [...list])[i] = item;
  }
  return copy ?? list;
}
