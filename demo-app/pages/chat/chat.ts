import { element } from 'teascope';
import type { ChatLine } from '../../server/contract.ts';

export interface Model {
  readonly connection: 'connecting' | 'online' | 'waiting' | 'offline';
  /** Connections lost, or refused, since the last one that opened. */
  readonly failures: number;
  readonly draft: string;
  readonly lines: readonly ChatLine[];
}

export type Msg =
  | { type: 'Connect' }
  | { type: 'Disconnect' }
  | { type: 'Opened' }
  | { type: 'Dropped' }
  | { type: 'Received'; line: ChatLine }
  | { type: 'Edited'; text: string }
  | { type: 'Submitted' };

export type Cmd = { type: 'Send'; text: string };

export type Sub = { id: 'socket' } | { id: 'reconnect'; afterMs: number };

const MAX_LINES = 200;
const MAX_WAIT_MS = 8000;

export const initialModel: Model = { connection: 'connecting', failures: 0, draft: '', lines: [] };

export const chat = element<Model, Msg, Cmd, Sub>({
  name: 'chat',
  update(model, msg) {
    switch (msg.type) {
      case 'Connect':
        return model.connection === 'online' ? null : { model: { ...model, connection: 'connecting' } };
      case 'Disconnect':
        return { model: { ...model, connection: 'offline', failures: 0 } };
      case 'Opened':
        return { model: { ...model, connection: 'online', failures: 0 } };
      case 'Dropped':
        return { model: { ...model, connection: 'waiting', failures: model.failures + 1 } };
      case 'Received':
        return { model: { ...model, lines: [...model.lines, msg.line].slice(-MAX_LINES) } };
      case 'Edited':
        return { model: { ...model, draft: msg.text } };
      case 'Submitted':
        if (!canSend(model)) return null;
        return { model: { ...model, draft: '' }, cmds: [{ type: 'Send', text: model.draft.trim() }] };
    }
  },
  subscriptions({ connection, failures }) {
    switch (connection) {
      case 'connecting':
      case 'online':
        return [{ id: 'socket' }];
      case 'waiting':
        return [{ id: 'reconnect', afterMs: Math.min(500 * 2 ** failures, MAX_WAIT_MS) }];
      case 'offline':
        return [];
    }
  },
  errorToMsg: (error) => (error.name === 'SubError' ? { type: 'Dropped' } : null),
});

export function canSend({ connection, draft }: Model): boolean {
  return connection === 'online' && draft.trim() !== '';
}
