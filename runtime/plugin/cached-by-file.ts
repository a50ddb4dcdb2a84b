/** `transform`, run again only for a file whose contents have changed: esbuild loads every file for each rebuild. */
export function cachedByFile<Input, Output>(
  transform: (input: Input, path: string) => Output,
): (input: Input, path: string) => Output {
  const cache = new Map<string, { readonly input: Input; readonly output: Output }>();
  return (input, path) => {
    let cached = cache.get(path);
    if (cached?.input !== input) cache.set(path, (cached = { input, output: transform(input, path) }));
    return cached!.output;
  };
}
