import { sandbox, start } from '../../../program/index.ts';
import { describeRule } from '../fixtures/cases.ts';

function updating(update) {
  return () =>
    start(sandbox({ name: 'cart', update }), { model: { items: [2, 1], user: { name: 'Ada' } } }).dispatch({
      type: 'Edit',
    });
}

describeRule('model-mutated', {
  faulty: {
    'push, under a fresh copy': updating((model) => (model.items.push(3), { ...model })),
    sort: updating((model) => ({ ...model, items: model.items.sort() })),
    'an assignment': updating((model) => ((model.user.name = 'Grace'), model)),
    'a change with nothing returned': updating((model) => (delete model.user, null)),
  },
  healthy: {
    'a copy': updating((model) => ({ ...model, items: [...model.items, 3].sort() })),
    'the same model': updating((model) => model),
  },
});
