/** Grants on the cluster's catalog, its databases and their tables. They are kept by name, as those have no ids of ours. */
import { errors } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Grant } from '../../plan/unresolved/statement.js';
import { shownName } from '../../session/catalog/index.js';
import { isCatalogName } from '../../session/catalog/namespace.js';
import type { ClusterName } from '../../session/cluster-catalog/names.js';
import type { CommandContext } from '../context.js';

/** What a name in GRANT, REVOKE or SHOW GRANTS stands for on the cluster, whether or not that exists. */
export async function clusterObject(
  on: Grant['on'],
  name: Name,
  { catalog: { names } }: CommandContext,
): Promise<ClusterName | undefined> {
  if (on === 'database') return names.clusterDatabase(name);
  if (on === 'table') return names.clusterTable(name);
  const catalog = names.clusterCatalog(name);
  if (catalog) return catalog;
  if (name.length > 1 || !isCatalogName(name.join())) throw errors.catalogNotFound(shownName(name));
  throw errors.unsupported(`A privilege on all of ${shownName(name)}`).withHint('Grant it on each database.');
}

/** Only a GRANT asks the cluster, to catch a misspelt name. A REVOKE works while it is down, and after a DROP there. */
export async function checkClusterGrant(object: ClusterName, { catalog: { cluster } }: CommandContext): Promise<void> {
  const { catalog, database, table } = object;
  if (database === undefined) return;
  await (table === undefined
    ? cluster.requireDatabase({ catalog, database })
    : cluster.requireTable({ catalog, database, table }));
}
