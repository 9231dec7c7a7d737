/** ALTER TABLE and COMMENT ON. */
import { anchorTable, DATABASES, nameKey } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { AlterTable, CommentOn, TableChange } from '../../plan/unresolved/statement.js';
import { type CatalogRelation, shownName, type Table } from '../../session/catalog/index.js';
import { writePendingRows } from '../../session/catalog/pending-rows.js';
import { isRemoteFormat, resolvePath } from '../../sources/index.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import { alterColumns } from './alter-columns.js';
import { requireColumn } from './columns.js';
import { checkClustering } from './create.js';
import { addPartitions, dropPartitions, movePartition, renamePartition } from './partitions.js';
import { withProperties } from './properties.js';
import { takeTurn } from './turns.js';

export async function alterTable({ name, ifExists, action }: AlterTable, context: CommandContext): Promise<Outcome> {
  const { catalog, settings } = context;
  const found = ifExists ? await catalog.names.findRelation(name) : await catalog.names.requireRelation(name);
  if (!found) return done('ALTER TABLE');
  if (found.definition.kind === 'table') await takeTurn(found.definition, context);
  if (action.kind === 'rename') {
    // PostgreSQL renames a view with ALTER TABLE too, which dbt relies on.
    if (found.definition.kind === 'view' && settings.query.dialect === 'spark')
      throw errors.alterViewExpected(shownName(name));
    await catalog.names.renameRelation(await catalog.names.requireRelation(name), action.to);
    return done('ALTER TABLE');
  }
  if (found.definition.kind !== 'table' && action.kind.endsWith('properties'))
    throw errors.alterViewExpected(shownName(name));
  const { database, definition: table } = await catalog.names.requireTable(name, 'ALTER TABLE');
  if (isRemoteFormat(table.format) && !action.kind.endsWith('properties'))
    throw errors.tableOperationUnsupported('This form of ALTER TABLE', `the ${table.format} table ${table.name}`);
  await writePendingRows(catalog.access, table);
  const changed = await change(table, action, context);
  if (changed) catalog.names.putRelation(database, changed);
  return done('ALTER TABLE');
}

/** Gives the table's new definition, where it has one. */
async function change(
  table: Table,
  action: Exclude<TableChange, { kind: 'rename' }>,
  context: CommandContext,
): Promise<Table | void> {
  switch (action.kind) {
    case 'set-properties':
    case 'unset-properties':
      return withProperties(table, action, 'TABLE');
    case 'add-partitions':
      return addPartitions(table, action, context);
    case 'drop-partitions':
      return dropPartitions(table, action, context);
    case 'rename-partition':
      return renamePartition(table, action, context);
    case 'set-location':
      return action.partition
        ? movePartition(table, action.partition, action.location, context)
        : moveTable(table, action.location, context);
    case 'cluster-by': {
      const clustered = {
        ...table,
        buckets: undefined,
        clusterBy: action.columns.length > 0 ? action.columns : undefined,
      };
      checkClustering(clustered, context);
      return clustered;
    }
    default:
      return alterColumns(table, action, context);
  }
}

async function moveTable(table: Table, location: string, { catalog, runtime }: CommandContext): Promise<Table> {
  if (!table.external) throw errors.tableOperationUnsupported('SET LOCATION', `the managed table ${table.name}`);
  const moved = { ...table, folder: await resolvePath(location, runtime, 'read'), analyzed: undefined };
  anchorTable(catalog.transaction, moved);
  return moved;
}

export async function commentOn(statement: CommentOn, { catalog }: CommandContext): Promise<Outcome> {
  const { target, name } = statement;
  const comment = statement.comment ?? undefined;
  if (target === 'database') {
    const database = await catalog.names.requireDatabase(name);
    catalog.transaction.put(DATABASES, nameKey(database.name), { ...database, comment });
  } else {
    const { database, definition } = await catalog.names.requireRelation(
      target === 'column' ? name.slice(0, -1) : name,
    );
    const changed =
      target === 'column' ? withColumnComment(definition, name.at(-1) ?? '', comment) : { ...definition, comment };
    catalog.names.putRelation(database, changed);
  }
  return done('COMMENT');
}

function withColumnComment<Owner extends CatalogRelation>(
  relation: Owner,
  name: string,
  comment: string | undefined,
): Owner {
  const columns: readonly { readonly name: string }[] = relation.columns ?? [];
  const target = requireColumn(columns, name);
  return { ...relation, columns: columns.map((column) => (column === target ? { ...column, comment } : column)) };
}
