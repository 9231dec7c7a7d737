/** Lowers grouping and windows. Both compute DuckDB's aggregates in one SELECT, and finish Spark's results in the next. */
import { known } from '../../../errors/index.js';
import type { AggregateOptions } from '../../../functions/definition.js';
import type { AggregateCall, Expression, FrameBound, WindowCall } from '../../../plan/typed/expression.js';
import type { Aggregate, Window } from '../../../plan/typed/plan.js';
import type { UserFunction } from '../../../plan/user-function.js';
import { type DataType, isIntegral } from '../../../types/data-type.js';
import { userWindow } from '../../../user-functions/aggregate.js';
import { recordOf } from '../../../user-functions/record.js';
import { constant } from '../representation.js';
import { EMPTY, join, type Sql, sql } from '../sql.js';
import { loweringOf, pinned, sorted, type Surroundings } from './expression.js';
import { hasMap, withSortedMaps } from './grouping-key.js';
import { newName, type Operand } from './operand.js';
import { operandOf } from './plan.js';
import { columnName, type Select, withExtras, wrap } from './select.js';

/** The engine's aggregates that one operator computes. Equal ones are computed once. */
class Partials {
  readonly items: Sql[] = [];
  readonly #names = new Map<string, Sql>();

  add(value: Sql): Sql {
    const name = this.#names.get(value.text) ?? newName();
    if (!this.#names.has(value.text)) this.items.push(sql`${value} AS ${name}`);
    this.#names.set(value.text, name);
    return name;
  }
}

/** The call's FILTER, and what lowers its arguments. */
function inputsOf(call: AggregateCall, operand: Operand): { condition?: Sql; argument: (value: Expression) => Sql } {
  const condition = call.filter && operand.lower(call.filter);
  const argument = (value: Expression): Sql => {
    if (value.kind === 'literal') return constant(value.type, value.value);
    if (value.kind === 'column' || !condition) return operand.column(value);
    // DuckDB evaluates the argument even for a row that FILTER leaves out, where it might fail.
    return operand.stage(sql`CASE WHEN ${condition} THEN ${operand.lower(value)} END`);
  };
  // DuckDB would hand an aggregate of outer columns to the outer query.
  if (call.filter) operand.localize(call.filter);
  return { condition, argument };
}

function lowerCall(call: AggregateCall, operand: Operand, partials: Partials, over?: Sql): Sql {
  const record = recordOf(call);
  if (record?.kind !== 'aggregate') throw new Error(`${call.name} is not an aggregate.`);
  const { condition, argument } = inputsOf(call, operand);
  const orderBy = call.orderBy.map((key) => {
    const value = argument(key.value);
    return { key, value, sorted: sorted(value, key) };
  });
  const aggregate = (name: Sql, args: readonly Sql[], options: AggregateOptions = {}): Sql => {
    const distinct = (options.distinct ?? call.distinct) ? sql`DISTINCT ` : EMPTY;
    const order = options.orderBy?.length ? sql` ORDER BY ${join(options.orderBy)}` : EMPTY;
    const conditions = [condition, options.filter].flatMap((each) => (each ? [sql`(${each})`] : []));
    const filter = conditions.length > 0 ? sql` FILTER (WHERE ${join(conditions, sql` AND `)})` : EMPTY;
    const nulls = options.ignoreNulls ? sql` IGNORE NULLS` : EMPTY;
    return partials.add(
      sql`${name}(${distinct}${join(args)}${order}${nulls})${filter}${over ? sql` OVER (${over})` : EMPTY}`,
    );
  };
  const { args, type, settings, distinct, ignoreNulls } = call;
  const lowering = { ...loweringOf(args, type, settings, operand.around), distinct, ignoreNulls, orderBy, aggregate };
  return pinned(
    record.lower(args.map(argument), { ...lowering, windowed: over !== undefined, filtered: condition !== undefined }),
    type,
  );
}

function groupingKey(value: Expression, operand: Operand): Sql {
  if (!hasMap(value.type)) return operand.column(value);
  operand.localize(value);
  return operand.stage(withSortedMaps(operand.lower(value), value.type));
}

export function lowerAggregate(plan: Aggregate, around: Surroundings): Select {
  const { columns, groupingSets } = plan;
  const operand = operandOf(plan.input, around);
  const partials = new Partials();
  const keys = plan.keys.map(({ value }) => groupingKey(value, operand));
  const results = plan.aggregates.map(
    ({ column, value }) => sql`${lowerCall(value, operand, partials)} AS ${columnName(column)}`,
  );
  const sets = groupingSets?.sets ?? [keys.map((_, i) => i)];
  const isUsed = (i: number): boolean => sets.some((set) => set.includes(i));
  const items = plan.keys.map(
    ({ column }, i) => sql`${isUsed(i) ? known(keys[i]) : constant(column.type, null)} AS ${columnName(column)}`,
  );
  if (groupingSets) {
    const bits = keys.map(
      (key, i) =>
        sql`${isUsed(i) ? sql`grouping(${key})` : sql`1`} * ${constant(groupingSets.id.type, BigInt.asIntN(64, 1n << BigInt(keys.length - 1 - i)))}`,
    );
    items.push(sql`${join([sql`0::BIGINT`, ...bits], sql` + `)} AS ${columnName(groupingSets.id)}`);
  }
  const listed = sets.map((set) => sql`(${join(set.map((i) => known(keys[i])))})`);
  const groupBy = groupingSets ? sql`GROUPING SETS (${join(listed)})` : keys.length > 0 ? join(keys) : undefined;
  // Without keys, only an aggregate makes DuckDB give the one row.
  if (keys.length === 0 && partials.items.length === 0) partials.add(sql`count(*)`);
  const where = groupingSets?.totalOfNothing === false ? [sql`${partials.add(sql`count(*)`)} > 0`] : [];
  const grouped = wrap({ ...operand.prepared(), columns, items: [...items, ...partials.items], groupBy });
  return { ...grouped, where, items: [...columns.slice(0, items.length).map(columnName), ...results] };
}

export function lowerWindow({ input, functions, columns }: Window, around: Surroundings): Select {
  const operand = operandOf(input, around);
  const partials = new Partials();
  const positions: Sql[] = [];
  const lower = (value: WindowCall): Sql => {
    const { user, distinct } = value.call;
    // In a correlated subquery, rows are numbered afresh for each outer row, so a position does not identify one.
    if (user && !distinct && !around.nested) return lowerUserWindow(user, value, operand, partials, positions);
    return lowerCall(value.call, operand, partials, lowerOver(value, operand));
  };
  const results = functions.map(({ column, value }) => sql`${lower(value)} AS ${columnName(column)}`);
  const passed = input.columns.map(columnName);
  return {
    ...wrap({ ...withExtras(operand.prepared(), positions), columns, items: [...passed, ...partials.items] }),
    items: [...passed, ...results],
  };
}

/** Numbers the rows so that every frame is a run of positions, and adds that column to `positions`. */
function lowerUserWindow(
  user: UserFunction,
  window: WindowCall,
  operand: Operand,
  partials: Partials,
  positions: Sql[],
): Sql {
  const { call, partitionBy, orderBy, frame } = window;
  const { condition = sql`TRUE`, argument } = inputsOf(call, operand);
  const keys = [
    ...partitionBy.map((value) => groupingKey(value, operand)),
    ...orderBy.map((key) => sorted(operand.column(key.value), key)),
  ];
  const number = sql`row_number() OVER (${keys.length > 0 ? sql`ORDER BY ${join(keys)}` : EMPTY})`;
  const [rows, position] = [userWindow(user, call), newName()];
  positions.push(sql`${rows.keep(number, condition, call.args.map(argument))} AS ${position}`);
  // A ROWS frame must break ties as the numbering did.
  const over = lowerOver(window, operand, frame?.unit === 'rows' ? position : undefined);
  return rows.over(
    partials.add(sql`min(${position}) OVER (${over})`),
    partials.add(sql`max(${position}) OVER (${over})`),
  );
}

function lowerOver({ partitionBy, orderBy, frame }: WindowCall, operand: Operand, orderInstead?: Sql): Sql {
  const hasOffset = frame?.unit === 'range' && ('offset' in frame.start || 'offset' in frame.end);
  const key = (value: Expression): Sql =>
    hasOffset ? withRoom(operand.column(value), value.type) : operand.column(value);
  const order = orderInstead ? [orderInstead] : orderBy.map((each) => sorted(key(each.value), each));
  const bound = (each: FrameBound): Sql => lowerBound(each, orderBy[0]?.value.type);
  return join(
    [
      ...(partitionBy.length > 0
        ? [sql`PARTITION BY ${join(partitionBy.map((value) => groupingKey(value, operand)))}`]
        : []),
      ...(order.length > 0 ? [sql`ORDER BY ${join(order)}`] : []),
      ...(frame
        ? [sql`${frame.unit === 'rows' ? sql`ROWS` : sql`RANGE`} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`]
        : []),
    ],
    sql` `,
  );
}

/** DuckDB adds a RANGE offset in the key's own type, and fails where that overflows. */
function withRoom(key: Sql, type: DataType): Sql {
  if (type.kind === 'bigint') return sql`${key}::HUGEINT`;
  return isIntegral(type) ? sql`${key}::BIGINT` : key;
}

function lowerBound(bound: FrameBound, key: DataType | undefined): Sql {
  if (bound.kind === 'current-row') return sql`CURRENT ROW`;
  if (!('offset' in bound))
    return bound.kind === 'unbounded-preceding' ? sql`UNBOUNDED PRECEDING` : sql`UNBOUNDED FOLLOWING`;
  const { type, value } = bound.offset;
  let offset = constant(type, value);
  if (type.kind === 'year_month_interval' && key?.kind !== type.kind) offset = sql`to_months(${offset})`;
  if (type.kind === 'day_time_interval' && key?.kind !== type.kind) offset = sql`to_microseconds(${offset})`;
  return bound.kind === 'preceding' ? sql`${offset} PRECEDING` : sql`${offset} FOLLOWING`;
}
