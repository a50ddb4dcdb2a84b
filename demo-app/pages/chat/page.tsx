import type { JSX } from 'preact';
import { start } from 'teascope';
import type { DemoPage } from '../../shell/pages.ts';
import { useProgram } from '../../shell/use-program.ts';
import { canSend, chat, initialModel } from './chat.ts';
import { chatEffects } from './effects.ts';
import './chat.css';

const room = new URLSearchParams(location.search).get('room') ?? 'den';

const STATUS = { connecting: 'Connecting…', online: 'Online', waiting: 'Reconnecting…', offline: 'Offline' };

function Page(): JSX.Element {
  const [model, dispatch] = useProgram(() => start(chat, { model: initialModel, ...chatEffects(room) }));
  const toggle = model.connection === 'offline' ? 'Connect' : 'Disconnect';
  return (
    <div class="card chat">
      <div class="row">
        <p role="status" data-connection={model.connection}>
          {STATUS[model.connection]}
        </p>
        <button onClick={() => dispatch({ type: toggle })}>{toggle}</button>
      </div>
      <div class="chat-log" role="log" aria-label="Conversation" tabIndex={0}>
        <ul>
          {model.lines.map(({ from, text }) => (
            <li data-from={from}>
              <b>{from}</b> {text}
            </li>
          ))}
        </ul>
      </div>
      <form
        class="row"
        onSubmit={(event) => {
          event.preventDefault();
          dispatch({ type: 'Submitted' });
        }}
      >
        <input
          aria-label="Message"
          placeholder="Say something, or /drop"
          maxLength={500}
          value={model.draft}
          onInput={(event) => dispatch({ type: 'Edited', text: event.currentTarget.value })}
        />
        <button class="primary" disabled={!canSend(model)}>
          Send
        </button>
      </form>
    </div>
  );
}

export default {
  title: 'Chat',
  summary: 'A WebSocket as a sub. Send /drop to lose the connection, and the model asks for it again.',
  group: 'Programs',
  order: 50,
  Page,
} satisfies DemoPage;
