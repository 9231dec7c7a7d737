/** Adds rows to a table, for INSERT and COPY. */
import { analyze } from '../../analyzer/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import { literalValue } from '../../plan/typed/expression.js';
import type { Name } from '../../plan/unresolved/expression.js';
import { type Found, partitionColumns, type Table } from '../../session/catalog/index.js';
import { addPendingRows, writePendingRows } from '../../session/catalog/pending-rows.js';
import { addFiles, countRows } from '../../session/catalog/table-files.js';
import { fieldsOf } from '../../session/catalog/table-source.js';
import { isRemoteFormat } from '../../sources/index.js';
import type { TableSource } from '../../sources/source.js';
import type { Field } from '../../types/data-type.js';
import type { Row, Value } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { writeRemote } from '../remote/write.js';
import { InsertPlanner, type InsertTarget, receivingColumns } from './insert-plan.js';
import { stageQuery } from './stage-query.js';

/** The plan has exactly the table's columns. Gives the number of its rows. */
export async function appendPlan(found: Found<Table>, plan: Plan, context: CommandContext): Promise<number> {
  const { access } = context.catalog;
  const table = found.definition;
  if (isRemoteFormat(table.format)) return writeRemote(plan, { ...table, mode: 'append' }, context);
  if (plan.kind === 'values') return appendValues(found, literalRows(plan.rows) ?? (await context.rows(plan)), context);
  await writePendingRows(access, table);
  const files = await stageQuery(table, plan, context);
  await addFiles(access, table, files);
  context.catalog.noteWrite(found);
  return countRows(files);
}

/** Rows that are already values of the table's columns wait in memory, to share a file with those that follow. */
export async function appendValues(
  found: Found<Table>,
  rows: readonly Row[],
  { catalog }: CommandContext,
): Promise<number> {
  await addPendingRows(catalog.access, found.definition, rows);
  catalog.noteWrite(found);
  return rows.length;
}

function literalRows(rows: Extract<Plan, { kind: 'values' }>['rows']): Row[] | undefined {
  const values = rows.map((row) => row.map(literalValue));
  return values.every((row): row is Value[] => !row.includes(undefined)) ? values : undefined;
}

export function wholeTable(table: Table, columns: readonly string[] | undefined): InsertTarget {
  return { table, columns, fixed: partitionColumns(table).map(() => undefined) };
}

/** The columns that COPY is to read, in order. */
export async function columnsForInsert(
  name: Name,
  columns: readonly string[] | undefined,
  context: CommandContext,
): Promise<Field[]> {
  const { definition } = await context.catalog.names.requireTable(name, 'COPY');
  return fieldsOf(receivingColumns(wholeTable(definition, columns)));
}

/** Appends a source that has the fields of `columnsForInsert`, with defaults, NOT NULL and length checks. */
export async function appendRows(
  name: Name,
  columns: readonly string[] | undefined,
  rows: TableSource,
  context: CommandContext,
): Promise<number> {
  const found = await context.catalog.names.requireTable(name, 'COPY');
  const { result: plan } = await analyze(context.environment, (analyzer) =>
    new InsertPlanner(analyzer, context.settings.query, wholeTable(found.definition, columns)).fromResolved(
      analyzer.scan(rows, []),
    ),
  );
  return appendPlan(found, plan, context);
}
