/** The rules that every new map is held to. */
import { raise } from '../../engine/duckdb/raise.js';
import { bindAll, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { containsType, type MapType, mapType, VOID } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import type { LambdaParameter } from '../signature.js';
import { distinctElements, hasNull, transformed } from './lists.js';

/** The type of an argument that is a map, or NULL. */
export function mapOf(map: Expression | undefined): MapType {
  return map?.type.kind === 'map' ? map.type : mapType(VOID, VOID);
}

export function newMapType({ type: key }: Pick<LambdaParameter, 'type'>, value: LambdaParameter): MapType {
  if (containsType(key, ({ kind }) => kind === 'map' || kind === 'variant')) {
    throw errors.typeMismatch('INVALID_MAP_KEY_TYPE', `The key of a map cannot be ${typeSql(key)}.`);
  }
  return mapType(key, value.type, value.nullable);
}

/** A map of two lists of one length; NULL if either is. No key may be NULL, and none may repeat unless the last wins. */
export function buildMap(keyList: Sql, valueList: Sql, { conf }: QuerySettings): Sql {
  return bindAll([keyList, valueList], (lists) => {
    const [keys, values] = [known(lists[0]), known(lists[1])];
    const lastWins = conf['spark.sql.mapKeyDedupPolicy']?.toUpperCase() === 'LAST_WIN';
    return sql`CASE WHEN ${keys} IS NULL OR ${values} IS NULL THEN NULL WHEN ${hasNull(keys)} THEN ${raise(errors.nullMapKey())}
      WHEN list_unique(${keys}) = len(${keys}) THEN map(${keys}, ${values})
      ELSE ${lastWins ? withLastValues(keys, values) : raise(errors.repeatedMapKey())} END`;
  });
}

function withLastValues(keys: Sql, values: Sql): Sql {
  const last = (key: Sql): Sql => sql`${values}[-list_position(list_reverse(${keys}), ${key})]`;
  return sql`map_from_entries(${transformed(distinctElements(keys), (key) => sql`row(${key}, ${last(key)})`)})`;
}
