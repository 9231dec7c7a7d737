/**
 * Casts from text to numbers and booleans. DuckDB reads more than Spark does (`0x10`, `1_000`, `1e2` as an integer), so
 * it only gets plainly written values, and our own parsers get the rest.
 */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { constant, engineType } from '../../engine/duckdb/representation.js';
import { integer, join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, type SqlError } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  type IntegralKind,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  STRING,
} from '../../types/data-type.js';
import { digitCount } from '../../types/decimal.js';
import { integralValue } from '../../types/number-range.js';
import {
  FALSE_WORDS,
  parseBoolean,
  parseDecimal,
  parseDouble,
  parseExactNumber,
  parseFloat32,
  parseIntegral,
  TRUE_WORDS,
} from '../../types/number-text.js';
import type { Value } from '../../types/value.js';
import { type FastPath, orElseOnHost, orOnHost } from '../fallback.js';
import { isStrict } from './context.js';
import { fromUnscaled } from './numbers.js';

/** Reads a number or a boolean; undefined where the cast gives NULL or fails. */
export function readText(written: string, to: DataType, mode: CastMode): boolean | number | bigint | undefined {
  if (isIntegral(to)) {
    const whole = parseIntegral(written, to.kind, mode === 'legacy');
    return whole === undefined ? undefined : integralValue(whole, to.kind);
  }
  if (to.kind === 'decimal') return parseDecimal(written, to);
  if (to.kind === 'boolean') return parseBoolean(written);
  return to.kind === 'float' ? parseFloat32(written) : parseDouble(written);
}

function readOrFail(written: string, to: DataType, mode: CastMode): Value {
  const value = readText(written, to, mode);
  if (value === undefined && isStrict(mode)) throw unreadable(written, to);
  return value ?? null;
}

function unreadable(written: string, to: DataType): SqlError {
  const exact = to.kind === 'decimal' ? parseExactNumber(written) : undefined;
  if (!exact) return errors.invalidCastInput(written, to);
  const tooLong = digitCount(exact.unscaled) - exact.scale > MAX_DECIMAL_PRECISION;
  return tooLong ? errors.tooManyDigits(written) : errors.decimalOverflow(written, to);
}

function reader(to: DataType): (written: Sql, mode: Sql) => Sql {
  return hostFunction({
    parameters: [STRING, STRING],
    returns: to,
    run: (written: string, mode: CastMode) => readOrFail(written, to, mode),
  });
}

const readBoolean = reader(BOOLEAN);
const readFloat = reader(FLOAT);
const readDouble = reader(DOUBLE);
const INTEGRAL_READERS: Readonly<Record<IntegralKind, ReturnType<typeof reader>>> = {
  tinyint: reader({ kind: 'tinyint' }),
  smallint: reader({ kind: 'smallint' }),
  int: reader(INT),
  bigint: reader(BIGINT),
};

const readUnscaled = hostFunction({
  parameters: [STRING, STRING, INT, INT],
  returns: decimalType(MAX_DECIMAL_PRECISION, 0),
  run: (written: string, mode: CastMode, precision: number, scale: number) =>
    readOrFail(written, decimalType(precision, scale), mode),
});

export function castFromText(value: Sql, to: DataType, mode: CastMode): Sql {
  const how = text(mode);
  if (to.kind === 'boolean') return orOnHost(booleanWords(value), readBoolean(value, how), value);
  const native = sql`TRY_CAST(${value} AS ${engineType(to)})`;
  const where = (conditions: readonly Sql[], host: Sql): Sql =>
    orElseOnHost(
      conditions.map((when) => ({ when, gives: native })),
      host,
      value,
    );
  const matches = (pattern: string): Sql => sql`regexp_full_match(${value}, ${text(pattern)})`;
  if (isIntegral(to)) {
    // Printing the number costs half of what the pattern does, which is left with leading zeros and signs.
    const printsBack = sql`CAST(${native} AS VARCHAR) = ${value}`;
    return where([printsBack, matches('[+-]?[0-9]+')], INTEGRAL_READERS[to.kind](value, how));
  }
  if (to.kind === 'decimal') {
    const unscaled = readUnscaled(value, how, integer(to.precision), integer(to.scale));
    return where([matches('-?[0-9]{1,18}(\\.[0-9]{1,18})?')], fromUnscaled(unscaled, to));
  }
  // After a first digit, the underscore is all that DuckDB's reader of floats takes and Java's does not.
  const startsWithDigit = sql`(${value} >= '0' AND ${value} < ':' OR ${value} >= '-0' AND ${value} < '-:')`;
  const host = (to.kind === 'float' ? readFloat : readDouble)(value, how);
  return where([sql`${startsWithDigit} AND NOT contains(${value}, '_')`], host);
}

function booleanWords(value: Sql): FastPath[] {
  const path = (words: readonly string[], result: boolean): FastPath => ({
    when: sql`list_contains([${join(words.map(text))}], lower(${value}))`,
    gives: constant(BOOLEAN, result),
  });
  return [path(TRUE_WORDS, true), path(FALSE_WORDS, false)];
}
