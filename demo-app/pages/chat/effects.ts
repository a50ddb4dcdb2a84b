import { map, Observable, timer } from 'rxjs';
import type { ChatLine } from '../../server/contract.ts';
import type { Cmd, Msg, Sub } from './chat.ts';

interface Effects {
  runCmd(cmd: Cmd): null;
  runSub(sub: Sub): Observable<Msg>;
}

/** The sub owns the socket; the command borrows it to send. */
export function chatEffects(room: string): Effects {
  const url = `ws://${location.host}/api/chat?${new URLSearchParams({ room })}`;
  let current: WebSocket | undefined;

  const socket$ = new Observable<Msg>((subscriber) => {
    const socket = (current = new WebSocket(url));
    socket.onopen = () => subscriber.next({ type: 'Opened' });
    socket.onmessage = ({ data }) =>
      subscriber.next({ type: 'Received', line: JSON.parse(data) as ChatLine });
    socket.onclose = ({ code }) => subscriber.error(new Error(`The socket closed with code ${code}`));
    return () => {
      socket.onclose = null;
      socket.close();
    };
  });

  return {
    runCmd({ text }) {
      current?.send(JSON.stringify({ text }));
      return null;
    },
    runSub: (sub) =>
      sub.id === 'socket' ? socket$ : timer(sub.afterMs).pipe(map(() => ({ type: 'Connect' }))),
  };
}
