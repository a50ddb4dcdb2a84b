import { sandbox, start } from 'teascope';
import { orderTable } from '../support/orders.mjs';

const pager = sandbox({ name: 'pager', update: (model, { page }) => ({ ...model, page }) });

export function create(size) {
  let result = 0;
  const program = start(pager, { model: { orders: orderTable(size), page: 0 } });
  program.model$.subscribe((model) => (result = model.page));
  return { step: (page) => program.dispatch({ type: 'Paged', page }), result: () => result };
}
