import type { JSX } from 'preact';
import { densityPath, GLYPHS } from '../../../runtime/trace/marbles/glyphs.ts';
import type { Lane } from '../../../runtime/trace/marbles/lane.ts';
import type { Mark } from '../../../runtime/trace/marbles/marks.ts';
import { describeMark } from '../../../runtime/trace/marbles/words.ts';
import type { Frame } from './frame.ts';
import './marks.css';

export function Glyph({ shape }: { readonly shape: string }): JSX.Element | null {
  if (!(shape in GLYPHS)) return null;
  return (
    <svg viewBox="-9 -9 18 18" aria-hidden="true">
      <path d={GLYPHS[shape as keyof typeof GLYPHS]} />
    </svg>
  );
}

/** A plain function and not a component: a frame may have a thousand of these. */
export function markView(mark: Mark, lane: Lane, frame: Frame, ownsId: boolean): JSX.Element {
  const { event, shape, x, width, text } = mark;
  const single = shape !== 'cluster';
  const selected = single && event === frame.selected;
  const evidence = single && frame.evidence.has(event.id);
  const related = single && !selected && (frame.chain?.events.has(event.id) ?? false);
  const wide = !single && mark.bins.length > 0;

  let classes = `mark mark-${wide ? 'band' : shape} hue-${frame.board.diagram.hues.of(event)}`;
  let label = describeMark(mark, lane);
  if (!single && mark.strays) classes += ' strays';
  if (related) {
    classes += ' related';
    label += event.id < frame.selected!.id ? ', a cause of the selection' : ', an effect of the selection';
  }
  if (evidence) {
    classes += ' evidence';
    label += ', evidence';
  }
  return (
    <span
      key={single ? event.id : `${mark.strays ? 'strays' : 'values'}-${mark.last.id}`}
      id={selected && ownsId ? frame.activeId : undefined}
      class={classes}
      style={`left:${(x - width / 2).toFixed(1)}px;width:${width}px`}
      role="gridcell"
      aria-label={label}
      aria-selected={selected || undefined}
      data-event={event.id}
      data-last={single ? undefined : mark.last.id}
    >
      {wide ? (
        <>
          <svg viewBox={`0 -9 ${width} 18`} aria-hidden="true">
            <path d={densityPath(mark)} />
          </svg>
          {text && <span>{text}</span>}
        </>
      ) : shape in GLYPHS ? (
        <Glyph shape={shape} />
      ) : (
        text
      )}
    </span>
  );
}
