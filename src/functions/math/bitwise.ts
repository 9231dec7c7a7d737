/** Operators and functions on the bits of integers. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BIGINT, BOOLEAN, type DataType, INT, isIntegral, TINYINT } from '../../types/data-type.js';
import { INTEGRAL_BITS } from '../../types/number-range.js';
import { wrapToIntegral } from '../casts/numbers.js';
import { type Example, scalar, type ScalarFunction } from '../definition.js';
import { castBoth, infixLabel, operandMismatch, operandType, readTextOperands } from '../operators/operands.js';
import { one } from '../signature.js';

function combine(name: string, summary: string, example: Example, lower: (a: Sql, b: Sql) => Sql): ScalarFunction {
  return scalar({
    name,
    usage: 'left, right',
    summary,
    examples: [example],
    parameters: ['any', 'any'],
    coerce: (args, resolution) => {
      const pair = readTextOperands(args, resolution);
      const common = operandType(pair, resolution.settings);
      const type = common?.kind === 'void' ? INT : common;
      if (!type || !isIntegral(type)) throw operandMismatch(pair, resolution);
      return castBoth(pair, type, resolution);
    },
    returns: ([left]) => left.type,
    commutative: true,
    label: infixLabel(name),
    lower: ([a, b]) => lower(a, b),
  });
}

const invert = scalar({
  name: '~',
  usage: 'integer',
  summary: 'Flips every bit.',
  examples: [{ sql: '~5', result: '-6' }],
  parameters: ['integral'],
  returns: ([value]) => value.type,
  label: ([value]) => `~${value}`,
  lower: ([value]) => sql`(~ ${value})`,
});

function bitsOf(type: DataType): number {
  return isIntegral(type) ? INTEGRAL_BITS[type.kind] : 0;
}

type Shift = (value: Sql, places: Sql, kind: 'int' | 'bigint') => Sql;

/** The bits as a number that is never negative, in a type with room to shift them: DuckDB shifts nothing else left. */
function unsigned(value: Sql, kind: 'int' | 'bigint'): Sql {
  return kind === 'int'
    ? sql`(CAST(${value} AS BIGINT) & 4294967295)`
    : sql`(CAST(${value} AS HUGEINT) & 18446744073709551615)`;
}

/** As in Java, only the low five or six bits of the distance count. */
function shift(names: readonly [string, string], summary: string, example: Example, lower: Shift): ScalarFunction {
  const [name, symbol] = names;
  return scalar({
    name,
    aliases: [symbol],
    usage: 'integer, places',
    summary,
    examples: [example],
    parameters: [one([INT, BIGINT]), INT],
    returns: ([value]) => value.type,
    label: (labels, { name: called }) =>
      called === symbol ? infixLabel(symbol)(labels) : `${name}(${labels.join(', ')})`,
    lower: ([value, places], { type }) =>
      lower(value, sql`(${places} & ${integer(bitsOf(type) - 1)})`, type.kind === 'int' ? 'int' : 'bigint'),
  });
}

const bitCount = scalar({
  name: 'bit_count',
  usage: 'integer',
  summary: 'The number of bits that are set, once the value is widened to 64 bits.',
  examples: [{ sql: 'bit_count(13)', result: '3' }],
  parameters: ['any'],
  coerce: ([value], resolution) => {
    if (isIntegral(value.type) || value.type.kind === 'boolean') return [value];
    if (value.type.kind === 'void') return [resolution.cast(value, BOOLEAN)];
    throw errors.wrongArgumentType(resolution.name, 1, 'an integer or a BOOLEAN', value.type);
  },
  returns: INT,
  lower: ([value]) => asType(sql`bit_count(${asType(value, BIGINT)})`, INT),
});

const bitGet = scalar({
  name: 'bit_get',
  aliases: ['getbit'],
  usage: 'integer, position',
  summary: 'The bit at a position, where 0 is the lowest.',
  examples: [{ sql: 'bit_get(12, 3)', result: '1' }],
  parameters: ['integral', INT],
  returns: TINYINT,
  lower: ([value, position], { args }) => {
    const last = bitsOf(args[0].type) - 1;
    const failure = raise((show) =>
      errors.invalidArgumentValue(
        'BIT_POSITION_RANGE',
        `The position must be from 0 to ${last}, not ${show(position)}.`,
      ),
    );
    const outside = sql`${position} NOT BETWEEN 0 AND ${integer(last)} AND ${value} IS NOT NULL`;
    return sql`CASE WHEN ${outside} THEN ${failure} ELSE ${asType(sql`(${value} >> ${position}) & 1`, TINYINT)} END`;
  },
});

export const bitwiseFunctions = [
  combine(
    '&',
    'The bits that are set in both integers.',
    { sql: '12 & 10', result: '8' },
    (a, b) => sql`(${a} & ${b})`,
  ),
  combine(
    '|',
    'The bits that are set in either integer.',
    { sql: '12 | 10', result: '14' },
    (a, b) => sql`(${a} | ${b})`,
  ),
  combine(
    '^',
    'The bits that are set in exactly one of two integers.',
    { sql: '12 ^ 10', result: '6' },
    (a, b) => sql`xor(${a}, ${b})`,
  ),
  invert,
  shift(
    ['shiftleft', '<<'],
    'Moves the bits left, dropping those that leave.',
    { sql: 'shiftleft(3, 31)', result: '-2147483648' },
    (value, places, kind) => wrapToIntegral(sql`(${unsigned(value, kind)} << ${places})`, kind),
  ),
  shift(
    ['shiftright', '>>'],
    'Moves the bits right, keeping the sign.',
    { sql: 'shiftright(-20, 2)', result: '-5' },
    (value, places) => sql`(${value} >> ${places})`,
  ),
  shift(
    ['shiftrightunsigned', '>>>'],
    'Moves the bits right, filling with zeros.',
    { sql: 'shiftrightunsigned(-1, 28)', result: '15' },
    (value, places, kind) => wrapToIntegral(sql`(${unsigned(value, kind)} >> ${places})`, kind),
  ),
  bitCount,
  bitGet,
];
