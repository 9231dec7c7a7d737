/** Casts between numbers and timestamps, times and intervals, which count seconds or the interval's last field. */
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { asType, constant, engineType } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { CastMode } from '../../plan/typed/expression.js';
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  type DecimalType,
  INT,
  isFloating,
  isIntegral,
} from '../../types/data-type.js';
import { fitsLong, MICROS_PER_SECOND, UNIT_MICROS } from '../../types/datetime/calendar.js';
import { MAX_TIMESTAMP, MIN_TIMESTAMP } from '../../types/datetime/shift.js';
import { rescale } from '../../types/decimal.js';
import { isInterval } from './arguments.js';
import { type Failure, nullFails } from './failure.js';
import { bigint, floorQuotient, fromMicros, microsOf } from './wall-clock.js';

/** How many of the months or microseconds that hold a value make the unit that a cast counts. */
export function countedUnit(type: DataType): bigint {
  if (type.kind === 'year_month_interval') return type.end === 'year' ? 12n : 1n;
  return type.kind === 'day_time_interval' ? UNIT_MICROS[type.end] : MICROS_PER_SECOND;
}

/** Microseconds as a decimal of seconds. Up to 11 digits, DuckDB keeps it in 64 bits. */
export function decimalSeconds(micros: Sql, digits: 11 | 19): Sql {
  return sql`(CAST(${micros} AS DECIMAL(${integer(digits)},0)) * 0.000001)`;
}

function tryCast(value: Sql, type: DataType): Sql {
  return sql`TRY_CAST(${value} AS ${engineType(type)})`;
}

function overflow(value: Sql, to: DataType): Failure {
  return (show) => errors.castOverflow(show(value), to);
}

function toDecimal(count: Sql, from: DataType, to: DecimalType, fails: boolean): Sql {
  const unit = countedUnit(from);
  const exact = unit === MICROS_PER_SECOND ? decimalSeconds(count, 19) : sql`(${count} // ${integer(unit)})`;
  const rounded = unit === MICROS_PER_SECOND && to.scale < 6 ? sql`round(${exact}, ${integer(to.scale)})` : exact;
  return nullFails(tryCast(rounded, to), [count], fails && ((show) => errors.decimalOverflow(show(exact), to)));
}

/** `value` is repeated. An interval that does not fit fails even with ANSI off. */
export function lowerToNumber(value: Sql, from: DataType, to: DataType, mode: CastMode): Sql {
  if (from.kind === 'date') return constant(to, null);
  const count = isInterval(from) ? value : microsOf(value);
  const fails = mode !== 'try' && (isInterval(from) || mode !== 'legacy');
  if (to.kind === 'boolean') return sql`(${count} <> 0)`;
  if (isFloating(to)) return asType(sql`CAST(${count} AS DOUBLE) / 1e6`, to);
  if (to.kind === 'decimal') return toDecimal(count, from, to, fails);
  const whole = isInterval(from)
    ? sql`(${count} // ${integer(countedUnit(from))})`
    : floorQuotient(count, MICROS_PER_SECOND);
  if (to.kind === 'bigint') return asType(whole, to);
  return nullFails(tryCast(whole, to), [value], fails && overflow(whole, to));
}

const scaleDecimal = genericHostFunction({
  run: (unscaled: bigint, scale: number, unit: bigint, rounds: boolean) => {
    const count = rescale(unscaled * unit, scale, 0, rounds ? 'half-up' : 'down');
    return fitsLong(count) ? count : null;
  },
});

/** A number times a unit as a BIGINT, or NULL where that overflows. `value` is repeated. */
export function countOf(value: Sql, type: DataType, unit: bigint, rounds = false): Sql {
  if (isFloating(type)) return tryCast(sql`trunc(CAST(${value} AS DOUBLE) * ${integer(unit)})`, BIGINT);
  if (type.kind === 'decimal') {
    const signature = { parameters: [type, INT, BIGINT, BOOLEAN], returns: BIGINT };
    return scaleDecimal(signature, value, integer(type.scale), integer(unit), constant(BOOLEAN, rounds));
  }
  if (unit === 1n) return asType(value, BIGINT);
  const most = (2n ** 63n - 1n) / unit;
  const product = sql`CAST(${value} AS BIGINT) * ${bigint(unit)}`;
  return sql`CASE WHEN CAST(${value} AS BIGINT) BETWEEN ${bigint(-most)} AND ${bigint(most)} THEN ${product} END`;
}

/** The timestamp that many microseconds after 1970, or NULL where the engine holds none. */
export function timestampInRange(micros: Sql): Sql {
  return bind(micros, (count) => {
    const inRange = sql`${count} BETWEEN ${bigint(MIN_TIMESTAMP)} AND ${bigint(MAX_TIMESTAMP)}`;
    return sql`CASE WHEN ${inRange} THEN ${fromMicros(count, { kind: 'timestamp' })} END`;
  });
}

function toTimestamp(value: Sql, from: DataType, to: DataType, mode: CastMode): Sql {
  if (from.kind === 'boolean') return fromMicros(asType(value, BIGINT), to);
  if (isIntegral(from) && from.kind !== 'bigint') return fromMicros(sql`${value} * ${bigint(MICROS_PER_SECOND)}`, to);
  const result = timestampInRange(countOf(value, from, MICROS_PER_SECOND));
  if (mode === 'try') return result;
  if (!isFloating(from)) return nullFails(result, [value], overflow(value, to));
  const checked = nullFails(result, [sql`CASE WHEN isfinite(${value}) THEN 1 END`], overflow(value, to));
  return nullFails(checked, [value], mode !== 'legacy' && ((show) => errors.invalidCastInput(show(value), to)));
}

/** `value` is repeated. */
export function lowerFromNumber(value: Sql, from: DataType, to: DataType, mode: CastMode): Sql {
  if (to.kind === 'timestamp') return toTimestamp(value, from, to, mode);
  const count = tryCast(countOf(value, from, countedUnit(to), true), to);
  return nullFails(count, [value], mode !== 'try' && overflow(value, to));
}
