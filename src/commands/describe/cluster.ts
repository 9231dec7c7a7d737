/** DESCRIBE and SHOW of one table or database of the cluster. The cluster answers them, and we put our name for its catalog. */
import { identifier, join, NOTHING, NULL, spark, type SparkSql, text } from '../../engine/spark-connect/spark-sql.js';
import type {
  DescribeTable,
  PartitionSpec,
  ShowCreateTable,
  ShowPartitions,
  ShowProperties,
} from '../../plan/unresolved/statement.js';
import type { ClusterDatabase, ClusterTable } from '../../session/cluster-catalog/names.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { shownProperties } from './details.js';

function partitionClause(spec: PartitionSpec | undefined): SparkSql {
  if (!spec) return NOTHING;
  const values = spec.map(({ column, value }) =>
    value === undefined ? identifier(column) : spark`${identifier(column)} = ${value === null ? NULL : text(value)}`,
  );
  return spark` PARTITION (${join(values)})`;
}

const extendedIf = (extended: boolean): SparkSql => (extended ? spark` EXTENDED` : NOTHING);

export async function describeClusterTable(
  table: ClusterTable,
  { extended, partition, column, json }: DescribeTable,
  { catalog }: CommandContext,
): Promise<Row[]> {
  const named = column ? spark` ${join(column.map(identifier), spark`.`)}` : NOTHING;
  const clauses = spark`${partitionClause(partition)}${named}${json ? spark` AS JSON` : NOTHING}`;
  const rows = await catalog.cluster.inspectTable(
    table,
    (name) => spark`DESCRIBE TABLE${extendedIf(extended)} ${name}${clauses}`,
  );
  if (json)
    return rows.map(([facts]) => [JSON.stringify({ ...JSON.parse(facts as string), catalog_name: table.catalog })]);
  // A column may be named Catalog too, but comes before the details.
  const details = rows.findIndex(([label]) => label === '# Detailed Table Information');
  return rows.map((row, i) => (details >= 0 && i > details && row[0] === 'Catalog' ? row.with(1, table.catalog) : row));
}

export async function describeClusterDatabase(
  database: ClusterDatabase,
  extended: boolean,
  { catalog }: CommandContext,
): Promise<Row[]> {
  const rows = await catalog.cluster.inspectDatabase(
    database,
    (name) => spark`DESCRIBE DATABASE${extendedIf(extended)} ${name}`,
  );
  return rows.map((row) => (row[0] === 'Catalog Name' ? row.with(1, database.catalog) : row));
}

export async function showOfClusterTable(
  table: ClusterTable,
  statement: ShowCreateTable | ShowPartitions | ShowProperties,
  { catalog: { cluster } }: CommandContext,
): Promise<Row[]> {
  if (statement.kind === 'show-create-table')
    return cluster.inspectTable(table, (name) => spark`SHOW CREATE TABLE ${name}`);
  if (statement.kind === 'show-partitions')
    return cluster.inspectTable(table, (name) => spark`SHOW PARTITIONS ${name}${partitionClause(statement.partition)}`);
  const key = statement.key === undefined ? NOTHING : spark` (${text(statement.key)})`;
  const rows = await cluster.inspectTable(table, (name) => spark`SHOW TBLPROPERTIES ${name}${key}`);
  return shownProperties(Object.fromEntries(rows as [string, string][]));
}
