/** Functions that apply a lambda to the entries of maps. */
import { bind, sql, structField } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { castIsNullable } from '../../types/cast-rules.js';
import { commonType } from '../../types/coercion.js';
import { BOOLEAN, mapType } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { scalar } from '../definition.js';
import { type LambdaParameter, lambdaOf } from '../signature.js';
import { comparable, distinctElements, filtered, transformed } from './lists.js';
import { buildMap, mapOf, newMapType } from './map-building.js';
import { entriesOf } from './maps.js';

function keyAndValue([map]: readonly (Expression | undefined)[]): LambdaParameter[] {
  const { key, value, valueContainsNull } = mapOf(map);
  return [
    { type: key, nullable: false },
    { type: value, nullable: valueContainsNull },
  ];
}

const mapFilter = scalar({
  name: 'map_filter',
  usage: 'map, (key, value) -> condition',
  summary: 'The entries for which the condition is true.',
  examples: [{ sql: "map_filter(map('n', 0, 'e', 90), (k, v) -> v > 45)", result: '{e -> 90}' }],
  parameters: ['map', lambdaOf(keyAndValue, BOOLEAN)],
  returns: ([map]) => map.type,
  nullable: ([map]) => map.nullable,
  lower: ([map], call) =>
    sql`map_from_entries(${filtered(sql`map_entries(${map})`, (entry) => call.apply(call.args[1], structField(entry, 0), structField(entry, 1)))})`,
});

const transformKeys = scalar({
  name: 'transform_keys',
  usage: 'map, (key, value) -> key',
  summary: 'The map with the keys that the lambda gives.',
  examples: [{ sql: "transform_keys(map('n', 0), (k, v) -> upper(k))", result: '{N -> 0}' }],
  parameters: ['map', lambdaOf(keyAndValue)],
  returns: ([map, key]) => newMapType(key, { type: mapOf(map).value, nullable: mapOf(map).valueContainsNull }),
  nullable: ([map]) => map.nullable,
  lower: ([map], call) =>
    buildMap(
      entriesOf(map, (key, value) => call.apply(call.args[1], key, value)),
      sql`map_values(${map})`,
      call.settings,
    ),
});

const transformValues = scalar({
  name: 'transform_values',
  usage: 'map, (key, value) -> value',
  summary: 'The map with the values that the lambda gives.',
  examples: [{ sql: "transform_values(map('e', 90), (k, v) -> v + 180)", result: '{e -> 270}' }],
  parameters: ['map', lambdaOf(keyAndValue)],
  returns: ([map, value]) => mapType(mapOf(map).key, value.type, value.nullable),
  nullable: ([map]) => map.nullable,
  lower: ([map], call) =>
    sql`map(map_keys(${map}), ${entriesOf(map, (key, value) => call.apply(call.args[1], key, value))})`,
});

function sharedKeyAndValues(
  maps: readonly (Expression | undefined)[],
  _: number,
  settings: QuerySettings,
): LambdaParameter[] {
  const keys = maps.map((map) => mapOf(map).key);
  const key = commonType(keys, settings);
  if (!key || keys.some((own) => castIsNullable(own, key, 'legacy'))) {
    throw errors.typeMismatch(
      'MAP_ZIP_WITH_DIFF_TYPES',
      'The keys of the two maps of map_zip_with have no common type.',
    );
  }
  return [
    { type: comparable(key), nullable: false },
    ...maps.map((map) => ({ type: mapOf(map).value, nullable: true })),
  ];
}

const mapZipWith = scalar({
  name: 'map_zip_with',
  usage: 'map, map, (key, left, right) -> value',
  summary: 'A map with the keys of both, and what the lambda gives for each. A map that lacks the key gives NULL.',
  examples: [
    { sql: "map_zip_with(map('n', 1), map('n', 2, 'e', 4), (k, a, b) -> nvl(a, 0) + b)", result: '{n -> 3, e -> 4}' },
  ],
  parameters: ['map', 'map', lambdaOf(sharedKeyAndValues)],
  coerce: ([left, right, merge], resolution) => {
    const key = known(sharedKeyAndValues([left, right], 3, resolution.settings)[0]).type;
    return [...[left, right].map((map) => resolution.cast(map, { ...mapOf(map), key })), merge];
  },
  returns: ([left, , merge]) => mapType(mapOf(left).key, merge.type, merge.nullable),
  nullable: ([left, right]) => left.nullable || right.nullable,
  lower: ([left, right], call) =>
    bind(distinctElements(sql`list_concat(map_keys(${left}), map_keys(${right}))`), (keys) => {
      const merged = transformed(keys, (key) =>
        call.apply(
          call.args[2],
          key,
          sql`map_extract_value(${left}, ${key})`,
          sql`map_extract_value(${right}, ${key})`,
        ),
      );
      return sql`CASE WHEN ${left} IS NOT NULL AND ${right} IS NOT NULL THEN map(${keys}, ${merged}) END`;
    }),
});

export const mapLambdas = [mapFilter, transformKeys, transformValues, mapZipWith];
