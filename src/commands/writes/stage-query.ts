/** Writes the rows of a user's query into staged files of a table, on whichever engine runs the query. */
import type { DataFile } from '../../../catalog/index.js';
import { optimize } from '../../optimizer/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Table } from '../../session/catalog/index.js';
import { dataFileOf, stageRows } from '../../session/catalog/table-files.js';
import type { CommandContext } from '../context.js';

/** The plan has exactly the table's columns. The cluster writes only Parquet; rows for other formats come through here. */
export async function stageQuery(
  table: Table,
  plan: Plan,
  { catalog: { access }, session }: CommandContext,
): Promise<DataFile[]> {
  const spark = session.engines.sparkFor(plan);
  if (!spark) return stageRows(access, table, plan);
  const { format, options, partitionCount, columns: fields } = table;
  if (format !== 'parquet') return stageRows(access, table, session.engines.embeddedQuery(plan));
  const staged = await access.transaction.stage((folder) =>
    spark.writeTable(optimize(plan), { format, options, partitionCount, fields, folder }, access.sources),
  );
  return staged.map(({ key, file }) => dataFileOf(access, table, key, file));
}
