import { useLayoutEffect, useState } from 'preact/hooks';
import { record } from 'teascope/record';
import { toMarbles } from 'teascope/trace';
import { perform, type Example, type Output } from './stage.ts';

const REDRAW_MS = 100;

/** Runs an example while the component is mounted, and draws its marbles as it goes. */
export function useExample(example: Example): Output & { marbles: string } {
  const [output, setOutput] = useState<Output>({ lines: [], finished: false });
  const [marbles, setMarbles] = useState('');

  useLayoutEffect(() => {
    const recording = record();
    const draw = (): void => setMarbles(toMarbles(recording.trace(), { format: 'svg' }));
    const timer = setInterval(draw, REDRAW_MS);
    const stop = perform(example, (latest) => {
      setOutput(latest);
      if (!latest.finished) return;
      clearInterval(timer);
      // The last subscription is still being torn down.
      queueMicrotask(draw);
    });
    return () => {
      clearInterval(timer);
      stop();
      recording.stop();
    };
  }, [example]);

  return { ...output, marbles };
}
