/** What INSERT writes to: a table, or a temporary view that was made with `USING jdbc`. */
import type { Name } from '../../plan/unresolved/expression.js';
import type { Found, Table } from '../../session/catalog/index.js';
import { isRemoteFormat } from '../../sources/index.js';
import type { CommandContext } from '../context.js';
import { inferredColumn } from '../tables/columns.js';

/** Such a view is given as the external table that its options would make. */
export async function insertTarget(name: Name, { catalog, environment }: CommandContext): Promise<Found<Table>> {
  const { database, definition } = await catalog.names.requireRelation(name);
  if (definition.kind === 'table') return { database, definition };
  if (definition.kind === 'view' || definition.query.kind !== 'read' || !isRemoteFormat(definition.query.format)) {
    return catalog.names.requireTable(name, 'INSERT');
  }
  const { query, scope, text: _text, dependencies: _dependencies, ...object } = definition;
  const { fields } = await environment.openSource(query, scope.settings);
  const storage = { format: query.format, options: query.options, external: true, partitionCount: 0 };
  return { database, definition: { ...object, ...storage, kind: 'table', columns: fields.map(inferredColumn) } };
}
