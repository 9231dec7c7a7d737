/**
 * Ties a DataFrame to what its names mean when it is made, as Spark does. A later USE then changes nothing, and a view can be
 * replaced by a DataFrame that reads it.
 */
import type { Environment, NameScope, ViewDefinition } from '../analyzer/environment.js';
import type { Relation, TableName } from '../plan/unresolved/relation.js';
import { rewrite } from './rewrite.js';

type Names = Pick<Environment, 'scope' | 'findRelation'>;

export async function pinNames(query: Relation, environment: Names, scope = environment.scope): Promise<Relation> {
  const replacements = new Map<TableName, Relation>();
  rewrite(query, (node, commonTables) => {
    if (node.kind !== 'table') return undefined;
    const isCommonTable = node.name.length === 1 && commonTables.includes(node.name.join().toLowerCase());
    if (!isCommonTable && !node.options) replacements.set(node, node);
    return node;
  });
  for (const node of replacements.keys()) replacements.set(node, await pinTable(node, environment, scope));
  return rewrite(query, (node) => (node.kind === 'table' ? replacements.get(node) : undefined));
}

/** A stored name is written out in full, and a temporary view gives way to its query. */
async function pinTable(node: TableName, environment: Names, scope: NameScope): Promise<Relation> {
  const found = await environment.findRelation(node.name, scope);
  if (found && !found.temporary) return { ...node, name: found.name };
  if (found?.kind !== 'view' || !meansTheSameIn(found, environment.scope)) return node;
  const input = await pinNames(found.query, environment, found.scope);
  const isRenamed = found.columns?.some(({ name, queryName }) => name !== queryName);
  const columns = isRenamed ? found.columns?.map(({ name }) => name) : undefined;
  return { kind: 'aliased', input, name: found.name.at(-1), columns };
}

/** A view keeps the settings that it was written under, which its query alone does not. */
function meansTheSameIn(view: ViewDefinition, scope: NameScope): boolean {
  return JSON.stringify(view.scope.settings) === JSON.stringify(scope.settings);
}
