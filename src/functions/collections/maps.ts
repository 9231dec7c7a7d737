/** Functions that make maps and take them apart. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { join, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { literal, literalValue, structOf as structOfValues } from '../../plan/typed/expression.js';
import { arrayType, BOOLEAN, field, INT, STRING, structType, VOID } from '../../types/data-type.js';
import { derived, scalar } from '../definition.js';
import { defaulted, rest } from '../signature.js';
import { mapAndKey } from './access.js';
import { refuseUntypedNull } from './array-searches.js';
import { elementOf, hasNull, transformed, unified } from './lists.js';
import { buildMap, mapOf, newMapType } from './map-building.js';

const keysIn = <T>(pairs: readonly T[]): T[] => pairs.filter((_, i) => i % 2 === 0);
const valuesIn = <T>(pairs: readonly T[]): T[] => pairs.filter((_, i) => i % 2 === 1);

const map = scalar({
  name: 'map',
  usage: 'key, value, …',
  summary: 'A map of the pairs.',
  examples: [{ sql: "map('n', 0, 'e', 90)", result: '{n -> 0, e -> 90}' }],
  parameters: [rest('any')],
  coerce: ([pairs], resolution) => {
    if (pairs.length % 2 !== 0) throw errors.wrongArgumentCount('map', 'an even number of', pairs.length);
    const values = unified(valuesIn(pairs), resolution);
    return unified(keysIn(pairs), resolution).flatMap((key, i) => [key, known(values[i])]);
  },
  returns: ([pairs]) =>
    newMapType(
      { type: pairs[0]?.type ?? VOID },
      { type: pairs[1]?.type ?? VOID, nullable: valuesIn(pairs).some((value) => value.nullable) },
    ),
  nullable: false,
  lower: ([pairs], { args, type, settings }) => {
    const [keys, values] = [sql`[${join(keysIn(pairs))}]`, sql`[${join(valuesIn(pairs))}]`];
    const constants = keysIn(args[0])
      .map(literalValue)
      .filter((key) => key !== undefined && typeof key !== 'object');
    const areSound = new Set(constants).size === pairs.length / 2;
    return asType(areSound ? sql`map(${keys}, ${values})` : buildMap(keys, values, settings), type);
  },
});

const mapFromArrays = scalar({
  name: 'map_from_arrays',
  usage: 'keys, values',
  summary: 'A map of the keys and values at the same positions.',
  examples: [{ sql: "map_from_arrays(array('n', 'e'), array(0, 90))", result: '{n -> 0, e -> 90}' }],
  parameters: ['array', 'array'],
  returns: ([keys, values]) => newMapType(elementOf(keys), elementOf(values)),
  lower: ([keys, values], { settings }) =>
    sql`CASE WHEN len(${keys}) <> len(${values}) THEN ${raise(errors.mapSidesDiffer())} ELSE ${buildMap(keys, values, settings)} END`,
});

const mapFromEntries = scalar({
  name: 'map_from_entries',
  usage: 'entries',
  summary: 'A map from an array of structs that each have a key and a value; NULL if any of them is.',
  examples: [{ sql: "map_from_entries(array(('n', 0), ('e', 90)))", result: '{n -> 0, e -> 90}' }],
  parameters: ['any'],
  returns: ([entries]) => {
    const { type } = elementOf(entries);
    const [key, value, ...others] = type.kind === 'struct' ? type.fields : [];
    if (!key || !value || others.length > 0)
      throw errors.wrongArgumentType('map_from_entries', 1, 'an ARRAY of pairs', entries.type);
    return newMapType(key, value);
  },
  nullable: ([entries]) => entries.nullable || elementOf(entries).nullable,
  lower: ([entries], { settings }) => {
    const side = (index: number): Sql => transformed(entries, (entry) => structField(entry, index));
    return sql`CASE WHEN NOT ${hasNull(entries)} THEN ${buildMap(side(0), side(1), settings)} END`;
  },
});

const mapConcat = scalar({
  name: 'map_concat',
  usage: 'map, …',
  summary: 'A map of the entries of all the maps.',
  examples: [{ sql: "map_concat(map('n', 0), map('e', 90))", result: '{n -> 0, e -> 90}' }],
  parameters: [rest('any')],
  coerce: ([maps], resolution) => {
    const other = maps.findIndex(({ type }) => type.kind !== 'map');
    if (other >= 0) throw errors.wrongArgumentType('map_concat', other + 1, 'MAP', known(maps[other]).type);
    return unified(maps, resolution);
  },
  returns: ([[first]]) => first?.type ?? newMapType({ type: STRING }, { type: STRING, nullable: true }),
  lower: ([maps], { type, settings }) => {
    if (maps.length === 0) return asType(sql`map([], [])`, type);
    const all = (part: Sql): Sql => sql`list_concat(${join(maps.map((each) => sql`${part}(${each})`))})`;
    const present = join(
      maps.map((each) => sql`${each} IS NOT NULL`),
      sql` AND `,
    );
    return sql`CASE WHEN ${present} THEN ${buildMap(all(sql`map_keys`), all(sql`map_values`), settings)} END`;
  },
});

const strToMap = derived({
  name: 'str_to_map',
  usage: 'text[, pairPattern[, keyPattern]]',
  summary:
    'Splits text into pairs, and each pair into a key and a value, at two regular expressions: by default `,` and `:`.',
  examples: [{ sql: "str_to_map('n=0&e', '&', '=')", result: '{n -> 0, e -> null}' }],
  parameters: [STRING, defaulted(STRING, literal(STRING, ',')), defaulted(STRING, literal(STRING, ':'))],
  expand: ([text, pairPattern, keyPattern], resolution) => {
    const entry = resolution.lambda([{ type: STRING, nullable: false }], (pair) =>
      resolution.let(resolution.call('split', pair, keyPattern, literal(INT, 2)), (parts) => {
        const struct = structOfValues(
          ['key', 'value'],
          [0, 1].map((i) => resolution.call('get', parts, literal(INT, i))),
        );
        return resolution.call('when', resolution.call('isnotnull', parts), struct);
      }),
    );
    return resolution.call(
      'map_from_entries',
      resolution.call('transform', resolution.call('split', text, pairPattern), entry),
    );
  },
});

const mapKeys = scalar({
  name: 'map_keys',
  usage: 'map',
  summary: 'An array of the keys.',
  examples: [{ sql: "map_keys(map('n', 0, 'e', 90))", result: '[n, e]' }],
  parameters: ['map'],
  returns: ([given]) => arrayType(mapOf(given).key),
  lower: ([given]) => sql`map_keys(${given})`,
});

const mapValues = scalar({
  name: 'map_values',
  usage: 'map',
  summary: 'An array of the values.',
  examples: [{ sql: "map_values(map('n', 0, 'e', 90))", result: '[0, 90]' }],
  parameters: ['map'],
  returns: ([given]) => arrayType(mapOf(given).value),
  lower: ([given]) => sql`map_values(${given})`,
});

/** The entries of a map, each as what `item` makes of its key and value. */
export function entriesOf(given: Sql, item: (key: Sql, value: Sql) => Sql): Sql {
  return transformed(sql`map_entries(${given})`, (entry) => item(structField(entry, 0), structField(entry, 1)));
}

const mapEntries = scalar({
  name: 'map_entries',
  usage: 'map',
  summary: 'An array of structs, each with a key and its value.',
  examples: [{ sql: "map_entries(map('n', 0, 'e', 90))", result: '[{n, 0}, {e, 90}]' }],
  parameters: ['map'],
  returns: ([given]) => {
    const { key, value, valueContainsNull } = mapOf(given);
    return arrayType(structType([field('key', key, false), field('value', value, valueContainsNull)]), false);
  },
  lower: ([given]) => entriesOf(given, (key, value) => structOf([key, value])),
});

const mapContainsKey = scalar({
  name: 'map_contains_key',
  usage: 'map, key',
  summary: 'Whether the map has the key.',
  examples: [{ sql: "map_contains_key(map('n', 0), 'e')", result: 'false' }],
  parameters: ['map', 'any'],
  coerce: ([given, key], resolution) => {
    refuseUntypedNull([given, key], resolution);
    return mapAndKey(given, key, resolution);
  },
  returns: BOOLEAN,
  lower: ([given, key]) => sql`list_contains(map_keys(${given}), ${key})`,
});

export const mapFunctions = [
  map,
  mapFromArrays,
  mapFromEntries,
  mapConcat,
  strToMap,
  mapKeys,
  mapValues,
  mapEntries,
  mapContainsKey,
];
