import type { JSX } from 'preact';
import { formatCount } from '../../../runtime/trace/format.ts';
import { formatSite } from '../../../runtime/trace/label.ts';
import { gaugePaths } from '../../../runtime/trace/marbles/glyphs.ts';
import type { Lane } from '../../../runtime/trace/marbles/lane.ts';
import { lineOf } from '../../../runtime/trace/marbles/marks.ts';
import { describeLane, fateOf, gaugeText, remarkOn, titleOf } from '../../../runtime/trace/marbles/words.ts';
import { printable } from '../../../runtime/trace/printable.ts';
import { Icon } from '../widgets/icon.tsx';
import { SiteLink } from '../widgets/site-link.tsx';
import type { Board } from './board.ts';
import { framed } from './camera.ts';
import { LANE_HEIGHT, type Frame } from './frame.ts';
import { markView } from './mark-view.tsx';
import './lane-row.css';

interface LaneRowProps {
  readonly frame: Frame;
  readonly lane: Lane;
  /** Its place among the rows that scroll. A pinned copy has none. */
  readonly row?: number;
  readonly rowIndex: number;
}

export function LaneRow({ frame, lane, row, rowIndex }: LaneRowProps): JSX.Element {
  const { board, selected } = frame;
  const active = lane === frame.activeLane;
  const ownsId = active && row !== undefined;
  const marks = frame.marksOn(lane);
  const labelIsActive = ownsId && !marks.some((mark) => mark.event === selected && mark.shape !== 'cluster');
  const cancelled = fateOf(lane) === 'cancelled';
  return (
    <div
      class={`lane ${lane.parent ? '' : 'group'} ${cancelled ? 'cancelled' : ''} ${lane.hasMarks ? '' : 'bare'}`}
      style={row === undefined ? undefined : `top:${row * LANE_HEIGHT}px`}
      role="row"
      aria-label={printable(describeLane(lane))}
      aria-rowindex={rowIndex}
      aria-level={row === undefined ? 1 : lane.depth + 1}
      aria-expanded={row !== undefined && lane.innerRows > 0 ? !lane.collapsed : undefined}
      aria-selected={active}
      onClick={(event) => onClick(board, lane, event)}
    >
      <LaneLabel
        board={board}
        lane={lane}
        pinnedCopy={row === undefined}
        id={labelIsActive ? frame.activeId : undefined}
      />
      <div class="track">
        <Line frame={frame} lane={lane} cancelled={cancelled} />
        {marks.map((mark) => markView(mark, lane, frame, ownsId))}
      </div>
    </div>
  );
}

/** A click on a marble selects it, on a cluster looks into it, and anywhere else selects the lane. */
function onClick(board: Board, lane: Lane, { target }: MouseEvent): void {
  const ids = (target as Element).closest<HTMLElement>('.mark')?.dataset;
  const [first, last] = [ids?.event, ids?.last].map((id) => board.diagram.index.event(Number(id)));
  if (!first) return board.choose(lane);
  if (!last) return board.select(first);
  // No zoom can part events that share an instant on the clock.
  if (first.time === last.time) board.setAxis('order');
  board.camera.value = framed(board.scale, board.axis.placeOf(first), board.axis.placeOf(last));
}

interface LaneLabelProps {
  readonly board: Board;
  readonly lane: Lane;
  readonly pinnedCopy: boolean;
  readonly id: string | undefined;
}

function LaneLabel({ board, lane, pinnedCopy, id }: LaneLabelProps): JSX.Element {
  const { rows, workspace } = board;
  const title = titleOf(lane);
  const [name, note] = [printable(title.name), printable(title.note)];
  const label = `${name} ${note}`.trim();
  const act = (action: () => void) => (event: Event) => {
    event.stopPropagation();
    action();
  };
  const rail = pinnedCopy ? '' : `${lane.upstream?.wanted ? 'fed' : ''} ${lane.downstream ? 'feeds' : ''}`;
  return (
    <div
      id={id}
      class="label"
      style={`--depth:${pinnedCopy ? 0 : lane.depth}`}
      role="rowheader"
      aria-label={label}
      title={title.site ? `${label}\n${printable(formatSite(title.site))}` : label}
    >
      <span class={`node ${rail}`}>
        {!pinnedCopy && lane.innerRows > 0 && (
          <button
            type="button"
            tabIndex={-1}
            aria-label={lane.collapsed ? 'Expand' : 'Collapse'}
            onClick={act(() => rows.setCollapsed([lane], !lane.collapsed))}
          >
            <Icon name={lane.collapsed ? 'forward' : 'down'} />
          </button>
        )}
      </span>
      <span class="name clip">{name}</span>
      <span class="note clip soft">{note}</span>
      {!lane.parent && <SiteLink workspace={workspace} site={title.site} inRow />}
      {lane.collapsed && lane.innerRows > 0 && (
        <span class="hidden-count soft">+{formatCount(lane.innerRows)}</span>
      )}
      <button
        type="button"
        class="pin"
        tabIndex={-1}
        aria-label="Pin"
        aria-pressed={lane.pinned}
        title="Keep this lane on top (P)"
        onClick={act(() => rows.togglePinned(lane))}
      >
        <Icon name="pin" />
      </button>
    </div>
  );
}

interface LineProps {
  readonly frame: Frame;
  readonly lane: Lane;
  readonly cancelled: boolean;
}

/** The lane's lifetime, its queue behind it, and a word on how it ended or how its queue stands. */
function Line({ frame: { scale, marksOn }, lane, cancelled }: LineProps): JSX.Element | null {
  const marks = marksOn(lane);
  const line = lineOf(lane, marks, scale);
  if (!line) return null;
  const gauge = lane.gauge && gaugePaths(lane.gauge, scale, line, LANE_HEIGHT - 4);
  const end = marks.at(-1);
  const remark = end && end.event === lane.end ? remarkOn(lane) : '';
  return (
    <>
      {gauge && (
        <svg class="gauge" aria-hidden="true">
          <path class="depth" d={gauge.depth} />
          <path class="drops" d={gauge.drops} />
        </svg>
      )}
      <span
        class={`line ${line.open ? 'open' : ''}`}
        style={`left:${line.from}px;width:${line.to - line.from}px`}
      />
      {remark && (
        <span
          class={`remark ${cancelled ? '' : 'failure'}`}
          style={`left:${line.to + 10}px`}
          aria-hidden="true"
        >
          {printable(remark)}
        </span>
      )}
      {lane.gauge && (
        <span class="reading" role="gridcell">
          {gaugeText(lane.gauge)}
        </span>
      )}
    </>
  );
}
