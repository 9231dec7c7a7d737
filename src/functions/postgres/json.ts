/** PostgreSQL's JSON, which is held as its text. A struct, map or variant is read as the JSON that the wire shows for it. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { arrayType, type DataType, INT, isIntegral, isNested, STRING, type StringType } from '../../types/data-type.js';
import { JSON_TEXT, JSONB_TEXT } from '../../types/postgres/types.js';
import { transformed } from '../collections/lists.js';
import {
  derived,
  type DerivedFunction,
  type GeneratorFunction,
  type Resolution,
  scalar,
  type ScalarFunction,
} from '../definition.js';
import { rest } from '../signature.js';
import { callPostgres, inSpark, named, text } from './meaning.js';
import { rowsOf } from './series.js';

function jsonType({ type }: Expression): StringType {
  return type.kind === 'string' && type.json === 'jsonb' ? JSONB_TEXT : JSON_TEXT;
}

const typeNamed = ({ name }: Resolution): StringType => (name.includes('jsonb') ? JSONB_TEXT : JSON_TEXT);

function document(value: Expression, resolution: Resolution): Expression {
  return value.type.kind === 'string' && value.type.json
    ? value
    : callPostgres(resolution, 'as json', value, literal(JSON_TEXT, null));
}

/** Spark writes only nested values as JSON, so any value goes into an array, whose brackets are then cut off. */
function written(value: Expression, resolution: Resolution): Expression {
  if (value.type.kind === 'string' && value.type.json) return value;
  const spark = inSpark(resolution);
  const options = spark.call('map', text('ignoreNullFields'), text('false'));
  return callPostgres(resolution, 'json unwrapped', spark.call('to_json', spark.call('array', value), options));
}

const asJson = scalar({
  ...named('as json'),
  parameters: ['any', 'any'],
  coerce: ([value, like], resolution) => [
    isNested(value.type) || value.type.kind === 'variant'
      ? callPostgres(resolution, 'to_json', value)
      : inSpark(resolution).cast(value, STRING),
    like,
  ],
  returns: ([, like]) => like.type,
  lower: ([value]) =>
    sql`CASE WHEN NOT json_valid(${value}) THEN ${raise((show) => errors.invalidTextValue('json', show(sql`left(${value}, 60)`)))} ELSE ${value} END`,
});

/** One step of a JSON pointer, which reads as a key of an object and as an index of an array. */
const step = (key: Sql): Sql => sql`'/' || replace(replace(${key}, '~', '~0'), '/', '~1')`;

function extraction(name: string, asText: boolean): ScalarFunction {
  return scalar({
    ...named(name),
    parameters: ['any', 'any'],
    coerce: ([value, key], resolution) => [
      document(value, resolution),
      name.startsWith('#')
        ? resolution.cast(key, arrayType(STRING))
        : isIntegral(key.type)
          ? key
          : resolution.cast(key, STRING),
    ],
    returns: ([value]) => (asText ? STRING : jsonType(value)),
    nullable: true,
    lower: ([value, key], { args: [, { type }] }) => {
      const extract = (path: Sql): Sql =>
        asType(sql`${asText ? sql`json_extract_string` : sql`json_extract`}(${value}, ${path})`, STRING);
      if (type.kind === 'array')
        return extract(sql`CASE WHEN len(${key}) = 0 THEN '$' ELSE array_to_string(${transformed(key, step)}, '') END`);
      if (type.kind !== 'string')
        return extract(sql`'$[' || CASE WHEN ${key} < 0 THEN '#' ELSE '' END || ${key} || ']'`);
      return sql`CASE WHEN json_type(${value}) = 'OBJECT' THEN ${extract(step(key))} END`;
    },
  });
}

function byPath(name: string, operator: string): DerivedFunction {
  return derived({
    ...named(`json_${name}`, `jsonb_${name}`),
    parameters: ['any', rest(STRING, 1)],
    expand: ([value, keys], resolution) => callPostgres(resolution, operator, value, resolution.call('array', ...keys)),
  });
}

function ofDocument(
  name: string,
  returns: (value: Expression) => DataType,
  lower: (value: Sql) => Sql,
): ScalarFunction {
  return scalar({
    ...named(`json_${name}`, `jsonb_${name}`),
    parameters: ['any'],
    coerce: ([value], resolution) => [document(value, resolution)],
    returns: ([value]) => returns(value),
    lower: ([value]) => lower(value),
  });
}

function onlyArray(value: Sql, result: Sql): Sql {
  return sql`CASE WHEN json_type(${value}) <> 'ARRAY' THEN ${raise(errors.invalidArgumentValue('ARRAY', 'The JSON value is not an array.'))} ELSE ${result} END`;
}

const typeOf = (value: Sql): Sql =>
  sql`CASE WHEN json_type(${value}) IN ('BIGINT', 'UBIGINT', 'DOUBLE') THEN 'number' ELSE replace(lower(json_type(${value})), 'varchar', 'string') END`;

const toJson = derived({
  ...named('to_json', 'to_jsonb', 'row_to_json', 'array_to_json'),
  parameters: ['any'],
  expand: ([given], resolution) =>
    resolution.let(given, (value) => ({
      ...resolution.call('when', resolution.call('isnotnull', value), written(value, resolution)),
      type: typeNamed(resolution),
    })),
});

function building(name: string, open: string, close: string, separator: (i: number) => string): DerivedFunction {
  return derived({
    ...named(`json_build_${name}`, `jsonb_build_${name}`),
    parameters: [rest('any')],
    expand: ([args], resolution) => {
      const isKey = (i: number): boolean => name === 'object' && i % 2 === 0;
      if (isKey(args.length - 1))
        throw errors.wrongArgumentCount(`json_build_${name}`, 'an even number of', args.length);
      const pieces = args.flatMap((arg, i) => [
        text(i === 0 ? '' : separator(i)),
        resolution.call('coalesce', written(isKey(i) ? resolution.cast(arg, STRING) : arg, resolution), text('null')),
      ]);
      return { ...resolution.call('concat', text(open), ...pieces, text(close)), type: typeNamed(resolution) };
    },
  });
}

const hasKey = derived({
  ...named('?'),
  parameters: ['any', STRING],
  expand: ([given, key], resolution) =>
    resolution.let(given, (value) =>
      resolution.call(
        'when',
        resolution.call('isnotnull', value),
        resolution.call('isnotnull', callPostgres(resolution, '->', value, key)),
      ),
    ),
});

function elements(name: string, column?: string): GeneratorFunction {
  return rowsOf(
    [`json_${name}`, `jsonb_${name}`],
    (args, resolution) => callPostgres(resolution, `json_${name} list`, ...args),
    column,
  );
}

export const jsonMeanings = [
  asJson,
  scalar({
    ...named('json unwrapped'),
    parameters: [STRING],
    returns: STRING,
    lower: ([value]) => sql`${value}[2:-2]`,
  }),
  extraction('->', false),
  extraction('->>', true),
  extraction('#>', false),
  extraction('#>>', true),
  byPath('extract_path', '#>'),
  byPath('extract_path_text', '#>>'),
  hasKey,
  toJson,
  building('object', '{', '}', (i) => (i % 2 === 1 ? ' : ' : ', ')),
  building('array', '[', ']', () => ', '),
  ofDocument('typeof', () => STRING, typeOf),
  ofDocument(
    'array_length',
    () => INT,
    (value) => onlyArray(value, asType(sql`json_array_length(${value})`, INT)),
  ),
  ofDocument(
    'array_elements list',
    (value) => arrayType(jsonType(value)),
    (value) => onlyArray(value, sql`json_extract(${value}, '$[*]')::VARCHAR[]`),
  ),
  ofDocument(
    'array_elements_text list',
    () => arrayType(STRING),
    (value) => onlyArray(value, sql`json_extract_string(${value}, '$[*]')`),
  ),
  ofDocument(
    'object_keys list',
    () => arrayType(STRING),
    (value) => sql`json_keys(${value})`,
  ),
  elements('array_elements', 'value'),
  elements('array_elements_text', 'value'),
  elements('object_keys'),
];
