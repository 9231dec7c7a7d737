/** A SELECT under construction. Clauses are added to it while SQL's order of evaluation allows, and then it is nested. */
import type { Attribute } from '../../../plan/typed/expression.js';
import { join, NOTHING, spark, type SparkSql } from '../spark-sql.js';
import { columnName } from './expression.js';

export interface Select {
  readonly columns: readonly Attribute[];
  /** Left out for the one row that has no columns. */
  readonly from?: SparkSql;
  /** Whether `from` is a join, which needs brackets on the right of another. */
  readonly isJoin?: boolean;
  readonly where?: SparkSql;
  /** Left out where the columns are passed on as they are. */
  readonly items?: readonly SparkSql[];
  /** GROUP BY, ORDER BY or LIMIT. */
  readonly tail?: SparkSql;
}

/** SQL has no relation without columns. */
export const FILLER = spark`filler`;

export function distinctColumns(columns: readonly Attribute[]): Attribute[] {
  return [...new Map(columns.map((column) => [column.id, column])).values()];
}

export function render({ columns, from, where, items, tail }: Select): SparkSql {
  const listed = items ?? distinctColumns(columns).map(columnName);
  const source = from ? spark` FROM ${from}` : NOTHING;
  const condition = where ? spark` WHERE ${where}` : NOTHING;
  return spark`SELECT ${listed.length > 0 ? join(listed) : spark`0 AS ${FILLER}`}${source}${condition}${tail ? spark` ${tail}` : NOTHING}`;
}

export function fromQuery(query: SparkSql, columns: readonly Attribute[]): Select {
  return { columns, from: spark`(${query})` };
}

/** Reads a relation whose columns are those, by position. */
export function fromRenamed(relation: SparkSql, columns: readonly Attribute[]): Select {
  return { columns, from: spark`${relation} AS t(${columns.length > 0 ? join(columns.map(columnName)) : FILLER})` };
}

/** The same rows, with room for a select list and a tail. */
export function beforeItems(select: Select): Select {
  return select.items || select.tail ? fromQuery(render(select), select.columns) : select;
}

/** The same rows, as no more than a FROM clause. */
export function asRelation(select: Select): Select & { readonly from: SparkSql } {
  const { from, where, items, tail, columns } = select;
  return from && !where && !items && !tail ? { ...select, from } : { columns, from: spark`(${render(select)})` };
}
