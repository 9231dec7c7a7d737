/** PostgreSQL's string functions, where they differ from Spark's. DuckDB's own mostly follow PostgreSQL. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { isKeyword } from '../../parser/postgres/library.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { arrayType, BINARY, BOOLEAN, type DataType, INT, STRING } from '../../types/data-type.js';
import { derived, type DerivedFunction, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { defaulted, one, optional, type ParameterSpec, rest } from '../signature.js';
import { concatenatedArrays } from './arrays.js';
import { callPostgres, inSpark, isUntyped, named, noSuchOperation, text } from './meaning.js';

/** A function that is DuckDB's own, argument for argument. */
function native(
  names: readonly [string, ...string[]],
  engineName: Sql,
  parameters: readonly ParameterSpec[],
  returns: DataType,
): ScalarFunction {
  return scalar({
    ...named(...names),
    parameters,
    returns,
    lower: (args) => asType(sql`${engineName}(${join(args.flatMap((arg) => arg ?? []))})`, returns),
  });
}

/** A value as the functions that take any type write it, in which a boolean is one letter. */
function asOutput(value: Expression, resolution: Resolution): Expression {
  return value.type.kind === 'boolean' ? callPostgres(resolution, 'output', value) : resolution.cast(value, STRING);
}

const concatenation = derived({
  ...named('||'),
  parameters: ['any', 'any'],
  expand: (args, resolution) => {
    const kinds = args.map(({ type }) => type.kind);
    if (kinds.includes('array')) return concatenatedArrays(...args, resolution);
    const isJson =
      args.some(({ type }) => type.kind === 'string' && type.json === 'jsonb') &&
      args.every((arg) => isUntyped(arg) || (arg.type.kind === 'string' && arg.type.json));
    if (isJson) throw errors.unsupported('|| on jsonb');
    const type = kinds.includes('binary') ? BINARY : STRING;
    if (type === STRING && !kinds.includes('string') && !kinds.includes('void'))
      throw noSuchOperation(args, resolution);
    return inSpark(resolution).call('concat', ...args.map((arg) => resolution.cast(arg, type)));
  },
});

const concat = derived({
  ...named('concat'),
  parameters: [rest('any', 1)],
  expand: ([values], resolution) => callPostgres(resolution, 'concat_ws', text(''), ...values),
});

const concatWs = derived({
  ...named('concat_ws'),
  parameters: [STRING, rest('any', 1)],
  expand: ([separator, values], resolution) =>
    resolution.call('concat_ws', separator, ...values.map((value) => asOutput(value, resolution))),
});

/** Positions before the first character count towards the length. */
const substring = scalar({
  ...named('substring', 'substr'),
  parameters: [STRING, 'any', optional(INT)],
  coerce: ([value, start, length], resolution) =>
    start.type.kind === 'string' && !length
      ? [value, start]
      : [value, resolution.cast(start, INT), ...(length ? [length] : [])],
  expand: ([value, start], resolution) =>
    start.type.kind === 'string' ? callPostgres(resolution, 'substring by pattern', value, start) : undefined,
  returns: STRING,
  lower: ([value, start, length]) => {
    const from = sql`CASE WHEN ${start} < 1 THEN 1 ELSE ${start} END`;
    if (!length) return sql`substring(${value}, ${from})`;
    const count = sql`CASE WHEN ${start}::BIGINT + ${length} < ${from} THEN 0 ELSE ${start}::BIGINT + ${length} - ${from} END`;
    return sql`CASE WHEN ${length} < 0 THEN ${raise(errors.negativeLength())} ELSE substring(${value}, ${from}, ${count}) END`;
  },
});

const initcapOnHost = hostFunction<[string]>({
  parameters: [STRING],
  returns: STRING,
  run: (value) => value.toLowerCase().replace(/(?<![\p{L}\p{N}])\p{L}/gu, (letter) => letter.toUpperCase()),
});

const SPACE = defaulted(STRING, literal(STRING, ' '));

const splitPart = derived({
  ...named('split_part'),
  parameters: [STRING, STRING, INT],
  expand: (args, resolution) => resolution.under({ ansi: false, dialect: 'spark' }).call('split_part', ...args),
});

function quoteLiteral(value: string): string {
  return `${value.includes('\\') ? 'E' : ''}'${value.replace(/['\\]/g, '$&$&')}'`;
}

function quoteIdentifier(name: string): string {
  return /^[a-z_][a-z\d_]*$/.test(name) && !isKeyword(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

function formatted(template: string | null, values: readonly (string | null)[]): string | null {
  let next = 0;
  const substitute = (_: string, position: string | undefined, left: string, width: string, type: string): string => {
    if (type === '%') return type;
    if (!/[sIL]/.test(type)) throw errors.invalidArgumentValue('FORMAT', `format has no specifier %${type}.`);
    next = position === undefined ? next + 1 : Number(position);
    const value = values[next - 1];
    if (value === undefined || (value === null && type === 'I'))
      throw errors.invalidArgumentValue('FORMAT', `format lacks a value for its specifier ${next}.`);
    const piece =
      value === null
        ? type === 'L'
          ? 'NULL'
          : ''
        : type === 'L'
          ? quoteLiteral(value)
          : type === 'I'
            ? quoteIdentifier(value)
            : value;
    return left ? piece.padEnd(Number(width)) : piece.padStart(Number(width));
  };
  return template?.replace(/%(?:(\d+)\$)?(-?)(\d{0,6})(.?)/gs, substitute) ?? null;
}

const formatOnHost = hostFunction({
  parameters: [STRING, arrayType(STRING)],
  returns: STRING,
  seesNulls: true,
  run: formatted,
});

const format = scalar({
  ...named('format'),
  parameters: [STRING, rest('any')],
  coerce: ([template, values], resolution) => [template, ...values.map((value) => asOutput(value, resolution))],
  returns: STRING,
  lower: ([template, values]) => formatOnHost(template, sql`[${join(values)}]`),
});

function quoting(name: string, specifier: string, isStrict: boolean): DerivedFunction {
  return derived({
    ...named(name),
    parameters: ['any'],
    expand: ([given], resolution) =>
      resolution.let(resolution.cast(given, STRING), (value) => {
        const quoted = callPostgres(resolution, 'format', text(specifier), value);
        return isStrict ? resolution.call('when', resolution.call('isnotnull', value), quoted) : quoted;
      }),
  });
}

/** Base64 is broken into lines of 76 characters. */
const encode = scalar({
  ...named('encode'),
  parameters: [BINARY, one(STRING, { constant: 'required' })],
  returns: STRING,
  lower: ([value], { args }) => {
    const form = String(literalValue(args[1]) as string).toLowerCase();
    if (form === 'hex') return sql`lower(hex(${value}))`;
    if (form !== 'base64') throw errors.unsupported(`encode in the format ${form}`);
    return sql`regexp_replace(base64(${value}), '(.{76})', '\\1' || chr(10), 'g')`;
  },
});

export const stringMeanings = [
  concatenation,
  concat,
  concatWs,
  substring,
  splitPart,
  format,
  quoting('quote_ident', '%I', true),
  quoting('quote_literal', '%L', true),
  quoting('quote_nullable', '%L', false),
  native(['strpos', 'position'], sql`strpos`, [STRING, STRING], INT),
  native(['left'], sql`left`, [STRING, INT], STRING),
  native(['right'], sql`right`, [STRING, INT], STRING),
  native(['btrim', 'trim'], sql`trim`, [STRING, SPACE], STRING),
  native(['ltrim'], sql`ltrim`, [STRING, SPACE], STRING),
  native(['rtrim'], sql`rtrim`, [STRING, SPACE], STRING),
  native(['starts_with', '^@'], sql`starts_with`, [STRING, STRING], BOOLEAN),
  native(['chr'], sql`chr`, [INT], STRING),
  scalar({ ...named('initcap'), parameters: [STRING], returns: STRING, lower: ([value]) => initcapOnHost(value) }),
  scalar({
    ...named('to_hex'),
    parameters: ['integral'],
    returns: STRING,
    lower: ([value], { args }) =>
      sql`lower(hex(${args[0].type.kind === 'bigint' ? value : sql`${value}::BIGINT & 4294967295`}))`,
  }),
  encode,
  derived({
    ...named('decode'),
    parameters: [STRING, one(STRING, { constant: 'required' })],
    expand: (args, resolution) => inSpark(resolution).call('to_binary', ...args),
  }),
  derived({ ...named('gen_random_uuid'), parameters: [], expand: (_, resolution) => resolution.call('uuid') }),
];
