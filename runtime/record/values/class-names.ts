/* What bundlers add to the names of classes. These use no regular expression, so they need no `requireStackRoom`. */

/** A class that refers to itself is renamed: `_RouterLink`. */
export function withoutUnderscores(name: string): string {
  let start = 0;
  while (name[start] === '_') start++;
  const first = name.charAt(start);
  return first >= 'A' && first <= 'Z' ? name.slice(start) : name;
}

/** The second class of a name is numbered: `FormControl2`, `Subject$1`, `Cart_1`. */
export function withoutNumber(name: string): string {
  let end = name.length;
  while (end > 0 && '0123456789$_'.includes(name[end - 1]!)) end--;
  return name.slice(0, end);
}
