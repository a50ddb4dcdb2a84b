import { BehaviorSubject, distinctUntilChanged, map } from 'rxjs';
import { orderTable } from '../support/orders.mjs';

export function create(size) {
  let result = 0;
  const state = new BehaviorSubject({ orders: orderTable(size), page: 0 });
  for (let i = 0; i < 100; i++) {
    state
      .pipe(
        map(({ page }) => page === i),
        distinctUntilChanged(),
      )
      .subscribe(() => result++);
  }
  return { step: (n) => state.next({ ...state.value, page: n % 100 }), result: () => result };
}
