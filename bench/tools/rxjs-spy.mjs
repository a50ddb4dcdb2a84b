import { create } from 'rxjs-spy';

export function attach() {
  const spy = create({ warning: false });
  return () => spy.tick;
}
