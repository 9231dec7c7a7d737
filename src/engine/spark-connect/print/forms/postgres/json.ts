/** PostgreSQL's JSON, which is held as text. */
import { errors } from '../../../../../errors/index.js';
import { literalValue } from '../../../../../plan/typed/expression.js';
import { isList, type Value } from '../../../../../types/value.js';
import { call, NULL, spark, type SparkSql, text } from '../../../spark-sql.js';
import { argument, type CallPrinting, type Form, type Forms, unary } from '../form.js';

const kindOf = (json: SparkSql): SparkSql => spark`left(ltrim(${text(' \t\r\n')}, ${json}), 1)`;

/** Spark's paths have no way to quote a character, nor to count from the end. */
function stepOf(key: Value): string {
  if (typeof key === 'string' && /^[^'"?*\\\][]+$/.test(key)) return `['${key}']`;
  if ((typeof key === 'number' || typeof key === 'bigint') && key >= 0) return `[${key}]`;
  throw errors.notOnCluster(
    'A key or index of JSON that is not a constant, is negative, or holds a quote or a bracket,',
  );
}

/** `get_json_object` takes the quotes off a string, and is unsteady in what it gives for a null. */
function member(json: SparkSql, path: SparkSql, asText: boolean): SparkSql {
  const found = call('get_json_object', json, path);
  const variant = spark`try_variant_get(try_parse_json(${json}), ${path})`;
  if (asText) return spark`CASE WHEN ${found} <> 'null' OR NOT is_variant_null(${variant}) THEN ${found} END`;
  return spark`CASE WHEN schema_of_variant(${variant}) IN ('STRING', 'VOID') THEN to_json(${variant}) ELSE ${found} END`;
}

/** In a path, a number is an index of an array and a key of an object. */
function extraction(asText: boolean): Form {
  return ([json = NULL], printed) => {
    const given = argument(printed, 1);
    const keys = given.kind === 'call' && given.name === 'array' ? given.args.map(literalValue) : literalValue(given);
    if (keys === null) return spark`CAST(NULL AS STRING)`;
    const isPath = keys !== undefined && isList(keys as Value);
    const spellings = (isPath ? (keys as Value[]) : [keys]).map((key = null) =>
      isPath && typeof key === 'string' && /^\d{1,9}$/.test(key)
        ? [stepOf(Number(key)), stepOf(key)]
        : [stepOf(key as Value)],
    );
    if (spellings.filter((each) => each.length > 1).length > 4)
      throw errors.notOnCluster('A path of JSON with more than four numbers');
    const paths = spellings.reduce((heads, steps) => heads.flatMap((head) => steps.map((step) => head + step)), ['$']);
    return call('coalesce', ...paths.map((path) => member(json, text(path), asText)));
  };
}

function onlyArray(json: SparkSql, result: SparkSql, { printing }: CallPrinting): SparkSql {
  const failure = printing.raise(() => errors.invalidArgumentValue('ARRAY', 'The JSON value is not an array.'));
  return spark`CASE WHEN ${kindOf(json)} <> '[' THEN ${failure} ELSE ${result} END`;
}

function elements(asText: boolean): Form {
  return unary((json, printed) => {
    const [item, index] = [printed.printing.newName('item'), printed.printing.newName('index')];
    const places = spark`array_repeat(0, json_array_length(${json}))`;
    return onlyArray(
      json,
      spark`transform(${places}, (${item}, ${index}) -> ${member(json, spark`concat(${text('$[')}, ${index}, ']')`, asText)})`,
      printed,
    );
  });
}

export const jsonForms: Forms = {
  'as json': unary((written, { printing }) => {
    const failure = printing.raise((shown) => errors.invalidTextValue('json', shown), spark`left(${written}, 60)`);
    return spark`CASE WHEN ${written} IS NOT NULL AND try_parse_json(${written}) IS NULL THEN ${failure} ELSE ${written} END`;
  }),
  'json unwrapped': unary((json) => spark`substring(${json}, 2, length(${json}) - 2)`),
  '->': extraction(false),
  '->>': extraction(true),
  '#>': extraction(false),
  '#>>': extraction(true),
  json_typeof: unary(
    (json) =>
      spark`decode(${kindOf(json)}, NULL, NULL, '{', 'object', '[', 'array', '"', 'string', 't', 'boolean', 'f', 'boolean', 'n', 'null', 'number')`,
  ),
  json_array_length: unary((json, printed) => onlyArray(json, call('json_array_length', json), printed)),
  'json_array_elements list': elements(false),
  'json_array_elements_text list': elements(true),
  'json_object_keys list': unary((json) => call('json_object_keys', json)),
};
