/** A SELECT under construction. Operators add to one until the order of SQL's clauses forces a subquery. */
import type { Attribute } from '../../../plan/typed/expression.js';
import { EMPTY, generatedName, join, type Sql, sql } from '../sql.js';

export interface Select {
  readonly columns: readonly Attribute[];
  readonly from?: Sql;
  /** Whether `from` has columns besides those of the plan, which must not leak into a join. */
  readonly hasExtras?: boolean;
  readonly where?: readonly Sql[];
  /** By default, the columns by name. */
  readonly items?: readonly Sql[];
  readonly distinct?: Sql;
  readonly groupBy?: Sql;
  readonly orderBy?: Sql;
  readonly limit?: Sql;
}

/** Column ids are unique in a statement, so no name needs a qualifier, even in a correlated subquery. */
export function columnName({ id }: { readonly id: number }): Sql {
  return generatedName('c', id);
}

/** SQL has no table without columns, so such a one gets a column that nothing reads. */
export function orFiller(items: readonly Sql[], filler = sql`NULL AS unused`): readonly Sql[] {
  return items.length > 0 ? items : [filler];
}

export function render({ columns, from, where = [], items, distinct, groupBy, orderBy, limit }: Select): Sql {
  const clause = (keyword: Sql, body: Sql | undefined): Sql => (body ? sql` ${keyword} ${body}` : EMPTY);
  return join(
    [
      sql`SELECT ${distinct ?? EMPTY}${join(orFiller(items ?? columns.map(columnName)))}`,
      clause(sql`FROM`, from),
      clause(sql`WHERE`, where.length > 0 ? join(where, sql` AND `) : undefined),
      clause(sql`GROUP BY`, groupBy),
      clause(sql`ORDER BY`, orderBy),
      limit ?? EMPTY,
    ],
    EMPTY,
  );
}

let lastAlias = 0;

export function tableAlias(): Sql {
  return generatedName('t', ++lastAlias);
}

/** A query whose columns already have their names. */
export function fromQuery(query: Sql, columns: readonly Attribute[]): Select {
  return { columns, from: sql`(${query})` };
}

/** Something for FROM whose columns are named by position. */
export function fromRenamed(source: Sql, columns: readonly Attribute[]): Select {
  const names = columns.length > 0 ? sql`(${join(columns.map(columnName))})` : EMPTY;
  return { columns, from: sql`${source} AS ${tableAlias()}${names}` };
}

export function wrap(select: Select): Select {
  return fromQuery(render(select), select.columns);
}

/** The same rows, with nothing after WHERE decided yet. */
export function beforeItems(select: Select): Select {
  const { items, distinct, groupBy, orderBy, limit } = select;
  return (items ?? distinct ?? groupBy ?? orderBy ?? limit) ? wrap(select) : select;
}

/** The same rows with more columns to read. */
export function withExtras(select: Select, extras: readonly Sql[], limit?: Sql): Select {
  if (extras.length === 0) return select;
  const input = beforeItems(select);
  const items = [...(input.from ? [sql`*`] : []), ...extras];
  return { ...wrap({ ...input, items, limit }), hasExtras: true };
}

/** What can stand as one side of a join. */
export function asSource(select: Select): Sql {
  const input = beforeItems(select);
  return input.from && !input.hasExtras && !input.where?.length ? input.from : sql`(${render(input)})`;
}

export function filtered(select: Select, conditions: readonly Sql[]): Select {
  const rows = beforeItems(select);
  return { ...rows, where: [...(rows.where ?? []), ...conditions] };
}
