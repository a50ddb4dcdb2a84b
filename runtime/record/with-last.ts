/** `lookUp`, with its last answer kept at hand: a burst of events asks the same again and again. */
export function withLast<Key, Value>(lookUp: (key: Key) => Value): (key: Key) => Value {
  let lastKey: unknown = withLast;
  let last: Value;
  return (key) => {
    if (key !== lastKey) {
      last = lookUp(key);
      lastKey = key;
    }
    return last;
  };
}
