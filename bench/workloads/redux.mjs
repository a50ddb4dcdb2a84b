import { legacy_createStore as createStore } from 'redux';

const counter = (state = { count: 0 }, action) =>
  action.type === 'Add' ? { count: state.count + action.by } : state;

export function create(enhancer) {
  let result = 0;
  const store = createStore(counter, enhancer);
  store.subscribe(() => (result = store.getState().count));
  return { step: (n) => store.dispatch({ type: 'Add', by: n & 1 }), result: () => result };
}
