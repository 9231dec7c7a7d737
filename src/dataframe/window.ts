/** The windows that `Column.over` takes. */
import type { FrameBound, WindowFrame, WindowSpec as Spec } from '../plan/unresolved/expression.js';
import { type Columns, expressionsOf, operand, sortKeysOf } from './column.js';

/** An offset from the current row: negative before it, 0 for it, and infinite for no bound. */
export type FrameOffset = number | bigint;

export class WindowSpec {
  /** @internal */
  readonly spec: Spec;

  /** @internal */
  constructor(spec: Spec) {
    this.spec = spec;
  }

  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.spec, partitionBy: expressionsOf(columns) });
  }

  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.spec, orderBy: sortKeysOf(columns) });
  }

  /** Offsets count rows. */
  rowsBetween(start: FrameOffset, end: FrameOffset): WindowSpec {
    return this.#framed('rows', start, end);
  }

  /** Offsets are added to the value of the one sort key. */
  rangeBetween(start: FrameOffset, end: FrameOffset): WindowSpec {
    return this.#framed('range', start, end);
  }

  #framed(unit: WindowFrame['unit'], start: FrameOffset, end: FrameOffset): WindowSpec {
    return new WindowSpec({ ...this.spec, frame: { unit, start: boundAt(start), end: boundAt(end) } });
  }
}

function boundAt(offset: FrameOffset): FrameBound {
  if (offset === -Infinity) return { kind: 'unbounded-preceding' };
  if (offset === Infinity) return { kind: 'unbounded-following' };
  if (Number(offset) === 0) return { kind: 'current-row' };
  return offset < 0 ? { kind: 'preceding', offset: operand(-offset) } : { kind: 'following', offset: operand(offset) };
}

const ALL_ROWS = new WindowSpec({ partitionBy: [], orderBy: [] });

export const Window = {
  unboundedPreceding: -Infinity,
  currentRow: 0,
  unboundedFollowing: Infinity,
  partitionBy: (...columns: Columns): WindowSpec => ALL_ROWS.partitionBy(...columns),
  orderBy: (...columns: Columns): WindowSpec => ALL_ROWS.orderBy(...columns),
  rowsBetween: (start: FrameOffset, end: FrameOffset): WindowSpec => ALL_ROWS.rowsBetween(start, end),
  rangeBetween: (start: FrameOffset, end: FrameOffset): WindowSpec => ALL_ROWS.rangeBetween(start, end),
} as const;
