/** A table, view or function in the terms of PostgreSQL's catalogs, apart from its name, place and owner. */
import type { CatalogRelation, Column, SqlFunction } from '../../../src/session/catalog/index.js';
import type { DataType } from '../../../src/types/data-type.js';
import { oidOf, typeModifier, wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import { DistinctNames } from './names.js';

const RECORD_OID = 2249;

/** The same type that RowDescription gives. */
const typeOid = ({ type }: { readonly type: DataType }): number => oidOf(wireTypeOf(type));

export function columnsOf(columns: readonly Column[], ofTable: boolean): object[] {
  const names = new DistinctNames();
  return columns.map((column, i) => ({
    name: names.add(column.name, i + 1),
    type: typeOid(column),
    modifier: typeModifier(column.type),
    required: ofTable && !column.nullable,
    comment: column.comment,
    default: column.default?.text,
  }));
}

export function relationDetails(relation: CatalogRelation): object {
  if (relation.kind === 'table') return { format: relation.format, columns: columnsOf(relation.columns, true) };
  const { text = '', dependencies = [], columns = [] } = relation;
  return { query: text, dependencies, columns: columnsOf(columns, false) };
}

export function routineDetails({ text, parameters, returns, deterministic }: SqlFunction): object {
  const columns = returns.kind === 'table' ? returns.columns : undefined;
  return {
    body: text,
    volatility: deterministic === false ? 'v' : 's',
    returns: returns.kind === 'scalar' ? typeOid(returns) : RECORD_OID,
    parameters: parameters.map(typeOid),
    columns: columns?.map(typeOid),
    names: [...parameters, ...(columns ?? [])].map(({ name }) => name),
  };
}
