import { sandbox } from 'teascope';

export interface Model {
  readonly count: number;
}

export type Msg = { type: 'Increment' } | { type: 'Decrement' } | { type: 'Reset' };

export const initialModel: Model = { count: 0 };

export const counter = sandbox<Model, Msg>({
  name: 'counter',
  update({ count }, msg) {
    switch (msg.type) {
      case 'Increment':
        return { count: count + 1 };
      case 'Decrement':
        return count > 0 ? { count: count - 1 } : null;
      case 'Reset':
        return count > 0 ? initialModel : null;
    }
  },
});
