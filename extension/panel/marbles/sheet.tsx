import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { formatCount } from '../../../runtime/trace/format.ts';
import { useSize } from '../widgets/use-size.ts';
import { Backdrop, Ruler } from './backdrop.tsx';
import type { Board } from './board.ts';
import { ChainLines } from './chain-lines.tsx';
import { Crowd, paintedAmong } from './crowd.tsx';
import { frameOf, LANE_HEIGHT } from './frame.ts';
import { onPointerDown, onWheel } from './gestures.ts';
import { onKeyDown } from './keys.ts';
import { LaneRow } from './lane-row.tsx';
import { Overview } from './overview.tsx';
import { useScrolledRows } from './use-scrolled-rows.ts';
import { useSettling } from './use-settling.ts';

const RULER_HEIGHT = 20;

interface SheetProps {
  readonly board: Board;
  /** The board changes in place, so this is what tells the sheet to draw again. */
  readonly revision: number;
}

/** The overview, the ruler and the lanes that are in sight. */
export function Sheet({ board }: SheetProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const labelWidth = Math.round(Math.min(Math.max(size.width * 0.28, 180), 320, size.width / 2));
  board.width = size.width - labelWidth;

  const { outline } = board.diagram.lanes;
  const pinned = board.rows.pinned.value;
  const { inactive } = board.rows;
  const room = size.height - RULER_HEIGHT - pinned.length * LANE_HEIGHT;
  const { first, lanes, onScroll } = useScrolledRows(board, scroller, room);
  const frame = frameOf(board, useId());
  useSettling(board);

  const painted = paintedAmong(lanes, frame);
  const top = first * LANE_HEIGHT;
  const height = Math.max(outline.rowCount * LANE_HEIGHT, room);
  return (
    <>
      <Overview board={board} scale={frame.scale} width={size.width} />
      <div
        ref={scroller}
        class="sheet"
        style={`--label:${labelWidth}px`}
        role="treegrid"
        aria-label="Lanes"
        aria-rowcount={1 + pinned.length + outline.rowCount}
        aria-activedescendant={lanes.includes(frame.activeLane!) ? frame.activeId : undefined}
        tabIndex={0}
        onScroll={onScroll}
        onKeyDown={(event) => onKeyDown(board, event)}
        onPointerDown={(event) => onPointerDown(board, event, labelWidth)}
        onWheel={(event) => onWheel(board, event, labelWidth)}
      >
        <div class="head" role="rowgroup">
          <div class="axis" role="row" aria-rowindex={1}>
            <div class="label soft clip" role="columnheader">
              {inactive > 0 ? `${formatCount(inactive, 'inactive lane')} hidden` : 'Lane'}
            </div>
            <Ruler frame={frame} />
          </div>
          {pinned.map((lane, i) => (
            <LaneRow key={lane.key} frame={frame} lane={lane} rowIndex={i + 2} />
          ))}
        </div>
        <div class="body" role="rowgroup" style={`height:${height}px`}>
          <div
            class="layer"
            style={`top:${top}px;height:${Math.max(lanes.length * LANE_HEIGHT, room)}px`}
            aria-hidden="true"
          >
            <Backdrop frame={frame} />
            <ChainLines frame={frame} lanes={lanes} first={first} />
            {painted.size > 0 && <Crowd frame={frame} lanes={lanes} painted={painted} />}
          </div>
          {lanes.map((lane, i) => (
            <LaneRow
              key={lane.key}
              frame={frame}
              lane={lane}
              row={first + i}
              painted={painted.has(lane)}
              rowIndex={first + i + pinned.length + 2}
            />
          ))}
        </div>
      </div>
    </>
  );
}
