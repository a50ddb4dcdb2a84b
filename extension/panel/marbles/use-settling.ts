import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Board } from './board.ts';

/** Rows come and go once the window has been still this long, and no faster than this while it follows. */
const SETTLE_MS = { moved: 150, following: 500 };

/** Keeps the rows in step with the window and the selection, without moving them under a pan. */
export function useSettling(board: Board): void {
  const { workspace, following, width } = board;
  const { firstId, lastId } = board.spanAt(0, width);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const cancel = (): void => {
    clearTimeout(timer.current);
    timer.current = undefined;
  };

  useLayoutEffect(() => {
    if (width > 0) board.reveal();
  }, [workspace.revealed.value, width > 0]);

  // The Inspector opens on a click, and may take the very room where the marble was.
  const before = useRef(width);
  useLayoutEffect(() => {
    const x = board.selected ? board.scale.xOf(board.selected) : NaN;
    if (x > width - 20 && x <= before.current) board.reveal();
    before.current = width;
  }, [width]);

  useLayoutEffect(() => {
    if (width > 0) board.settle();
    return cancel;
  }, [board, width > 0, board.rows.hidesInactive, workspace.evidence.value]);

  useEffect(() => {
    if (!following) cancel();
    timer.current ??= setTimeout(
      () => {
        cancel();
        board.settle();
      },
      following ? SETTLE_MS.following : SETTLE_MS.moved,
    );
  }, [firstId, lastId, board.activeLane]);
}
