import { instrument } from '@redux-devtools/instrument';
import { create as createRedux } from './redux.mjs';

export function create() {
  return createRedux(instrument(undefined, { maxAge: 50 }));
}
