/**
 * Gives a function that runs `turn`, and runs it again in later tasks for as long as it returns true. The app's own tasks
 * come in between. It uses no timer, which an app could fake.
 */
export function inTurns(turn: () => boolean): () => void {
  let isQueued = false;
  return function run() {
    if (isQueued || !turn()) return;
    isQueued = true;
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      isQueued = false;
      run();
    };
    port2.postMessage(undefined);
  };
}
