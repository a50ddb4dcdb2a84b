/** The pause after a redraw, in multiples of its time. A busy app's events then take about a seventh of the thread. */
const PAUSE_FACTOR = 6;
const MAX_PAUSE_MS = 400;

export interface PacedRedraw {
  /** Redraws in the next frame or, during a pause, in the frame after that. */
  ask(): void;
  stop(): void;
}

/** Spaces out the redraws that new events bring about, by what the last one cost. */
export function pacedRedraw(redraw: () => void): PacedRedraw {
  let frame = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isWanted = false;
  /** From when a frame is asked for until the end of the pause after it. */
  let isWaiting = false;

  function ask(): void {
    isWanted = true;
    if (!isWaiting) frame = requestAnimationFrame(draw);
    isWaiting = true;
  }

  function draw(): void {
    const began = performance.now();
    isWanted = false;
    // A timer that is set in a frame runs after that frame's layout and painting.
    timer = setTimeout(() => pause(performance.now() - began));
    redraw();
  }

  function pause(cost: number): void {
    timer = setTimeout(resume, Math.min(cost * PAUSE_FACTOR, MAX_PAUSE_MS));
  }

  function resume(): void {
    isWaiting = false;
    if (isWanted) ask();
  }

  return {
    ask,
    stop() {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    },
  };
}
