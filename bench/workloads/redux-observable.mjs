import { applyMiddleware } from 'redux';
import { createEpicMiddleware, ofType } from 'redux-observable';
import { create as createRedux } from './redux.mjs';

export function create() {
  const middleware = createEpicMiddleware();
  const workload = createRedux(applyMiddleware(middleware));
  middleware.run((action$) => action$.pipe(ofType('Never')));
  return workload;
}
