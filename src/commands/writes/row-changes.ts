/**
 * Runs UPDATE, DELETE and MERGE. The changes are computed once into a memory table, so every expression is evaluated once
 * against the rows as they were. Then only the files that hold a changed row are written again.
 */
import { claimOverwrite, type DataFile, filesOf } from '../../../catalog/index.js';
import { analyze, type Analyzer, type Findings } from '../../analyzer/index.js';
import { lowerPlan } from '../../engine/duckdb/lower/index.js';
import { fieldName, generatedName, join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import { canCompact } from '../../session/catalog/compaction.js';
import { type Found, fullName, type Table } from '../../session/catalog/index.js';
import { countRows, replaceFiles, scanOf, stageRows } from '../../session/catalog/table-files.js';
import { sourceOfFiles } from '../../session/catalog/table-source.js';
import { ROW_FILE, ROW_INDEX } from '../../sources/index.js';
import type { MemorySource } from '../../sources/source.js';
import { BIGINT, STRING } from '../../types/data-type.js';
import type { CommandContext } from '../context.js';
import { CHANGE_FIELDS, ChangePlanner, type RowChange } from './change-plan.js';

export async function planChanges(
  statement: RowChange,
  context: CommandContext,
): Promise<Findings & { result: Plan; found: Found<Table> }> {
  const operation = statement.kind.toUpperCase();
  const found = await context.catalog.names.requireTable(statement.table, operation);
  const { database, definition: table } = found;
  if (table.external) throw errors.tableOperationUnsupported(operation, `the external table ${table.name}`);
  const source = await context.catalog.sourceOf(table);
  const qualifier = statement.alias === undefined ? fullName(database, table.name) : [statement.alias];
  const plan = (analyzer: Analyzer): Plan =>
    new ChangePlanner(analyzer, context.settings.query, table, analyzer.scan(source, qualifier)).plan(statement);
  const { with: leading } = statement;
  return {
    ...(await analyze(context.environment, (analyzer) => (leading ? analyzer.with(leading, plan) : plan(analyzer)))),
    found,
  };
}

/** Gives the number of rows that were changed, removed or added. */
export async function changeRows(statement: RowChange, context: CommandContext): Promise<number> {
  const { catalog, engine, signal } = context;
  const { result: plan, found } = await planChanges(statement, context);
  const table = found.definition;
  catalog.noteWrite(found);
  // Two that each find a key missing must not both add it.
  if (statement.kind === 'merge' && statement.clauses.some(({ when }) => when === 'not-matched'))
    claimOverwrite(catalog.transaction, table);
  if (statement.kind === 'delete' && !statement.where && !statement.using) {
    const files = await catalog.transaction.list(filesOf(table.id));
    await replaceFiles(catalog.access, table, files, []);
    return countRows(files);
  }
  const changes = await context.session.engines.runHere(plan, signal);
  try {
    return await applyChanges(table, changes, context);
  } finally {
    await engine.dropMemoryTable(changes);
  }
}

const [FILE, POSITION, DELETED] = [fieldName(0), fieldName(1), fieldName(2)];

async function applyChanges(table: Table, changes: MemorySource, context: CommandContext): Promise<number> {
  const { access } = context.catalog;
  const name = generatedName('memory_', changes.id);
  const tallies = await context.engine.rows(
    sql`SELECT ${FILE}, count(*), count(DISTINCT ${POSITION}), count(*) FILTER (NOT ${DELETED}) FROM ${name} GROUP BY 1`,
    [STRING, BIGINT, BIGINT, BIGINT],
    context.signal,
  );
  const byPath = new Map(
    (await access.transaction.list(filesOf(table.id))).map((file) => [access.warehouse.filePath(file.key), file]),
  );
  const onlyDeletes = changes.fields.length === CHANGE_FIELDS.length;
  const touched: DataFile[] = [];
  const partlyKept: DataFile[] = [];
  let [count, newRows] = [0, 0];
  for (const [path, changed, distinct, written] of tallies) {
    const file = typeof path === 'string' ? known(byPath.get(path), 'a file of the table') : undefined;
    if (file && changed !== distinct && !onlyDeletes) throw errors.mergeMatchesTwice();
    if (file) touched.push(file);
    // A text file may be read as more rows than were written to it, so its count proves nothing.
    if (file && (Number(distinct) < file.rowCount || !canCompact(table))) partlyKept.push(file);
    count += Number(file ? distinct : changed);
    newRows += Number(written);
  }
  const values = table.columns.map((_, i) => fieldName(CHANGE_FIELDS.length + i));
  const parts = [
    ...(partlyKept.length > 0 ? [unchangedRows(table, partlyKept, name, context)] : []),
    ...(newRows > 0 ? [sql`SELECT ${join(values)} FROM ${name} WHERE NOT ${DELETED}`] : []),
  ];
  const files = parts.length > 0 ? await stageRows(access, table, join(parts, sql` UNION ALL `)) : [];
  if (count > 0) await replaceFiles(access, table, touched, files);
  return count;
}

function unchangedRows(
  table: Table,
  files: readonly DataFile[],
  changes: Sql,
  { catalog, settings }: CommandContext,
): Sql {
  const scan = scanOf(sourceOfFiles(catalog.access, table, files), settings.query, [ROW_FILE, ROW_INDEX]);
  const values = table.columns.map((_, i) => generatedName('value_', i));
  return sql`
    SELECT ${join(values)} FROM (${lowerPlan(scan)}) AS old(${join(values)}, old_file, old_position)
    ANTI JOIN ${changes} ON old_file = ${FILE} AND old_position = ${POSITION}`;
}
