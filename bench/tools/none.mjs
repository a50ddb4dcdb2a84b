export function attach() {
  return () => undefined;
}
