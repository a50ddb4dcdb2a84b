import { sandbox, start } from 'teascope';
import { freshOrders } from '../support/orders.mjs';

const orders = sandbox({ name: 'orders', update: (_, { rows }) => ({ page: { rows } }) });

export function create() {
  let result = 0;
  const program = start(orders, { model: { page: { rows: [] } } });
  program.model$.subscribe(({ page }) => (result = page.rows.length));
  return { step: (n) => program.dispatch({ type: 'Loaded', rows: freshOrders(n) }), result: () => result };
}
