import { element } from 'teascope';

export interface Model {
  readonly running: boolean;
  readonly seconds: number;
}

export type Msg = { type: 'Start' } | { type: 'Stop' } | { type: 'Reset' } | { type: 'Tick' };

export type Sub = { id: 'tick'; everyMs: number };

export const initialModel: Model = { running: false, seconds: 0 };

export const clock = element<Model, Msg, never, Sub>({
  name: 'clock',
  update(model, msg) {
    switch (msg.type) {
      case 'Start':
        return { model: { ...model, running: true } };
      case 'Stop':
        return { model: { ...model, running: false } };
      case 'Reset':
        return { model: initialModel };
      case 'Tick':
        return { model: { ...model, seconds: model.seconds + 1 } };
    }
  },
  subscriptions: ({ running }) => (running ? [{ id: 'tick', everyMs: 1000 }] : []),
});
