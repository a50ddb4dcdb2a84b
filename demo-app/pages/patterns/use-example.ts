import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { record } from 'teascope/record';
import { toMarbles } from 'teascope/trace';
import { perform, type Example, type Output } from './stage.ts';

const REDRAW_MS = 100;
/** Any narrower, and the marbles have no room for their values: it scrolls instead. */
const MIN_WIDTH = 800;

/** Runs an example while the component is mounted, and draws its marbles as it goes, to fit `frame`. */
export function useExample(example: Example, frame: RefObject<Element | null>): Output & { marbles: string } {
  const [output, setOutput] = useState<Output>({ lines: [], finished: false });
  const [marbles, setMarbles] = useState('');

  useLayoutEffect(() => {
    const recording = record();
    const width = Math.max(frame.current!.clientWidth, MIN_WIDTH);
    const draw = (): void => setMarbles(toMarbles(recording.trace(), { format: 'svg', width }));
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
  }, [example, frame]);

  return { ...output, marbles };
}
