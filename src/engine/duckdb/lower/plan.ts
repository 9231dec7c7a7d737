/** Lowers each operator of a typed plan. */
import { Readable } from 'node:stream';
import { known } from '../../../errors/index.js';
import { conjuncts, isOneRow, ONE_ROW } from '../../../plan/typed/build.js';
import { isDeterministic } from '../../../plan/typed/equality.js';
import { type Expression, literalValue, type SortKey } from '../../../plan/typed/expression.js';
import type {
  Distinct,
  Filter,
  Limit,
  Plan,
  Project,
  Range,
  SetOperation,
  Sort,
  Values,
} from '../../../plan/typed/plan.js';
import { lowerScan } from '../../../sources/index.js';
import { BIGINT } from '../../../types/data-type.js';
import { hostTable } from '../host-call.js';
import { constant } from '../representation.js';
import { EMPTY, integer, join, type Sql, sql } from '../sql.js';
import { lowerAggregate, lowerWindow } from './aggregate.js';
import { commonTableName, lowerWith } from './common-table.js';
import { lowerExpression, sorted, type Surroundings } from './expression.js';
import { lowerGenerate, lowerSample } from './generate.js';
import { FENCE, fenceGrowth } from './growth.js';
import { lowerJoin } from './join.js';
import { Operand } from './operand.js';
import { columnName, filtered, fromQuery, fromRenamed, orFiller, render, type Select, wrap } from './select.js';
import { asFilterCondition } from './subquery.js';

export function lowerNode(plan: Plan, around: Surroundings): Select {
  switch (plan.kind) {
    case 'scan':
      return fromQuery(lowerScan(plan, plan.columns.map(columnName)), plan.columns);
    case 'values':
      return lowerValues(plan, around);
    case 'range':
      return lowerRange(plan);
    case 'project':
      return lowerProject(plan, around);
    case 'filter':
      return lowerFilter(plan, around);
    case 'join':
      return lowerJoin(plan, around);
    case 'aggregate':
      return lowerAggregate(plan, around);
    case 'window':
      return lowerWindow(plan, around);
    case 'generate':
      return lowerGenerate(plan, around);
    case 'sort':
      return lowerSort(plan, around);
    case 'limit':
      return lowerLimit(plan, around);
    case 'distinct':
      return lowerDistinct(plan, around);
    case 'sample':
      return lowerSample(plan, around);
    case 'set-operation':
      return lowerSetOperation(plan, around);
    case 'with':
      return lowerWith(plan, around);
    case 'cte':
      return fromRenamed(commonTableName(plan.id), plan.columns);
  }
}

export function operandOf(input: Plan, around: Surroundings): Operand {
  return new Operand(lowerNode(input, around), around);
}

/** More rows of literals than this reach the engine faster as data than as text. */
const WRITTEN_ROWS = 200;

function lowerValues(plan: Values, around: Surroundings): Select {
  const { columns, rows } = plan;
  if (isOneRow(plan)) return { columns };
  if (rows.length === 0) {
    return {
      columns,
      items: columns.map((column) => sql`${constant(column.type, null)} AS ${columnName(column)}`),
      where: [sql`FALSE`],
    };
  }
  if (
    rows.length > WRITTEN_ROWS &&
    columns.length > 0 &&
    rows.every((row) => row.every(({ kind }) => kind === 'literal'))
  ) {
    const values = rows.map((row) => row.map((value) => literalValue(value) ?? null));
    return fromRenamed(
      hostTable(
        columns.map(({ type }) => type),
        () => Readable.from([values]),
      ),
      columns,
    );
  }
  const lowered = rows.map((row) =>
    join(
      orFiller(
        row.map((value) => lowerExpression(value, around)),
        sql`NULL`,
      ),
    ),
  );
  if (!around.nested || !lowered.some((row) => row.traits.lambda)) {
    return fromRenamed(sql`(VALUES ${join(lowered.map((row) => sql`(${row})`))})`, columns);
  }
  // A lambda can read an outer column only where there is a FROM to put it in.
  const inputs = rows.map((values): Plan => ({ kind: 'project', input: ONE_ROW, values, columns }));
  return lowerSetOperation({ kind: 'set-operation', operator: 'union', all: true, inputs, columns }, around);
}

function lowerRange({ start, end, step, columns }: Range): Select {
  return fromRenamed(sql`range(${join([start, end, step].map((bound) => constant(BIGINT, bound)))})`, columns);
}

function lowerProject(plan: Project, around: Surroundings): Select {
  const input = lowerNode(plan.input, around);
  const { columns, values } = plan;
  const passes = (value: Expression, i: number): boolean => value.kind === 'column' && value.id === columns[i]?.id;
  if (!input.items && !input.distinct && !input.groupBy && values.every(passes))
    return { ...input, columns, hasExtras: true };
  const operand = new Operand(input, around);
  const items = values.map((value, i) =>
    passes(value, i) ? operand.lower(value) : sql`${operand.lower(value)} AS ${columnName(known(columns[i]))}`,
  );
  return fenceGrowth(plan, { ...operand.prepared(), columns, items }, around.expandedLengths);
}

function lowerFilter({ input, condition }: Filter, around: Surroundings): Select {
  const keep = (rows: Select, conditions: readonly Expression[]): Select => {
    const operand = new Operand(rows, around);
    const lowered = conditions.map((each) => operand.lower(asFilterCondition(each)));
    return filtered(operand.prepared(), lowered);
  };
  const all = conjuncts(condition);
  const random = all.filter((each) => !isDeterministic(each));
  if (random.length === 0) return keep(lowerNode(input, around), all);
  // DuckDB would move a random condition below a join or a grouping, where one draw decides for many rows.
  return keep({ ...keep(lowerNode(input, around), all.filter(isDeterministic)), limit: FENCE }, random);
}

/** DuckDB would take a constant for a position, and it changes no order. */
function lowerSortKeys(keys: readonly SortKey[], operand: Operand): Sql | undefined {
  const lowered = keys.flatMap((key) => (key.value.kind === 'literal' ? [] : [sorted(operand.lower(key.value), key)]));
  return lowered.length > 0 ? join(lowered) : undefined;
}

function lowerSort({ input, keys }: Sort, around: Surroundings): Select {
  const operand = operandOf(input, around);
  const orderBy = lowerSortKeys(keys, operand);
  return { ...operand.prepared(), orderBy };
}

function lowerLimit({ input, limit, offset }: Limit, around: Surroundings): Select {
  const select = lowerNode(input, around);
  const clause = sql`${limit === undefined ? EMPTY : sql` LIMIT ${integer(limit)}`}${offset ? sql` OFFSET ${integer(offset)}` : EMPTY}`;
  return { ...(select.limit ? wrap(select) : select), limit: clause };
}

function lowerDistinct({ input, keys, orderBy }: Distinct, around: Surroundings): Select {
  const operand = operandOf(input, around);
  const on = keys?.length === 0 ? [operand.stage(sql`0`)] : keys?.map((key) => operand.column(key));
  const order = lowerSortKeys(orderBy, operand);
  return { ...operand.prepared(), distinct: on ? sql`DISTINCT ON (${join(on)}) ` : sql`DISTINCT `, orderBy: order };
}

const SET_OPERATORS = { union: sql`UNION`, intersect: sql`INTERSECT`, except: sql`EXCEPT` };

function lowerSetOperation({ operator, all, inputs, columns }: SetOperation, around: Surroundings): Select {
  const separator = sql` ${SET_OPERATORS[operator]}${all ? sql` ALL` : EMPTY} `;
  const sides = inputs.map((input) => sql`(${render(lowerNode(input, around))})`);
  // A long chain is as deep as it is long in DuckDB's parser, so a union is written as a balanced tree.
  const tree = (parts: readonly Sql[]): Sql => {
    if (operator !== 'union' || parts.length <= 8) return sql`(${join(parts, separator)})`;
    return tree([tree(parts.slice(0, parts.length >> 1)), tree(parts.slice(parts.length >> 1))]);
  };
  return fromRenamed(tree(sides), columns);
}
