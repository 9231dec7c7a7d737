/** Lowers WITH. */
import { errors, type SqlError } from '../../../errors/index.js';
import type { CommonTable, With } from '../../../plan/typed/plan.js';
import { raise } from '../raise.js';
import { EMPTY, generatedName, integer, join, type Sql, sql } from '../sql.js';
import type { Surroundings } from './expression.js';
import { lowerNode } from './plan.js';
import { beforeItems, columnName, fromQuery, render, type Select } from './select.js';

export function commonTableName(id: number): Sql {
  return generatedName('w', id);
}

export function lowerWith({ tables, input, columns }: With, around: Surroundings): Select {
  const recursive = tables.some((table) => table.recursion) ? sql`RECURSIVE ` : EMPTY;
  const definitions = tables.map((table) => sql`${commonTableName(table.id)} AS (${lowerTable(table, around)})`);
  return fromQuery(sql`WITH ${recursive}${join(definitions)} ${render(lowerNode(input, around))}`, columns);
}

/** A recursion with limits carries two more columns: its round, and the rows of the rounds before. */
function lowerTable({ id, name, plan, recursion }: CommonTable, around: Surroundings): Sql {
  const first = lowerNode(plan, around);
  if (!recursion) return render(first);
  const { step, all, limits } = recursion;
  const next = lowerNode(step, around);
  if (!all || !limits) return sql`(${render(first)}) UNION${all ? sql` ALL` : EMPTY} (${render(next)})`;
  const counted = (select: Select, level: Sql, rows: Sql): Sql =>
    render({
      ...beforeItems(select),
      items: [...select.columns.map(columnName), sql`${level} AS level`, sql`${rows} AS earlier`],
    });
  const within = (count: Sql, limit: number, error: SqlError): Sql => {
    const value = sql`(SELECT ${count} FROM ${commonTableName(id)})`;
    return limit < 0 ? value : sql`CASE WHEN ${value} > ${integer(limit)} THEN ${raise(error)} ELSE ${value} END`;
  };
  const level = within(sql`max(level) + 1`, limits.levels, errors.recursionTooDeep(name, limits.levels));
  const rows = within(sql`max(earlier) + count(*)`, limits.rows, errors.recursionTooLarge(name, limits.rows));
  return sql`(${counted(first, sql`1`, sql`0::BIGINT`)}) UNION ALL (${counted(next, level, rows)})`;
}
