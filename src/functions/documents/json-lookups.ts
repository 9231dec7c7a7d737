/**
 * Functions that look into JSON text. DuckDB's parser and Spark's each take text that the other refuses, and they write
 * numbers differently, so DuckDB answers for the rows where they agree and our own code for the rest.
 */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType } from '../../engine/duckdb/representation.js';
import { integer, join, lambda, type Sql, sql, structOf, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literalValue } from '../../plan/typed/expression.js';
import type { Json, JsonArray, JsonObject } from '../../sources/records/json-parser.js';
import { arrayType, field, INT, STRING } from '../../types/data-type.js';
import { oncePerPattern } from '../../types/datetime/pattern.js';
import { generator, scalar } from '../definition.js';
import { orOnHost } from '../fallback.js';
import { rest } from '../signature.js';
import { allText } from './arguments.js';
import { extractJson, type JsonStep, parseJsonPath } from './json-path.js';
import { contentOf, readLooseJson } from './json-text.js';

/** What DuckDB takes besides JSON: a comma before a closing bracket, NaN and infinity. */
const BEYOND_JSON = text(String.raw`,\s*[\]}]|(?:^|[:,\[])\s*-?(?i:nan|inf)`);
/** What Spark may write otherwise: escapes, characters past U+FFFF, fractions, long numbers and a negative zero. */
const REWRITTEN = text(String.raw`\\|[\x{10000}-\x{10FFFF}]|[0-9][.eE]|[0-9]{19}|(?:^|[:,\[])-0`);
/** The fractions that Java writes without an exponent, and so as DuckDB does. */
const PLAIN_FRACTION = text(String.raw`-?(?:[1-9][0-9]{0,6}\.|0\.0{0,2}[1-9])[0-9]*`);

function whereStandard(json: Sql, native: Sql, otherwise: Sql): Sql {
  const when = sql`json_valid(${json}) AND NOT regexp_matches(${json}, ${BEYOND_JSON})`;
  return orOnHost([{ when, gives: native }], otherwise, json);
}

const stepsOf = oncePerPattern((path) => parseJsonPath(path) ?? null);

const extract = hostFunction({
  parameters: [STRING, STRING],
  returns: STRING,
  run: (written: string, path: string) => {
    const steps = stepsOf(path);
    const json = steps ? readLooseJson(written) : undefined;
    return steps && json !== undefined ? extractJson(json, steps) : null;
  },
});

/** The keys of a path go into a regular expression, whose size DuckDB bounds. */
const LONGEST_NATIVE_PATH = 1000;

function isPlainStep(step: JsonStep): step is string | number {
  return typeof step === 'number' ? step < 2 ** 31 : typeof step === 'string' && /^[\p{L}\w -]+$/u.test(step);
}

/** Both take the first member with a key, but Spark goes on to a later one where that leads to nothing. */
function nativeExtract(json: Sql, steps: readonly (string | number)[], otherwise: Sql): Sql {
  const path = text(`$${steps.map((step) => (typeof step === 'number' ? `[${step}]` : `."${step}"`)).join('')}`);
  const keys = steps.filter((step) => typeof step === 'string');
  const mayRepeat = text([String.raw`\\u`, ...keys.map((key) => `(?s:"${key}".*"${key}")`)].join('|'));
  const type = sql`json_type(${json}, ${path})`;
  const content = sql`json_extract_string(${json}, ${path})`;
  const absent = typeof steps.at(-1) === 'string' ? sql`coalesce(${type}, 'NULL') = 'NULL'` : sql`${type} IS NULL`;
  return sql`CASE WHEN ${type} IN ('VARCHAR', 'BOOLEAN', 'UBIGINT') THEN ${content}
    WHEN ${absent} AND NOT regexp_matches(${json}, ${mayRepeat}) THEN NULL
    WHEN regexp_full_match(${content}, ${PLAIN_FRACTION}) OR NOT regexp_matches(${content}, ${REWRITTEN}) THEN ${content}
    ELSE ${otherwise} END`;
}

const getJsonObject = scalar({
  name: 'get_json_object',
  usage: 'json, path',
  summary:
    "The text at a path of steps .key, ['key'], [index] and [*] after $. NULL where there is none, or for bad JSON.",
  examples: [
    { sql: `get_json_object('{"lake":{"depth":41}}', '$.lake.depth')`, result: '41' },
    { sql: `get_json_object('[{"id":"n"},{"id":"e"}]', '$[*].id')`, result: '["n","e"]' },
  ],
  parameters: ['any', 'any'],
  coerce: allText,
  returns: STRING,
  nullable: true,
  lower: ([json, path], { args }) => {
    const written = literalValue(args[1]);
    const steps = typeof written === 'string' && written.length <= LONGEST_NATIVE_PATH ? stepsOf(written) : null;
    const host = extract(json, path);
    return steps?.every(isPlainStep) ? whereStandard(json, nativeExtract(json, steps, host), host) : host;
  },
});

function containerIn(written: string): JsonArray | JsonObject | undefined {
  const json = readLooseJson(written);
  return typeof json === 'object' && json && 'items' in json ? json : undefined;
}

const countItems = hostFunction({
  parameters: [STRING],
  returns: INT,
  run: (written: string) => {
    const json = containerIn(written);
    return json?.kind === 'array' ? json.items.length : null;
  },
});

const jsonArrayLength = scalar({
  name: 'json_array_length',
  usage: 'json',
  summary: 'The number of items in a JSON array. NULL for any other text.',
  examples: [{ sql: "json_array_length('[4, [5, 6]]')", result: '2' }],
  parameters: ['any'],
  coerce: allText,
  returns: INT,
  nullable: true,
  lower: ([json]) => {
    const native = sql`CASE WHEN json_type(${json}) = 'ARRAY' THEN ${asType(sql`json_array_length(${json})`, INT)} END`;
    return whereStandard(json, native, countItems(json));
  },
});

const listKeys = hostFunction({
  parameters: [STRING],
  returns: arrayType(STRING),
  run: (written: string) => {
    const json = containerIn(written);
    return json?.kind === 'object' ? json.keys : null;
  },
});

const jsonObjectKeys = scalar({
  name: 'json_object_keys',
  usage: 'json',
  summary: 'The keys of a JSON object, in order. NULL for any other text.',
  examples: [{ sql: `json_object_keys('{"oak":1,"ash":{"elm":2}}')`, result: '[oak, ash]' }],
  parameters: ['any'],
  coerce: allText,
  returns: arrayType(STRING),
  nullable: true,
  lower: ([json]) =>
    whereStandard(json, sql`CASE WHEN json_type(${json}) = 'OBJECT' THEN json_keys(${json}) END`, listKeys(json)),
});

/** Of members with the same key, the last that is not null counts. */
const pickMembers = hostFunction({
  parameters: [STRING, arrayType(STRING)],
  returns: arrayType(STRING),
  run: (written: string, keys: readonly (string | null)[]) => {
    const json = containerIn(written);
    if (json?.kind !== 'object') return null;
    const members = new Map<string | null | undefined, Json>();
    json.items.forEach((item, i) => item !== null && members.set(json.keys[i], item));
    return keys.map((key) => (members.has(key) ? contentOf(members.get(key) ?? null) : null));
  },
});

const jsonTuple = generator({
  name: 'json_tuple',
  usage: 'json, key, …',
  summary: 'One row with the text under each key of a JSON object, in columns c0, c1 and so on.',
  examples: [{ sql: `SELECT c1 FROM json_tuple('{"oak":21,"ash":18}', 'oak', 'ash')`, result: '18' }],
  parameters: ['any', rest('any', 1)],
  columns: ([json, keys]) => {
    if ([json, ...keys].some(({ type }) => type.kind !== 'string'))
      throw errors.typeMismatch('NON_STRING_TYPE', 'Every argument of json_tuple must be a STRING.');
    return keys.map((_, i) => field(`c${i}`, STRING));
  },
  lower: ([json, keys]) => {
    const row = (texts: Sql): Sql =>
      keys.length === 1 ? sql`${texts}[1]` : structOf(keys.map((_, i) => sql`${texts}[${integer(i + 1)}]`));
    return sql`list_transform([${pickMembers(json, sql`[${join(keys)}]`)}], ${lambda(row)})`;
  },
});

export const jsonLookups = [getJsonObject, jsonArrayLength, jsonObjectKeys, jsonTuple];
