/** Lowers WITH. */
import { errors } from '../../../errors/index.js';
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

/** A recursion with a limit counts its rounds in one more column. */
function lowerTable({ id, name, plan, recursion }: CommonTable, around: Surroundings): Sql {
  const first = lowerNode(plan, around);
  if (!recursion) return render(first);
  const { step, all, levelLimit } = recursion;
  const next = lowerNode(step, around);
  if (!all || levelLimit < 0) return sql`(${render(first)}) UNION${all ? sql` ALL` : EMPTY} (${render(next)})`;
  const atLevel = (select: Select, level: Sql): Sql =>
    render({ ...beforeItems(select), items: [...select.columns.map(columnName), sql`${level} AS level`] });
  const tooDeep = raise(errors.recursionTooDeep(name, levelLimit));
  const level = sql`(SELECT max(level) FROM ${commonTableName(id)})`;
  return sql`(${atLevel(first, sql`1`)}) UNION ALL (${atLevel(next, sql`CASE WHEN ${level} >= ${integer(levelLimit)} THEN ${tooDeep} ELSE ${level} + 1 END`)})`;
}
