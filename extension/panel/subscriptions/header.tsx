import type { JSX } from 'preact';
import { Icon } from '../widgets/icon.tsx';
import { percentOf, tickLabel, ticksOf, type TimeAxis } from './axis.ts';
import { COLUMNS, type Order } from './order.ts';

interface HeaderProps {
  readonly order: Order;
  readonly axis: TimeAxis;
  readonly onOrder: (order: Order) => void;
}

export function Header({ order, axis, onOrder }: HeaderProps): JSX.Element {
  return (
    <>
      {COLUMNS.map((column) => {
        const sorted = column === order.column;
        return (
          <div
            role="columnheader"
            class={`cell column-${column.toLowerCase()}`}
            aria-sort={sorted ? (order.descending ? 'descending' : 'ascending') : undefined}
          >
            <button
              type="button"
              onClick={() => onOrder({ column, descending: sorted && !order.descending })}
            >
              {column}
              {sorted && <Icon name={order.descending ? 'down' : 'up'} />}
            </button>
          </div>
        );
      })}
      <div role="columnheader" class="cell column-waterfall">
        <span class="visually-hidden">Waterfall</span>
        <Ticks axis={axis} most={4} />
      </div>
    </>
  );
}

export function Ticks({ axis, most }: { readonly axis: TimeAxis; readonly most: number }): JSX.Element {
  return (
    <span class="ticks" aria-hidden="true">
      {ticksOf(axis, most).map((time) => (
        <span style={{ right: `${100 - percentOf(axis, time)}%` }}>{tickLabel(axis, time)}</span>
      ))}
    </span>
  );
}
