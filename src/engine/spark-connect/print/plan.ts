/** Prints each operator of a typed plan as Spark SQL. */
import { errors, known } from '../../../errors/index.js';
import { findFunction } from '../../../functions/registry.js';
import { isOneRow } from '../../../plan/typed/build.js';
import type { Attribute, Expression, SortKey } from '../../../plan/typed/expression.js';
import type * as Nodes from '../../../plan/typed/plan.js';
import type { Plan } from '../../../plan/typed/plan.js';
import { outerColumns } from '../../../plan/typed/traversal.js';
import { BIGINT, DOUBLE } from '../../../types/data-type.js';
import { poissonSteps } from '../../sampling.js';
import { call, integer, join, NOTHING, spark, type SparkSql, word } from '../spark-sql.js';
import { asType, constant, long } from './constants.js';
import { columnName, operandOf, printExpression, printSortKey } from './expression.js';
import { generatorName } from './forms/index.js';
import { printGrouping } from './grouping.js';
import type { Printing } from './printing.js';
import { printScan } from './scan.js';
import {
  asRelation,
  beforeItems,
  distinctColumns,
  FILLER,
  fromQuery,
  fromRenamed,
  render,
  type Select,
} from './select.js';
import { withSubqueriesFirst } from './subqueries.js';

/** A SELECT of the plan's columns, in order, and even where one is there twice. */
export function printQuery(plan: Plan, printing: Printing): SparkSql {
  const select = printNode(plan, printing);
  const repeats = distinctColumns(plan.columns).length < plan.columns.length;
  if (!repeats) return render(select);
  return render({
    ...beforeItems(select),
    items: plan.columns.map((each, i) => spark`${columnName(each)} AS ${word(`o${i}`)}`),
  });
}

export function printNode(plan: Plan, printing: Printing): Select {
  return { ...printOperator(withSubqueriesFirst(plan, printing), printing), columns: plan.columns };
}

function printOperator(plan: Plan, printing: Printing): Select {
  switch (plan.kind) {
    case 'scan':
      return printScan(plan, printing);
    case 'values':
      return printValues(plan, printing);
    case 'range':
      return fromRenamed(call('range', ...[plan.start, plan.end, plan.step].map(long)), plan.columns);
    case 'project':
      return printProject(plan, printing);
    case 'filter':
      return filtered(printNode(plan.input, printing), printExpression(plan.condition, printing));
    case 'join':
      return printJoin(plan, printing);
    case 'aggregate':
      return printGrouping(plan, printNode(plan.input, printing), printing);
    case 'window':
      return extended(
        printNode(plan.input, printing),
        plan.functions.map((each) => named(each.value, each.column, printing)),
        plan.columns,
      );
    case 'generate':
      return printGenerate(plan, printing);
    case 'sort':
      return sorted(printNode(plan.input, printing), plan.keys, printing);
    case 'limit':
      return printLimit(plan, printing);
    case 'distinct':
      return printDistinct(plan, printing);
    case 'sample':
      return printSample(plan, printing);
    case 'set-operation': {
      const sides = plan.inputs.map((input) => spark`(${printQuery(input, printing)})`);
      return fromRenamed(
        spark`(${join(sides, spark` ${word(plan.operator)} ${word(plan.all ? 'ALL' : 'DISTINCT')} `)})`,
        plan.columns,
      );
    }
    case 'with':
      return printWith(plan, printing);
    case 'cte':
      return fromRenamed(word(`w${plan.id}`), plan.columns);
  }
}

function named(value: Expression, column: Attribute, printing: Printing): SparkSql {
  const passes = value.kind === 'column' && value.id === column.id;
  return passes ? columnName(column) : spark`${printExpression(value, printing)} AS ${columnName(column)}`;
}

function filtered(input: Select, where: SparkSql): Select {
  return { ...(input.where ? asRelation(input) : beforeItems(input)), where };
}

/** Adds items to the input's columns. The result is a relation, in which they can be named. */
function extended(input: Select, items: readonly SparkSql[], columns = input.columns): Select {
  return fromQuery(
    render({ ...beforeItems(input), items: [...distinctColumns(input.columns).map(columnName), ...items] }),
    columns,
  );
}

function sorted(input: Select, keys: readonly SortKey[], printing: Printing): Select {
  if (keys.length === 0) return input;
  return { ...beforeItems(input), tail: spark`ORDER BY ${join(keys.map((key) => printSortKey(key, printing)))}` };
}

function printValues(plan: Nodes.Values, printing: Printing): Select {
  const { columns, rows } = plan;
  if (isOneRow(plan)) return { columns };
  if (rows.length === 0)
    return {
      columns,
      items: columns.map((each) => spark`${constant(each.type, null)} AS ${columnName(each)}`),
      where: spark`FALSE`,
    };
  const printed = rows.map((row) =>
    row.length > 0 ? join(row.map((value) => printExpression(value, printing))) : integer(0),
  );
  // Spark's VALUES takes only what it can fold, and reads a lone struct as a row.
  const isTable =
    rows.every((row) => row.every(({ kind }) => kind === 'literal')) && columns[0]?.type.kind !== 'struct';
  const relation = isTable
    ? spark`VALUES ${join(printed.map((row) => spark`(${row})`))}`
    : spark`(${join(
        printed.map((row) => spark`SELECT ${row}`),
        spark` UNION ALL `,
      )})`;
  return fromQuery(render(fromRenamed(relation, columns)), columns);
}

function printProject({ input, columns, values }: Nodes.Project, printing: Printing): Select {
  const items = new Map(columns.map((column, i) => [column.id, named(known(values[i]), column, printing)]));
  return { ...beforeItems(printNode(input, printing)), columns, items: [...items.values()] };
}

const JOINS: Readonly<Record<Nodes.Join['type'], SparkSql>> = {
  inner: spark`JOIN`,
  left: spark`LEFT JOIN`,
  right: spark`RIGHT JOIN`,
  full: spark`FULL JOIN`,
  semi: spark`LEFT SEMI JOIN`,
  anti: spark`LEFT ANTI JOIN`,
};

/** A chain of joins stays flat, since Spark reorders none across a select list. */
function printJoin({ type, left, right, lateral, condition, columns }: Nodes.Join, printing: Printing): Select {
  const first = asRelation(printNode(left, printing));
  const other = printNode(right, printing);
  const second =
    lateral || other.isJoin ? spark`${lateral ? spark`LATERAL ` : NOTHING}(${render(other)})` : asRelation(other).from;
  const on = condition ? spark` ON ${printExpression(condition, printing)}` : NOTHING;
  return { columns, isJoin: true, from: spark`${first.from} ${JOINS[type]} ${second}${on}` };
}

/** A generator cannot read an enclosing query's columns, but a select list beneath it can. */
function printGenerate(plan: Nodes.Generate, printing: Printing): Select {
  const { input, name, args, generated, outer, columns } = plan;
  if (isOneRow(input)) {
    const rows = call(
      `${generatorName(name)}${outer ? '_outer' : ''}`,
      ...args.map((arg) => operandOf(arg, printing).sql),
    );
    if (!outer || name.endsWith('_outer')) return fromQuery(render(fromRenamed(rows, generated)), columns);
  }
  const isCorrelated = outerColumns(plan).size > 0;
  const computed: SparkSql[] = [];
  const values = args.map((arg) => {
    const { sql, staysInPlace } = operandOf(arg, printing);
    if (!isCorrelated || staysInPlace) return sql;
    const column = printing.newName('argument');
    computed.push(spark`${sql} AS ${column}`);
    return column;
  });
  const source = printNode(input, printing);
  const { from } = asRelation(computed.length > 0 ? extended(source, computed) : source);
  const generator = call(generatorName(name), ...values);
  const names = join(generated.map(columnName));
  const record = findFunction(name);
  const rows =
    record?.kind === 'generator' && record.tableOnly
      ? spark`${JOINS[outer ? 'left' : 'inner']} LATERAL ${generator} AS g(${names}) ON TRUE`
      : spark`LATERAL VIEW ${outer ? spark`OUTER ` : NOTHING}${generator} g AS ${names}`;
  return fromQuery(render({ columns, from: spark`${from} ${rows}` }), columns);
}

const MOST_ROWS = 2n ** 31n - 1n;
/** A limit that no table reaches is there only to keep filters from moving below it, as a condition that varies does too. */
const FENCE_ROWS = 2n ** 61n;

function printLimit({ input, limit, offset = 0n }: Nodes.Limit, printing: Printing): Select {
  const rows = printNode(input, printing);
  const isFence = limit !== undefined && limit >= FENCE_ROWS;
  const count = isFence ? undefined : limit;
  if ((count ?? 0n) + offset > MOST_ROWS)
    throw errors.notOnCluster(`A LIMIT and OFFSET of more than ${MOST_ROWS} rows`);
  const clauses = [
    ...(count === undefined ? [] : [spark`LIMIT ${integer(count)}`]),
    ...(offset > 0n ? [spark`OFFSET ${integer(offset)}`] : []),
  ];
  const limited = clauses.length > 0 ? { ...beforeItems(rows), tail: join(clauses, spark` `) } : rows;
  return isFence ? asRelation(filtered(limited, spark`monotonically_increasing_id() >= 0`)) : limited;
}

function printDistinct({ input, keys, orderBy, columns }: Nodes.Distinct, printing: Printing): Select {
  const rows = printNode(input, printing);
  if (!keys) {
    const names = distinctColumns(columns).map(columnName);
    return sorted(
      fromQuery(
        spark`SELECT DISTINCT ${names.length > 0 ? join(names) : spark`0 AS ${FILLER}`} FROM ${asRelation(rows).from}`,
        columns,
      ),
      orderBy,
      printing,
    );
  }
  const orZero = (parts: readonly SparkSql[]): SparkSql => (parts.length > 0 ? join(parts) : integer(0));
  const partition = orZero(keys.map((key) => printExpression(key, printing)));
  const order = orZero(orderBy.map((key) => printSortKey(key, printing)));
  const numbered = extended(rows, [spark`row_number() OVER (PARTITION BY ${partition} ORDER BY ${order}) AS place`]);
  return sorted(asRelation(filtered(numbered, spark`place = 1`)), orderBy, printing);
}

function printSample(
  { input, fraction, skipped = 0, seed, withReplacement }: Nodes.Sample,
  printing: Printing,
): Select {
  const draw = seed === undefined ? call('rand') : call('rand', constant(BIGINT, seed));
  const drawn = extended(printNode(input, printing), [spark`${draw} AS draw`]);
  const below = (bound: number): SparkSql => spark`draw < ${constant(DOUBLE, bound)}`;
  if (!withReplacement) return asRelation(filtered(drawn, spark`NOT ${below(skipped)} AND ${below(fraction)}`));
  const steps = poissonSteps(fraction).map(({ count, chance }) => spark`WHEN ${below(chance)} THEN ${integer(count)}`);
  const copies = spark`array_repeat(0, CASE ${join(steps, spark` `)} ELSE ${integer(Math.ceil(fraction))} END)`;
  return fromQuery(
    render({ ...drawn, from: spark`${known(drawn.from)} LATERAL VIEW explode(${copies}) g AS copy` }),
    drawn.columns,
  );
}

function printWith({ tables, input, columns }: Nodes.With, printing: Printing): Select {
  const definitions = tables.map(({ id, plan, recursion }) => {
    const first = printQuery(plan, printing);
    if (!recursion) return spark`${word(`w${id}`)} AS (${first})`;
    if (!recursion.all) throw errors.notOnCluster('A recursive query with UNION in place of UNION ALL');
    const { levels, rows } = recursion.limits ?? { levels: -1, rows: -1 };
    printing.need('A recursive query', 'spark.sql.cteRecursionRowLimit', String(rows));
    const typed = (query: SparkSql): SparkSql =>
      render({
        ...fromRenamed(spark`(${query})`, plan.columns),
        items: plan.columns.map((each) => spark`${asType(columnName(each), each.type)} AS ${columnName(each)}`),
      });
    const most = integer(levels < 0 ? MOST_ROWS : levels);
    return spark`${word(`w${id}`)} MAX RECURSION LEVEL ${most} AS (${typed(first)} UNION ALL ${typed(printQuery(recursion.step, printing))})`;
  });
  const recursive = tables.some((table) => table.recursion) ? spark`RECURSIVE ` : NOTHING;
  return fromQuery(spark`WITH ${recursive}${join(definitions)} ${render(printNode(input, printing))}`, columns);
}
