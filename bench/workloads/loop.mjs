import { sandbox, start } from 'teascope';

const counter = sandbox({ name: 'counter', update: (model, msg) => ({ count: model.count + msg.by }) });

export function create() {
  let result = 0;
  const program = start(counter, { model: { count: 0 } });
  program.model$.subscribe((model) => (result = model.count));
  return { step: (n) => program.dispatch({ type: 'Add', by: n & 1 }), result: () => result };
}
