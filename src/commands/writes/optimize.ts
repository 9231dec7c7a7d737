/** OPTIMIZE: merges a table's small files. */
import { type DataFile, filesOf, partitionKey } from '../../../catalog/index.js';
import { analyze } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import { filter } from '../../plan/typed/build.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Optimize } from '../../plan/unresolved/statement.js';
import { fullGroups, mergeFiles } from '../../session/catalog/compaction.js';
import { dataColumns, partitionColumns, type Table } from '../../session/catalog/index.js';
import { writePendingRows } from '../../session/catalog/pending-rows.js';
import { decodePartition, encodeValue } from '../../session/catalog/stored-values.js';
import { fieldsOf } from '../../session/catalog/table-source.js';
import { columnsRead } from '../../plan/typed/traversal.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import { tableToRewrite } from '../tables/turns.js';

export async function optimizeTable({ table: name, where }: Optimize, context: CommandContext): Promise<Outcome> {
  const { definition: table } = await tableToRewrite(name, 'OPTIMIZE', context);
  if (table.external) throw errors.tableOperationUnsupported('OPTIMIZE', `the external table ${table.name}`);
  const { access } = context.catalog;
  await writePendingRows(access, table);
  const files = await access.transaction.list(filesOf(table.id));
  const chosen = where ? await filesWhere(table, files, where, context) : files;
  for (const group of fullGroups(chosen, dataColumns(table).length)) await mergeFiles(access, table, group);
  return done('OPTIMIZE');
}

/** Evaluates the condition on one row for each partition, whose other columns are there only to be refused by name. */
async function filesWhere(
  table: Table,
  files: readonly DataFile[],
  where: Expression,
  context: CommandContext,
): Promise<DataFile[]> {
  const blanks = dataColumns(table).map(() => null);
  const partitions = new Map(
    files.map(({ partition }) => [partitionKey(partition), [...blanks, ...decodePartition(table, partition)]]),
  );
  const input = { kind: 'local', fields: fieldsOf(table.columns), rows: [...partitions.values()] } as const;
  const { result: plan } = await analyze(context.environment, (analyzer) => {
    const rows = analyzer.relation({ kind: 'aliased', name: table.name, input });
    const condition = analyzer.condition(where, rows);
    const read = columnsRead([condition]);
    if (rows.columns.slice(0, blanks.length).some(({ id }) => read.has(id)))
      throw errors.optimizeByDataColumn().at(where.span);
    return analyzer.output({
      plan: filter(rows.plan, condition),
      columns: rows.columns.slice(partitionColumns(table).length > 0 ? blanks.length : 0),
    });
  });
  const keys = new Set(
    (await context.rows(plan)).map((row) => partitionKey(row.slice(0, table.partitionCount).map(encodeValue))),
  );
  return files.filter(({ partition }) => keys.has(partitionKey(partition)));
}
