import { map, Subject } from 'rxjs';
import { freshOrders } from '../support/orders.mjs';

export function create() {
  let result = 0;
  const ticks = new Subject();
  ticks.pipe(map(freshOrders)).subscribe((orders) => (result = orders.length));
  return { step: (n) => ticks.next(n), result: () => result };
}
