/** What a query needs of the cluster's catalog, judged by the names and constants in it. */
import type { ClusterCatalog } from '../../src/session/cluster-catalog/catalog.js';
import {
  type ClusterName,
  type ClusterTable,
  databaseOfSchema,
  schemaNameOf,
} from '../../src/session/cluster-catalog/names.js';
import { isClusterOid } from '../../src/session/cluster-catalog/oids.js';
import type { Interest } from '../../src/session/cluster-catalog/survey.js';
import type { Argument } from '../pgwire/statement.js';
import type { References } from './routing/references.js';

/** Parts of the names of the catalogs, views, types and functions that tell of each level, the deepest first. */
const DEPTHS = [
  ['columns', /attribute|column|relnatts|^col_description$/],
  ['tables', /class|table|view|relation|relname/],
  ['databases', /namespace|schema/],
] as const;

/** A query that is only being described has no `args`. It needs no more than the tables that `regclass` constants name. */
export function interestOf(
  { names, strings, integers, schemaFilter }: References,
  args: readonly Argument[] | undefined,
  path: readonly string[],
  cluster: ClusterCatalog,
  isOurs: (oid: number) => boolean,
): Interest {
  const given = (args ?? []).map(textOf);
  const texts = [...strings, ...given];
  const oids = [...integers, ...texts.filter((text) => /^\d+$/.test(text)).map(Number)];
  const schemas = schemaFilter?.map((choice) => (typeof choice === 'string' ? choice : (given[choice - 1] ?? '')));
  // A name may be inside a regular expression or a LIKE pattern, with its dots and underscores escaped.
  const words = new Set(texts.flatMap((text) => text.toLowerCase().replaceAll('\\', '').split(/\W+/)));
  const isSpelled = words.has(cluster.name);
  const hasOid = oids.some(isClusterOid);
  const isOfOurs = oids.some(isOurs) || schemas?.every((schema) => !mayMatch(schema, `${cluster.name}.`)) === true;
  const onPath = isOfOurs ? [] : path.flatMap((entry) => databaseOfSchema(cluster.name, entry) ?? []);
  const namesCluster = isSpelled || hasOid || onPath.length > 0;
  // `pg_table_is_visible` is how tools keep to the search path.
  if (!namesCluster && (isOfOurs || names.has('pg_table_is_visible') || !args)) return { depth: 'nothing' };

  const byOid = oids.flatMap((oid) => cluster.oids.nameOf(oid) ?? []);
  const hasItsOid = ({ database, table }: ClusterName): boolean =>
    byOid.some((each) => each.database === database && (each.table === undefined || each.table === table));
  const isNamed = ({ database, table }: ClusterName): boolean => {
    if (database === undefined) return namesCluster;
    if (table !== undefined)
      return words.has(table) || byOid.some((each) => each.database === database && each.table === table);
    return (isSpelled && words.has(database)) || [...byOid, ...onPath].some((each) => each.database === database);
  };
  const depth = depthOf(names);
  const needsTables = depth === 'columns' ? !args : hasOid;
  const isInSchemas = (table: ClusterTable): boolean =>
    schemas?.some((schema) => mayMatch(schema, schemaNameOf(table))) ?? true;
  return { depth: needsTables ? 'tables' : depth, names: isNamed, covers: byOid.length > 0 ? hasItsOid : isInSchemas };
}

function depthOf(names: ReadonlySet<string>): Interest['depth'] {
  return DEPTHS.find(([, pattern]) => [...names].some((name) => pattern.test(name)))?.[0] ?? 'nothing';
}

/** Whether a name or LIKE pattern may match a schema that starts so. It goes by what comes before the first `%`. */
function mayMatch(pattern: string, start: string): boolean {
  const [fixed = ''] = pattern.toLowerCase().replaceAll('\\', '').split('%');
  return fixed
    .slice(0, start.length)
    .split('')
    .every((character, i) => character === '_' || character === start[i]);
}

/** An OID that is sent in binary has four bytes, or eight as a bigint. */
function textOf({ bytes, format }: Argument): string {
  const text = bytes?.toString() ?? '';
  const isNumber = format === 'binary' && (bytes?.length === 4 || bytes?.length === 8) && !/^[ -~]*$/.test(text);
  return isNumber ? String(bytes.readUInt32BE(bytes.length - 4)) : text;
}
