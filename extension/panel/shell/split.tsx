import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useSize } from '../widgets/use-size.ts';
import type { Workspace } from '../workspace.ts';

/** The side pane goes under the view only where that leaves each more room: narrow, but not also low. */
const STACK = { belowWidth: 720, fromHeight: 300 };
const PERCENT = { min: 15, max: 80, step: 5 };

interface SplitProps {
  readonly workspace: Workspace;
  readonly side: ComponentChildren;
  readonly children: ComponentChildren;
}

/** Two panes, with a divider that is moved by pointer or by arrow keys, and remembered. */
export function Split({ workspace, side, children }: SplitProps): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(root);
  const stacked = width < STACK.belowWidth && height >= STACK.fromHeight;
  const [stored, store] = stacked
    ? workspace.setting<number>('inspector.height', 45)
    : workspace.setting<number>('inspector.width', 36);
  const clamp = (percent: number): number =>
    Math.round(Math.min(Math.max(percent, PERCENT.min), PERCENT.max));
  const percent = clamp(stored.value);

  function onPointerMove(event: PointerEvent): void {
    if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    const { right, bottom } = root.current!.getBoundingClientRect();
    store(clamp(100 * (stacked ? (bottom - event.clientY) / height : (right - event.clientX) / width)));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const direction = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }[event.key];
    if (direction) store(clamp(percent + direction * PERCENT.step));
  }

  return (
    <div ref={root} class={`split ${stacked ? 'stacked' : ''}`}>
      {children}
      {side && (
        <>
          <div
            class="splitter"
            role="separator"
            tabIndex={0}
            aria-label="Size of the Inspector"
            aria-orientation={stacked ? 'horizontal' : 'vertical'}
            aria-valuenow={percent}
            aria-valuemin={PERCENT.min}
            aria-valuemax={PERCENT.max}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={onPointerMove}
            onKeyDown={onKeyDown}
          />
          <div class="side" style={{ flexBasis: `${percent}%` }}>
            {side}
          </div>
        </>
      )}
    </div>
  );
}
