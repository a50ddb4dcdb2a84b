import { formatCount, shortSite } from '../format.ts';
import type { AxisKind } from './axis.ts';
import { between, type Excerpt } from './excerpt.ts';
import { densityPath, gaugePaths, GLYPHS } from './glyphs.ts';
import type { Hue } from './hues.ts';
import type { Lane } from './lane.ts';
import { isCluster, lineOf, MARBLE, marksOf, type Mark } from './marks.ts';
import { tag, type Markup } from './markup.ts';
import { cellsIn, clip, printable } from '../printable.ts';
import { Scale } from './scale.ts';
import { ticksOf } from './ticks.ts';
import { describeMark, fateOf, gaugeText, remarkOn, titleOf } from './words.ts';

const ROW = 26;
const INDENT = 14;
const CHARACTER = 6.7;
const COLUMN = 48;
/** Room before the first event, and after the last for a word on how it ended. */
const LEAD = 36;
const TAIL = 150;

// Presentation attributes and plain hex, so that it looks the same in any viewer and under any content policy.
const [INK, SOFT, LINE, FAINT, BAND, BAD, WARN] = [
  '#1f1f1f',
  '#545759',
  '#85898c',
  '#d3dbe8',
  '#f3f6fc',
  '#b3261e',
  '#7d4e00',
];

/** One picture of the excerpts, each under the last. `width` is in pixels; by default, what the events need. */
export function writeSvg(
  parts: readonly { readonly heading: string; readonly excerpt: Excerpt | undefined }[],
  axis: AxisKind,
  width?: number,
): string {
  const lanes = parts.flatMap(({ excerpt }) => excerpt?.lanes ?? []);
  const widest = lanes.reduce(
    (most, lane) => Math.max(most, indentOf(lane) + cellsIn(labelOf(lane).join(' ')) * CHARACTER),
    0,
  );
  const margin = Math.min(widest + 16, width ? width * 0.4 : 360);
  const columns = parts.reduce(
    (most, { excerpt }) => Math.max(most, excerpt ? excerpt.to - excerpt.from : 0),
    0,
  );
  width ??= Math.ceil(Math.max(margin + LEAD + Math.min(columns * COLUMN, 3000) + TAIL, 640));

  const drawn: Markup[] = [];
  let y = 0;
  const say = (text: string | undefined): void => {
    if (text) drawn.push(tag('text', { x: 8, y: (y += ROW) - 9, fill: SOFT }, text));
  };
  for (const { heading, excerpt } of parts) {
    say(heading);
    if (!excerpt) continue;
    drawn.push(tag('g', { transform: `translate(0 ${y})` }, drawExcerpt(excerpt, axis, margin, width)));
    y += (excerpt.lanes.length + 1) * ROW;
    say(excerpt.omitted);
  }
  const height = y + 6;
  const font = {
    'font-family': 'ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace',
    'font-size': 11,
  };
  return tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, ...font },
    tag('title', {}, 'Marble diagram'),
    tag('rect', { width, height, fill: '#fff' }),
    drawn,
  ).xml;
}

function drawExcerpt(excerpt: Excerpt, kind: AxisKind, margin: number, width: number): Markup[] {
  const { order } = excerpt.diagram.axes;
  const axis = excerpt.diagram.axes[kind];
  const [from, to] = [excerpt.from, excerpt.to].map((column) =>
    axis === order ? column : order.timeAt(column),
  );
  const room = width - margin;
  const zoom = Math.max(room - LEAD - Math.min(TAIL, room / 4), 1) / Math.max(to! - from!, 1);
  const scale = new Scale(axis, from! - LEAD / zoom, zoom, room);
  const height = (excerpt.lanes.length + 1) * ROW;
  const rule = (
    x: number,
    text: string,
    stroke: string,
    fill: string,
    y: number,
    dashes?: string,
  ): Markup[] => [
    tag('path', { d: `M${x.toFixed(1)} ${ROW - 4}V${height}`, stroke, 'stroke-dasharray': dashes }),
    tag('text', { x, y, fill, 'font-size': 10, 'text-anchor': 'middle' }, text),
  ];
  const atRow = (row: number): { transform: string } => ({ transform: `translate(0 ${(row + 1.5) * ROW})` });

  return [
    ...excerpt.lanes.map((lane, row) => tag('g', atRow(row), drawLabel(lane, margin, width))),
    // An inner `svg` clips what runs out of it.
    tag(
      'svg',
      { x: margin, width: room, height },
      ticksOf(scale).map(
        ({ kind, x, text }) =>
          x >= LEAD / 2 &&
          x <= room - LEAD / 2 &&
          rule(x, text, FAINT, SOFT, 16, kind === 'idle' ? '2 3' : undefined),
      ),
      excerpt.gaps.map((gap) =>
        rule(
          scale.xOf(gap),
          `gap: ${formatCount(gap.dropped, 'event')} dropped`,
          WARN,
          WARN,
          ROW + 10,
          '5 3',
        ),
      ),
      excerpt.lanes.map((lane, row) => tag('g', atRow(row), drawTrack(lane, excerpt, scale))),
    ),
  ];
}

function indentOf(lane: Lane): number {
  return 8 + lane.depth * INDENT;
}

function labelOf(lane: Lane): [name: string, note: string] {
  const { name, note, site } = titleOf(lane);
  return [printable(name), printable(lane.topic.kind === 'pipeline' && site ? shortSite(site) : note)];
}

function drawLabel(lane: Lane, margin: number, width: number): (Markup | false)[] {
  const [name, note] = labelOf(lane);
  const room = Math.floor(((lane.hasMarks ? margin : width) - indentOf(lane)) / CHARACTER);
  const left = room - cellsIn(name) - 1;
  return [
    lane.depth === 0 && tag('rect', { y: -ROW / 2, width, height: ROW, fill: BAND }),
    tag(
      'text',
      { x: indentOf(lane), y: 4, fill: INK },
      tag('tspan', { 'font-weight': lane.depth === 0 ? 'bold' : undefined }, clip(name, room)),
      left > 2 && note !== '' && tag('tspan', { fill: SOFT }, ` ${clip(note, left)}`),
    ),
  ];
}

function drawTrack(lane: Lane, { diagram, span }: Excerpt, scale: Scale): (Markup | false | undefined)[] {
  const marks = marksOf(lane, scale).filter(
    (mark) => between([mark.event], span).length > 0 || isCluster(mark),
  );
  const line = lineOf(lane, marks, scale);
  const end = marks.find((mark) => mark.event === lane.end);
  const cancelled = fateOf(lane) === 'cancelled';
  const gauge = line && lane.gauge && gaugePaths(lane.gauge, scale, line, ROW - 4);
  return [
    gauge &&
      tag(
        'g',
        { transform: `translate(0 ${ROW / 2 - 1})` },
        tag('title', {}, gaugeText(lane.gauge!)),
        tag('path', { d: gauge.depth, fill: FAINT }),
        tag('path', { d: gauge.drops, fill: BAD }),
      ),
    line &&
      tag('path', {
        d: `M${line.from.toFixed(1)} 0H${line.to.toFixed(1)}${line.open ? 'm-5-4l5 4l-5 4' : ''}`,
        fill: 'none',
        stroke: cancelled ? WARN : LINE,
        'stroke-width': 1.5,
        'stroke-dasharray': cancelled ? '4 3' : undefined,
      }),
    ...marks.map((mark) =>
      tag(
        'g',
        { transform: `translate(${mark.x.toFixed(1)})` },
        tag('title', {}, describeMark(mark, lane)),
        drawMark(mark, diagram.hues.of(mark.event), cancelled),
        mark.text && tag('text', { y: 3.5, fill: INK, 'font-size': 10, 'text-anchor': 'middle' }, mark.text),
      ),
    ),
    end &&
      end === marks.at(-1) &&
      tag('text', { x: end.x + 10, y: 3.5, fill: cancelled ? WARN : BAD, 'font-size': 10 }, remarkOn(lane)),
  ];
}

function drawMark(mark: Mark, { fill, stroke }: Hue, cancelled: boolean): Markup[] {
  const marble = (paint: Record<string, string>): Markup =>
    tag('rect', {
      x: -mark.width / 2,
      y: -MARBLE / 2,
      width: mark.width,
      height: MARBLE,
      rx: MARBLE / 2,
      ...paint,
    });
  const glyph = (d: string, stroke: string, fill = 'none'): Markup =>
    tag('path', {
      d,
      stroke,
      fill,
      'stroke-width': 1.8,
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
    });
  switch (mark.shape) {
    case 'value':
      return [marble({ fill, stroke })];
    case 'result':
      return [marble({ fill, stroke }), glyph(`M${mark.width / 2 + 3}-7.5v15`, INK)];
    case 'unheard':
      return [marble({ fill: '#fff', stroke: BAD, 'stroke-dasharray': '3 2' })];
    case 'pile': {
      const paint = { fill, stroke: mark.strays ? BAD : stroke };
      return [marble({ ...paint, transform: 'translate(2 -2)' }), marble(paint)];
    }
    case 'band':
      return [
        tag('path', {
          d: densityPath(mark),
          fill: mark.strays ? BAD : fill,
          transform: `translate(${-mark.width / 2})`,
        }),
      ];
    case 'subscribe':
      return [glyph(GLYPHS.subscribe, LINE, LINE)];
    default:
      return [glyph(GLYPHS[mark.shape], mark.shape.endsWith('error') ? BAD : cancelled ? WARN : INK)];
  }
}
