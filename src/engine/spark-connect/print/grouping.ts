/** Prints GROUP BY. */
import { known } from '../../../errors/index.js';
import type { Aggregate } from '../../../plan/typed/plan.js';
import { call, join, spark, type SparkSql, word } from '../spark-sql.js';
import { constant, long } from './constants.js';
import { columnName, printExpression } from './expression.js';
import type { Printing } from './printing.js';
import { beforeItems, distinctColumns, FILLER, fromQuery, render, type Select } from './select.js';

export function printGrouping(plan: Aggregate, input: Select, printing: Printing): Select {
  const { keys, groupingSets, columns } = plan;
  const aggregates = plan.aggregates.map(
    ({ column, value }) => spark`${printExpression(value, printing)} AS ${columnName(column)}`,
  );
  const select = (items: readonly SparkSql[], rows: Select, tail?: SparkSql): Select => ({
    ...beforeItems(rows),
    columns,
    items: tail || aggregates.length > 0 ? [...items, ...aggregates] : [...items, spark`count(0) AS ${FILLER}`],
    tail,
  });
  if (keys.length === 0 && !groupingSets) return select([], input);

  // A key that is computed first need not be matched with its copy in the select list, which fails for a random one.
  const arePlain = !groupingSets && keys.every(({ value }) => value.kind === 'column');
  const values = keys.map(({ value }) => printExpression(value, printing));
  const names = arePlain ? values : keys.map((_, i) => word(`key${i}`));
  const computed = values.map((value, i) => spark`${value} AS ${known(names[i])}`);
  const items = [...distinctColumns(input.columns).map(columnName), ...computed];
  const rows = arePlain ? input : fromQuery(render({ ...beforeItems(input), items }), input.columns);
  const keyItems = (written: readonly SparkSql[]): SparkSql[] => [
    ...new Map(keys.map(({ column }, i) => [column.id, spark`${known(written[i])} AS ${columnName(column)}`])).values(),
  ];
  if (!groupingSets) return select(keyItems(names), rows, spark`GROUP BY ${join(names)}`);

  const { id, totalOfNothing } = groupingSets;
  const withId = (written: readonly SparkSql[], value: SparkSql): SparkSql[] => [
    ...keyItems(written),
    spark`${value} AS ${columnName(id)}`,
  ];
  const isApart = (set: readonly number[]): boolean => set.length === 0 && (totalOfNothing || keys.length === 0);
  const sets = groupingSets.sets
    .filter((set) => !isApart(set))
    .map((set) => spark`(${join(set.map((i) => known(names[i])))})`);
  const grouped = select(
    withId(names, call('grouping_id')),
    rows,
    spark`GROUP BY ${join(names)} GROUPING SETS (${join(sets)})`,
  );
  const nulls = keys.map(({ column }) => constant(column.type, null));
  const total = select(
    withId(nulls, long(2n ** BigInt(keys.length) - 1n)),
    rows,
    totalOfNothing ? undefined : spark`GROUP BY 0`,
  );
  const parts = [...(sets.length > 0 ? [grouped] : []), ...groupingSets.sets.filter(isApart).map(() => total)];
  const listed = parts.map((part) => render(fromQuery(render(part), columns)));
  return fromQuery(join(listed, spark` UNION ALL `), columns);
}
