/** Functions that make a VARIANT, and that read one. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { parseVariant } from '../../sources/records/json-variant.js';
import { canCast } from '../../types/cast-rules.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  field,
  INT,
  isNested,
  STRING,
  structType,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { oncePerPattern } from '../../types/datetime/pattern.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import { decodeVariant, valueStart, variantAt } from '../../types/variant/decode.js';
import { encodeVariant } from '../../types/variant/encode.js';
import { parseVariantPath } from '../../types/variant/path.js';
import { PRIMITIVE } from '../../types/variant/variant.js';
import { attempt } from '../datetime/failure.js';
import {
  derived,
  type Example,
  generator,
  type GeneratorFunction,
  scalar,
  type ScalarFunction,
} from '../definition.js';
import { one, optional } from '../signature.js';
import { exactly, schemaOf } from './arguments.js';
import { specialized } from './specialized.js';
import { castVariant, lowerVariantCast } from './variant-casts.js';

function parser(name: string, summary: string, example: Example): ScalarFunction {
  const forgives = name.startsWith('try_');
  const parse = hostFunction({
    parameters: [STRING],
    returns: VARIANT,
    run: (text: string) => {
      const variant = parseVariant(text) ?? null;
      if (variant || forgives) return variant;
      throw errors.malformedDocument(
        name,
        text,
        'it is not JSON, or it repeats a key. try_parse_json gives NULL instead',
      );
    },
  });
  return scalar({
    name,
    usage: 'json',
    summary,
    examples: [example],
    parameters: ['any'],
    coerce: ([text], resolution) => [exactly(STRING, text, 1, resolution)],
    returns: VARIANT,
    nullable: ([text]) => forgives || text.nullable,
    lower: ([text]) => parse(text),
  });
}

/** Structs and maps count too, which a cast from VARIANT gives but one to it does not take. */
function checkHeld(type: DataType, refusal: string): DataType {
  if (type.kind !== 'void' && canCast(VARIANT, type, 'ansi')) return type;
  throw errors.typeMismatch('CAST_WITHOUT_SUGGESTION', refusal);
}

const toVariantObject = scalar({
  name: 'to_variant_object',
  usage: 'value',
  summary: 'An array, struct or map as a VARIANT. Unlike a cast, it turns structs and maps into objects.',
  examples: [{ sql: "to_variant_object(named_struct('tree', 'oak', 'age', 90))", result: '{"age":90,"tree":"oak"}' }],
  parameters: ['any'],
  returns: ([{ type }]) => {
    checkHeld(isNested(type) ? type : VOID, `to_variant_object cannot take ${typeSql(type)}.`);
    return VARIANT;
  },
  lower: ([value], { args, settings }) => lowerVariantCast(value, args[0].type, VARIANT, { mode: 'ansi', settings }),
});

const stepsOf = oncePerPattern((path) => {
  const steps = parseVariantPath(path);
  if (!steps) throw errors.invalidVariantGetPath(path);
  return steps;
});

function targetOf(written: Expression | undefined, name: string): DataType {
  const type = written ? schemaOf(written, name) : VARIANT;
  return checkHeld(type, `VARIANT cannot be cast to ${typeSql(type)}.`);
}

function getter(name: string, summary: string, example: Example): ScalarFunction {
  const forgives = name.startsWith('try_');
  const get = specialized(({ to, settings }) => (bytes: Uint8Array, path: string) => {
    const part = variantAt(bytes, stepsOf(path));
    return part === undefined ? null : castVariant(part, to, settings, forgives);
  });
  return scalar({
    name,
    usage: 'variant, path[, type]',
    summary,
    examples: [example],
    parameters: [VARIANT, 'any', optional('any', { constant: 'preferred' })],
    coerce: ([variant, path, type], resolution) => [
      variant,
      exactly(STRING, path, 2, resolution),
      ...(type ? [type] : []),
    ],
    label: ([variant, path]) => `${name}(${variant}, ${path})`,
    returns: ([, , type]) => targetOf(type, name),
    nullable: true,
    lower: ([variant, path], { type, settings }) =>
      get({ from: VARIANT, to: type, settings, options: {} }, variant, path),
  });
}

const variantPath = derived({
  name: 'variant path',
  internal: true,
  usage: 'variant, path',
  summary: 'What `variant:a.b[0]` stands for.',
  examples: [],
  parameters: ['any', STRING],
  label: ([variant, path]) => `variant_get(${variant}, ${path})`,
  expand: ([variant, path], resolution) => {
    if (variant.type.kind !== 'variant') throw errors.notVariant(variant.type);
    return resolution.call('variant_get', variant, path);
  },
});

const holdsNull = hostFunction({
  parameters: [VARIANT],
  returns: BOOLEAN,
  run: (bytes: Uint8Array) => bytes[valueStart(bytes)] === PRIMITIVE.null,
});

const isVariantNull = scalar({
  name: 'is_variant_null',
  usage: 'variant',
  summary: "Whether a VARIANT holds JSON's null. False for SQL's NULL.",
  examples: [{ sql: `is_variant_null(parse_json('{"age":null}'):age)`, result: 'true' }],
  parameters: [VARIANT],
  returns: BOOLEAN,
  nullable: false,
  lower: ([variant]) => sql`coalesce(${holdsNull(variant)}, FALSE)`,
});

const decodes = hostFunction({
  parameters: [VARIANT],
  returns: BOOLEAN,
  run: (bytes: Uint8Array) => attempt(() => decodeVariant(bytes)) !== undefined,
});

const isValidVariant = scalar({
  name: 'is_valid_variant',
  usage: 'variant',
  summary: "Whether the bytes of a VARIANT, such as one from another program's file, are well formed.",
  examples: [{ sql: "is_valid_variant(parse_json('[4]'))", result: 'true' }],
  parameters: [VARIANT],
  returns: BOOLEAN,
  lower: ([variant]) => decodes(variant),
});

const EXPLODED = [field('pos', INT, false), field('key', STRING), field('value', VARIANT, false)];

const listParts = hostFunction({
  parameters: [VARIANT],
  returns: arrayType(structType(EXPLODED)),
  run: (bytes: Uint8Array): Value => {
    const variant = decodeVariant(bytes);
    if (variant?.kind === 'array') return variant.items.map((item, i) => [i, null, encodeVariant(item)]);
    return variant?.kind === 'object'
      ? Array.from(variant.members, ([key, item], i) => [i, key, encodeVariant(item)])
      : [];
  },
});

function exploder(name: string, summary: string, example: Example): GeneratorFunction {
  return generator({
    name,
    usage: 'input',
    summary,
    examples: [example],
    parameters: [one(VARIANT, { name: 'input' })],
    outer: name.endsWith('_outer'),
    tableOnly: true,
    columns: () => EXPLODED,
    lower: ([variant]) => listParts(variant),
  });
}

export const variantFunctions = [
  parser('parse_json', 'Reads JSON as a VARIANT. Text that is not JSON, or repeats a key, is an error.', {
    sql: `parse_json('{"tree": "oak", "age": 90}')`,
    result: '{"age":90,"tree":"oak"}',
  }),
  parser('try_parse_json', 'Like parse_json, but gives NULL where that fails.', {
    sql: "try_parse_json('[4,')",
    result: null,
  }),
  toVariantObject,
  getter(
    'variant_get',
    "The part of a VARIANT at a path of steps .key, ['key'] and [index] after $, cast to the type.",
    {
      sql: `variant_get(parse_json('{"rings":[3,4]}'), '$.rings[1]', 'int')`,
      result: '4',
    },
  ),
  getter('try_variant_get', 'Like variant_get, but gives NULL for a value that does not fit the type.', {
    sql: `try_variant_get(parse_json('["oak"]'), '$[0]', 'int')`,
    result: null,
  }),
  variantPath,
  isVariantNull,
  isValidVariant,
  exploder('variant_explode', 'In FROM, a row (pos, key, value) for each member or item of a VARIANT.', {
    sql: `SELECT max(key) FROM variant_explode(parse_json('{"ash":1,"oak":2}'))`,
    result: 'oak',
  }),
  exploder('variant_explode_outer', 'Like variant_explode, but gives one row of NULLs where that gives none.', {
    sql: "SELECT count(*) FROM variant_explode_outer(parse_json('[]'))",
    result: '1',
  }),
];
