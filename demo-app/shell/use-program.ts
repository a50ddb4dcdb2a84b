import { useLayoutEffect, useState } from 'preact/hooks';
import type { Program } from 'teascope';

/** Runs a program for as long as the component is mounted. */
export function useProgram<Model, Msg>(launch: () => Program<Model, Msg>): [Model, (msg: Msg) => void] {
  const [program] = useState(launch);
  const [model, setModel] = useState(program.model);
  useLayoutEffect(() => {
    program.model$.subscribe(setModel);
    // Stopping completes `model$`, which ends the subscription above.
    return program.stop;
  }, [program]);
  return [model, program.dispatch];
}
