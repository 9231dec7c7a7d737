/** What a query needs of the cluster's catalog, judged by the names and constants in it. */
import type { ClusterCatalog } from '../../src/session/cluster-catalog/catalog.js';
import { type ClusterName, databaseOfSchema } from '../../src/session/cluster-catalog/names.js';
import { isClusterOid } from '../../src/session/cluster-catalog/oids.js';
import type { Interest } from '../../src/session/cluster-catalog/survey.js';
import type { Argument } from '../pgwire/statement.js';
import type { References } from './routing/references.js';

/** Parts of the names of the catalogs, views, types and functions that tell of columns, and of schemas or tables. */
const OF_COLUMNS = /attribute|column|relnatts|^col_description$/;
const OF_TABLES = /class|namespace|schema|table|view|relation/;

/** A query that is only being described has no `args`. It needs no more than the tables that `regclass` constants name. */
export function interestOf(
  { names, strings, integers }: References,
  args: readonly Argument[] | undefined,
  path: readonly string[],
  cluster: ClusterCatalog,
  isOurs: (oid: number) => boolean,
): Interest {
  const mentions = (pattern: RegExp): boolean => [...names].some((name) => pattern.test(name));
  const depth = mentions(OF_COLUMNS) ? 'columns' : mentions(OF_TABLES) ? 'tables' : 'nothing';
  const texts = [...strings, ...(args ?? []).map(textOf)];
  const oids = [...integers, ...texts.filter((text) => /^\d+$/.test(text)).map(Number)];
  const byOid = oids.flatMap((oid) => cluster.oids.nameOf(oid) ?? []);
  const onPath = path.flatMap((entry) => databaseOfSchema(cluster.name, entry) ?? []);
  // A name may be inside a regular expression or a LIKE pattern, with its dots and underscores escaped.
  const words = new Set(texts.flatMap((text) => text.toLowerCase().replaceAll('\\', '').split(/\W+/)));
  const isSpelled = words.has(cluster.name);
  const namesCluster = isSpelled || onPath.length > 0 || oids.some(isClusterOid);
  const isNamed = ({ database, table }: ClusterName): boolean => {
    if (database === undefined) return namesCluster;
    if (table !== undefined)
      return words.has(table) || byOid.some((each) => each.database === database && each.table === table);
    return (isSpelled && words.has(database)) || [...byOid, ...onPath].some((each) => each.database === database);
  };
  // These are how psql and others ask about one object of ours, or about those on the search path.
  const isOfOurs = names.has('pg_table_is_visible') || oids.some(isOurs);
  if (!namesCluster && (isOfOurs || !args)) return { depth: 'nothing' };
  return { depth: !args && depth === 'columns' ? 'tables' : depth, names: isNamed, isNarrow: byOid.length > 0 };
}

/** An OID that is sent in binary has four bytes, or eight as a bigint. */
function textOf({ bytes, format }: Argument): string {
  const text = bytes?.toString() ?? '';
  const isNumber = format === 'binary' && (bytes?.length === 4 || bytes?.length === 8) && !/^[ -~]*$/.test(text);
  return isNumber ? String(bytes.readUInt32BE(bytes.length - 4)) : text;
}
