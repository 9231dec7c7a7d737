/**
 * Lowers a call to a user's aggregator. The engine's binding takes no aggregate of ours, so the engine only gathers the rows,
 * and a scalar routine folds them.
 */
import { isNull, type Vector } from '../engine/batch.js';
import { valueReader } from '../engine/batch-values.js';
import { hostRoutine } from '../engine/duckdb/routine-call.js';
import { type Sql, sql, structOf } from '../engine/duckdb/sql.js';
import { perStatement } from '../engine/host.js';
import { known } from '../errors/index.js';
import type { AggregateLowering } from '../functions/definition.js';
import type { AggregateCall } from '../plan/typed/expression.js';
import type { AggregateCode, UserFunction } from '../plan/user-function.js';
import { arrayType, BIGINT, BOOLEAN, field, structType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { Invocation } from './invocation.js';
import { callSiteOf } from './scalar.js';

/** A group is folded in parts that are then merged, so that no aggregator comes to rely on seeing a whole group. */
const PART_ROWS = 10_000;

function aggregatorOf({ name, code }: UserFunction): AggregateCode {
  if (code.kind !== 'aggregate') throw new Error(`${name} is not an aggregate.`);
  return code;
}

function fold(
  code: AggregateCode,
  argumentsAt: (row: number) => readonly unknown[],
  start: number,
  end: number,
): unknown {
  let total = code.zero();
  for (let from = start; from < end; from += PART_ROWS) {
    let state = code.zero();
    for (let row = from; row < Math.min(from + PART_ROWS, end); row++) state = code.reduce(state, ...argumentsAt(row));
    total = code.merge(total, state);
  }
  return code.finish(total);
}

/** Gathers each group, or each frame, into a list. */
export function lowerUserAggregate(user: UserFunction, args: readonly Sql[], call: AggregateLowering): Sql {
  const code = aggregatorOf(user);
  const site = callSiteOf(user, call);
  const invocationOf = perStatement((statement) => new Invocation(site, statement));
  const group = arrayType(structType(site.parameters.map((type) => field('', type))));
  const foldGroups = hostRoutine({ parameters: [group], returns: site.returns }, ({ vectors: [lists] }, statement) => {
    if (lists?.layout !== 'list' || lists.items.layout !== 'struct') throw new Error('Expected lists of rows.');
    const invocation = invocationOf(statement);
    const argumentsAt = invocation.argumentReader(lists.items.fields);
    return invocation.attempt(() =>
      Array.from(lists.starts, (start, i) => invocation.toValue(fold(code, argumentsAt, start, known(lists.ends[i])))),
    );
  });
  return foldGroups(call.aggregate(sql`list`, [structOf(args)]));
}

/** A frame that has been folded, and may be folded further. */
interface Progress {
  end: number;
  state: unknown;
  value?: Value;
}

/** The engine's threads work through different partitions at once, each of which has a frame in progress. */
const FRAMES_IN_PROGRESS = 256;

/** The rows of a window's input, by their position in its order. */
class WindowRows {
  /** Each kept vector of rows is read by one function. */
  readonly #readers: ((row: number) => readonly unknown[] | undefined)[] = [];
  /** By position: the index of its reader and its row there. */
  #places = new Uint32Array(0);
  /** By the frame's first position, least recently used first. */
  readonly #frames = new Map<number, Progress>();

  constructor(
    private readonly code: AggregateCode,
    readonly invocation: Invocation,
  ) {}

  keep(positions: readonly Value[], passes: Vector, args: readonly Vector[]): void {
    const [isTaken, argumentsAt] = [valueReader(passes, BOOLEAN), this.invocation.argumentReader(args)];
    const reader = this.#readers.push((row) => (isTaken(row) ? argumentsAt(row) : undefined)) - 1;
    positions.forEach((position, row) => this.#place(Number(position), reader, row));
    // A recursive query comes by again, with other rows at the same positions.
    this.#frames.clear();
  }

  /** A frame that starts where an earlier one did goes on from there, so whole partitions and running frames take linear time. */
  valueOver(start: number, end: number): Value {
    const { code } = this;
    const earlier = this.#frames.get(start);
    const frame: Progress = earlier && earlier.end <= end ? earlier : { end: start, state: code.zero() };
    if (frame.value === undefined || frame.end < end) {
      for (; frame.end < end; frame.end++) {
        const args = this.#argumentsAt(frame.end);
        if (args) frame.state = code.reduce(frame.state, ...args);
      }
      frame.value = this.invocation.toValue(code.finish(frame.state));
    }
    this.#frames.delete(start);
    this.#frames.set(start, frame);
    if (this.#frames.size > FRAMES_IN_PROGRESS) this.#frames.delete(known(this.#frames.keys().next().value));
    return frame.value;
  }

  #argumentsAt(position: number): readonly unknown[] | undefined {
    return known(this.#readers[known(this.#places[position * 2])])(known(this.#places[position * 2 + 1]));
  }

  #place(position: number, reader: number, row: number): void {
    if (position * 2 >= this.#places.length) {
      const grown = new Uint32Array(position * 4);
      grown.set(this.#places);
      this.#places = grown;
    }
    this.#places[position * 2] = reader;
    this.#places[position * 2 + 1] = row;
  }
}

/** A list for each frame would take space that is quadratic in a partition's size, so the rows are handed over just once. */
export interface UserWindow {
  /** Keeps a row under its position in the window's order, which counts from 1, and gives that position back. */
  keep(position: Sql, passesFilter: Sql, args: readonly Sql[]): Sql;
  /** The result over the rows from one position to another. They are NULL for an empty frame. */
  over(first: Sql, last: Sql): Sql;
}

export function userWindow(user: UserFunction, call: AggregateCall): UserWindow {
  const site = callSiteOf(user, call);
  const rowsOf = perStatement((statement) => new WindowRows(aggregatorOf(user), new Invocation(site, statement)));
  const keep = hostRoutine(
    { parameters: [BIGINT, BOOLEAN, ...site.parameters], returns: BIGINT },
    ({ rowCount, vectors: [position, passes, ...args] }, statement) => {
      const read = valueReader(known(position), BIGINT);
      const positions = Array.from({ length: rowCount }, (_, row) => read(row));
      rowsOf(statement).keep(positions, known(passes), args);
      return positions;
    },
  );
  const over = hostRoutine(
    { parameters: [BIGINT, BIGINT], returns: site.returns },
    ({ rowCount, vectors }, statement) => {
      const rows = rowsOf(statement);
      const [first, last] = [valueReader(known(vectors[0]), BIGINT), valueReader(known(vectors[1]), BIGINT)];
      const valueAt = (row: number): Value =>
        isNull(known(vectors[0]), row)
          ? rows.valueOver(0, 0)
          : rows.valueOver(Number(first(row)), Number(last(row)) + 1);
      return rows.invocation.attempt(() => Array.from({ length: rowCount }, (_, row) => valueAt(row)));
    },
  );
  return { keep: (position, passesFilter, args) => keep(position, passesFilter, ...args), over };
}
