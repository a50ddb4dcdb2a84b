/**
 * The first position from `from` whose item passes `test`, in a list where all later items pass too; the
 * length if there is none. It gallops, so a near answer is cheap however long the list.
 */
export function firstWhere<T>(items: readonly T[], test: (item: T) => boolean, from = 0): number {
  let low = from;
  let high = from;
  for (let step = 1; high < items.length && !test(items[high]!); step *= 4) {
    low = high + 1;
    high += step;
  }
  for (high = Math.min(high, items.length); low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
