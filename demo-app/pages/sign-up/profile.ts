import { element } from 'teascope';

export interface Model {
  readonly name: string;
  readonly saving: boolean;
  readonly problem: string | null;
}

export type Msg =
  | { type: 'Edited'; text: string }
  | { type: 'Submitted' }
  | { type: 'WentBack' }
  | { type: 'SaveFailed'; reason: string };

/** Both are for the parent to capture. */
export type Cmd = { type: 'Back' } | { type: 'Save'; name: string };

export const initialModel: Model = { name: '', saving: false, problem: null };

export const profile = element<Model, Msg, Cmd>({
  name: 'profile',
  update(model, msg) {
    switch (msg.type) {
      case 'Edited':
        return model.saving ? null : { model: { ...model, name: msg.text, problem: null } };
      case 'Submitted': {
        if (model.saving) return null;
        const name = model.name.trim();
        if (!name) return { model: { ...model, problem: 'Enter a name.' } };
        return { model: { name, saving: true, problem: null }, cmds: [{ type: 'Save', name }] };
      }
      case 'WentBack':
        return { model: { ...model, saving: false, problem: null }, cmds: [{ type: 'Back' }] };
      case 'SaveFailed':
        return { model: { ...model, saving: false, problem: msg.reason } };
    }
  },
});
