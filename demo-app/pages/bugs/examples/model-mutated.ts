import { sandbox, start } from 'teascope';
import type { Stage } from '../example.ts';

export function broken({ app, log }: Stage): void {
  const cart = sandbox<{ items: string[] }, string>({
    name: 'cart',
    update(model, item) {
      model.items.push(item);
      return { ...model };
    },
  });
  const program = start(cart, { model: { items: [] } });
  app.add(() => program.stop());
  const before = program.model;
  program.dispatch('tea');
  log(`before: ${before.items.length} items`);
}

export function fixed({ app, log }: Stage): void {
  const cart = sandbox<{ items: string[] }, string>({
    name: 'cart',
    update(model, item) {
      return { items: [...model.items, item] };
    },
  });
  const program = start(cart, { model: { items: [] } });
  app.add(() => program.stop());
  const before = program.model;
  program.dispatch('tea');
  log(`before: ${before.items.length} items`);
}
