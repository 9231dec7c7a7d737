/** Every DESCRIBE. */
import type { DescribeDatabase, DescribeQuery } from '../../plan/unresolved/statement.js';
import { CATALOG_NAME } from '../../session/catalog/index.js';
import { field, STRING, withoutBounds } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import { answer, type Command, type CommandContext, type Commands, listing } from '../context.js';
import { describeClusterDatabase } from './cluster.js';
import { textColumns } from './columns.js';
import { locationText, shownProperties } from './details.js';
import { describeFunction } from './function.js';
import { describeTable, describeTableColumns, SCHEMA_COLUMNS, schemaRow } from './table.js';

async function describeDatabase({ name, extended }: DescribeDatabase, context: CommandContext): Promise<Row[]> {
  const { catalog } = context;
  const onCluster = await catalog.names.clusterDatabase(name);
  if (onCluster) return describeClusterDatabase(onCluster, extended, context);
  const database = await catalog.names.requireDatabase(name);
  const pairs = shownProperties(database.properties).map(([key, value]) => `(${key},${value})`);
  return [
    ['Catalog Name', CATALOG_NAME],
    ['Namespace Name', database.name],
    ['Comment', database.comment ?? ''],
    ['Location', locationText(catalog.location(database) ?? '')],
    ['Owner', database.owner],
    ...(extended ? [['Properties', pairs.length === 0 ? '' : `(${pairs.join(', ')})`]] : []),
  ];
}

const describeQuery: Command<DescribeQuery> = {
  async describe({ query }, context) {
    const { parameterTypes } = await context.analyze(query);
    return { columns: SCHEMA_COLUMNS, parameterTypes };
  },
  async run({ query }, context) {
    const { columns } = await context.analyze(query);
    return answer(
      SCHEMA_COLUMNS,
      columns.map((column) => schemaRow({ ...column, type: withoutBounds(column.type) })),
    );
  },
};

export const describeCommands: Commands = {
  'describe-query': describeQuery,
  'describe-table': listing(describeTableColumns, describeTable),
  'describe-database': listing([...textColumns('info_name'), field('info_value', STRING)], describeDatabase),
  'describe-function': listing(textColumns('function_desc'), async (statement, context) =>
    (await describeFunction(statement, context)).map((line) => [line]),
  ),
};
