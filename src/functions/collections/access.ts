/** Reading one element of an array or a map, and their sizes. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, INT, isIntegral, mapType } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { one } from '../signature.js';
import { comparable, elementOf, sharedType } from './lists.js';

const COLLECTION = one(['array', 'map']);

function valueType(collection: Expression): DataType {
  return collection.type.kind === 'map' ? collection.type.value : elementOf(collection).type;
}

function converted(key: Expression, to: DataType, resolution: Resolution): Expression {
  if (!implicitCastType(key.type, to, resolution.settings))
    throw errors.wrongArgumentType(resolution.name, 2, typeSql(to), key.type);
  return resolution.cast(key, to);
}

/** A map and a key in the type that the two keys share. */
export function mapAndKey(map: Expression, key: Expression, resolution: Resolution): [Expression, Expression] {
  if (map.type.kind !== 'map') return [map, key];
  const type = comparable(sharedType([map.type.key, key.type], resolution));
  return [resolution.cast(map, mapType(type, map.type.value, map.type.valueContainsNull)), resolution.cast(key, type)];
}

function atIndex(array: Sql, index: Sql, strict: boolean): Sql {
  const element = sql`${array}[${index}::BIGINT + 1]`;
  if (!strict) return sql`CASE WHEN ${index} >= 0 THEN ${element} END`;
  const outside = raise((show) => errors.arrayIndexOutOfBounds(show(index), show(sql`len(${array})`)));
  return sql`CASE WHEN len(${array}) <= ${index} OR (${index} < 0 AND ${array} IS NOT NULL) THEN ${outside} ELSE ${element} END`;
}

const subscript = scalar({
  name: '[]',
  internal: true,
  usage: 'collection, index',
  summary: 'The element of an array at an index from 0, or the value of a map under a key.',
  examples: [],
  parameters: [COLLECTION, 'any'],
  coerce: ([collection, key], resolution) => {
    if (collection.type.kind === 'map')
      return [collection, converted(key, comparable(collection.type.key), resolution)];
    if (!isIntegral(key.type) && key.type.kind !== 'void')
      throw errors.wrongArgumentType('[]', 2, 'INTEGRAL', key.type);
    return [collection, key];
  },
  returns: ([collection]) => valueType(collection),
  nullable: true,
  lower: ([collection, key], { args, settings }) =>
    args[0].type.kind === 'map'
      ? sql`map_extract_value(${collection}, ${key})`
      : atIndex(collection, key, settings.ansi),
});

const get = scalar({
  name: 'get',
  usage: 'array, index',
  summary: 'The element at an index from 0, or NULL where there is none, whatever the ANSI setting.',
  examples: [
    { sql: "get(array('n', 'e'), 1)", result: 'e' },
    { sql: "get(array('n', 'e'), 2)", result: null },
  ],
  parameters: ['array', INT],
  returns: ([array]) => valueType(array),
  nullable: true,
  lower: ([array, index]) => atIndex(array, index, false),
});

function elementAt(
  name: string,
  summary: string,
  examples: readonly Example[],
  isStrict: (settings: QuerySettings) => boolean,
): ScalarFunction {
  return scalar({
    name,
    usage: 'array, position | map, key',
    summary,
    examples,
    parameters: [COLLECTION, 'any'],
    coerce: ([collection, key], resolution) => {
      if (collection.type.kind === 'map') return mapAndKey(collection, key, resolution);
      if (key.type.kind === 'bigint' || (!isIntegral(key.type) && key.type.kind !== 'void'))
        throw errors.wrongArgumentType(name, 2, 'INT', key.type);
      return [collection, resolution.cast(key, INT)];
    },
    returns: ([collection]) => valueType(collection),
    nullable: true,
    lower: ([collection, key], { args, settings }) => {
      if (args[0].type.kind === 'map') return sql`map_extract_value(${collection}, ${key})`;
      const outside = raise((show) => errors.arrayPositionOutOfBounds(show(key), show(sql`len(${collection})`)));
      return sql`CASE WHEN ${collection} IS NULL THEN NULL WHEN ${key} = 0 THEN ${raise(errors.arrayPositionZero())}
        WHEN abs(${key}::BIGINT) > len(${collection}) THEN ${isStrict(settings) ? outside : sql`NULL`} ELSE ${collection}[${key}] END`;
    },
  });
}

function sizeOfNullIsMinusOne({ ansi, conf }: QuerySettings): boolean {
  return !ansi && conf['spark.sql.legacy.sizeOfNull'] !== 'false';
}

const size = scalar({
  name: 'size',
  aliases: ['cardinality'],
  usage: 'collection',
  summary: 'The number of elements of an array or a map. That of NULL is -1, or NULL with ANSI on.',
  examples: [{ sql: 'size(array(7, NULL))', result: '2' }],
  parameters: [COLLECTION],
  returns: INT,
  nullable: ([collection], { settings }) => collection.nullable && !sizeOfNullIsMinusOne(settings),
  lower: ([collection], { args, settings }) => {
    const count = asType(args[0].type.kind === 'map' ? sql`cardinality(${collection})` : sql`len(${collection})`, INT);
    return sizeOfNullIsMinusOne(settings) ? sql`coalesce(${count}, -1)` : count;
  },
});

const arraySize = scalar({
  name: 'array_size',
  usage: 'array',
  summary: 'The number of elements of an array; NULL for NULL.',
  examples: [{ sql: 'array_size(array(7, NULL))', result: '2' }],
  parameters: ['array'],
  returns: INT,
  lower: ([array]) => asType(sql`len(${array})`, INT),
});

export const accessFunctions = [
  subscript,
  get,
  elementAt(
    'element_at',
    'The element at a position from 1, or back from -1; or the value under a key. With ANSI on, a position past the end fails.',
    [
      { sql: "element_at(array('n', 'e', 's'), -1)", result: 's' },
      { sql: "element_at(map('n', 0, 'e', 90), 'e')", result: '90' },
    ],
    ({ ansi }) => ansi,
  ),
  elementAt(
    'try_element_at',
    'Like element_at, but NULL for a position past the end.',
    [{ sql: "try_element_at(array('n'), 4)", result: null }],
    () => false,
  ),
  size,
  arraySize,
];
