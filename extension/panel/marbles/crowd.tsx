import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { densityPath } from '../../../runtime/trace/marbles/glyphs.ts';
import { ON_HUE, type Hue } from '../../../runtime/trace/marbles/hues.ts';
import type { Lane } from '../../../runtime/trace/marbles/lane.ts';
import { MARBLE, type Mark } from '../../../runtime/trace/marbles/marks.ts';
import { LANE_HEIGHT, UNSTRESSED, type Frame } from './frame.ts';

/** Marks are elements, which screen readers and tests can read, until there are too many to move in one frame. */
const MAX_ELEMENTS = 160;
/** A band this wide has a label, and there can be only a few. */
const WIDE_BAND = 100;
/** The same as a mark's in the stylesheet. */
const FONT = "10px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** Whether a mark needs nothing from the theme, and so can be painted. */
export function isPlain(mark: Mark, frame: Frame): boolean {
  if (mark.shape === 'value') return frame.stressOn(mark) === UNSTRESSED;
  return (mark.shape === 'pile' || mark.shape === 'band') && !mark.strays && mark.width < WIDE_BAND;
}

/** The busiest lanes, as many as it takes to leave few elements. Never the active one, which the keyboard is on. */
export function paintedAmong(lanes: readonly Lane[], frame: Frame): Set<Lane> {
  const count = (lane: Lane): number => frame.marksOn(lane).length;
  const others = lanes.filter((lane) => lane !== frame.activeLane).sort((a, b) => count(a) - count(b));
  let elements = 0;
  return new Set(others.filter((lane) => (elements += count(lane)) > MAX_ELEMENTS));
}

interface CrowdProps {
  readonly frame: Frame;
  /** The lanes in sight, from the top. */
  readonly lanes: readonly Lane[];
  readonly painted: ReadonlySet<Lane>;
}

/** The plain marks of the painted lanes, on one canvas. They look just as the elements do. */
export function Crowd({ frame, lanes, painted }: CrowdProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [frame.scale.width, lanes.length * LANE_HEIGHT];
  const ratio = devicePixelRatio;

  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width, height);
    Object.assign(context, { font: FONT, textAlign: 'center' });
    lanes.forEach((lane, row) => {
      if (!painted.has(lane)) return;
      const marks = frame.marksOn(lane).filter((mark) => isPlain(mark, frame));
      const y = (row + 0.5) * LANE_HEIGHT;
      for (const mark of marks) paintShape(context, mark, y, frame.hueOf(mark));
      context.fillStyle = ON_HUE;
      for (const { shape, text, x } of marks)
        if (text && shape !== 'band') context.fillText(text, Math.round(x), y + 3.5);
    });
  });

  return (
    <canvas
      ref={canvas}
      width={Math.round(width * ratio)}
      height={Math.round(height * ratio)}
      style={`width:${width}px;height:${height}px`}
    />
  );
}

function paintShape(context: CanvasRenderingContext2D, mark: Mark, y: number, hue: Hue): void {
  const left = Math.round(mark.x - mark.width / 2);
  if (mark.shape === 'band') {
    context.save();
    context.translate(left, y);
    Object.assign(context, { fillStyle: hue.stroke, globalAlpha: 0.6 }).fill(new Path2D(densityPath(mark)));
    return context.restore();
  }
  context.fillStyle = hue.fill;
  context.strokeStyle = hue.stroke;
  for (let lift = mark.shape === 'pile' ? 2 : 0; lift >= 0; lift -= 2) {
    context.beginPath();
    context.roundRect(left + 0.5 + lift, y - MARBLE / 2 + 0.5 - lift, mark.width - 1, MARBLE - 1, MARBLE / 2);
    context.fill();
    context.stroke();
  }
}
