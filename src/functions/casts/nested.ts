/** Casts between two arrays, two maps or two structs, place by place. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { bind, lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type DataType, innerTypes, type MapType, sameType } from '../../types/data-type.js';
import type { InnerCast } from './context.js';

export function castNested(value: Sql, from: DataType, to: DataType, cast: InnerCast): Sql {
  if (from.kind === 'array' && to.kind === 'array') return asType(castList(value, from.element, to.element, cast), to);
  if (from.kind === 'map' && to.kind === 'map') return asType(castMap(value, from, to, cast), to);
  const targets = innerTypes(to);
  const fields = innerTypes(from).map((type, i) => cast(structField(value, i), type, known(targets[i])));
  return sql`CASE WHEN ${value} IS NOT NULL THEN ${structOf(fields)} END`;
}

function castList(list: Sql, from: DataType, to: DataType, cast: InnerCast): Sql {
  return sql`list_transform(${list}, ${lambda((item) => cast(item, from, to))})`;
}

/** Spark lets a cast give a map with equal keys, which the engine cannot build. */
function castMap(value: Sql, from: MapType, to: MapType, cast: InnerCast): Sql {
  const keys = castList(sql`map_keys(${value})`, from.key, to.key, cast);
  const values = castList(sql`map_values(${value})`, from.value, to.value, cast);
  if (sameType(from.key, to.key)) return sql`map(${keys}, ${values})`;
  const merged = raise(errors.castMergesMapKeys(to.key));
  return bind(
    keys,
    (cast) => sql`CASE WHEN list_unique(${cast}) < len(${cast}) THEN ${merged} ELSE map(${cast}, ${values}) END`,
  );
}
