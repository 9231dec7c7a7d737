/** Arithmetic on intervals. Year-month and day-time intervals fail on overflow in either ANSI mode. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType, engineType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known, type SqlError } from '../../errors/index.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  type DataType,
  DAY_TIME_INTERVAL,
  DOUBLE,
  isIntegral,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { fitsInt, fitsLong, MICROS_PER_DAY } from '../../types/datetime/calendar.js';
import { DAY_TIME_UNITS } from '../../types/datetime/interval-format.js';
import { divideRounding, magnitude, powerOfTen } from '../../types/decimal.js';
import { integralRange } from '../../types/number-range.js';
import type { CalendarInterval } from '../../types/value.js';
import { scalar } from '../definition.js';
import { nullFails } from './failure.js';
import { type Operation, operation } from './operation.js';
import { bigint } from './wall-clock.js';

/** Months or microseconds. */
type Count = number | bigint;

/** A result held as `like` is: months as a number, microseconds as a bigint. */
function checkedCount(result: bigint, like: Count, fault: () => SqlError): Count {
  if (typeof like === 'number' ? !fitsInt(Number(result)) : !fitsLong(result)) throw fault();
  return typeof like === 'number' ? Number(result) : result;
}

/** Works in 128 bits, where nothing overflows, and narrows. */
function checkedNative(left: Sql, operator: Sql, right: Sql, type: DataType, fault: SqlError): Sql {
  return nullFails(
    sql`TRY_CAST(CAST(${left} AS HUGEINT) ${operator} ${right} AS ${engineType(type)})`,
    [left, right],
    fault,
  );
}

/** The type with the fields of both. */
function spanningType(left: DataType, right: DataType): DataType {
  if (left.kind === 'day_time_interval' && right.kind === left.kind) {
    const units = DAY_TIME_UNITS.filter((unit) => [left.start, left.end, right.start, right.end].includes(unit));
    return { kind: left.kind, start: known(units[0]), end: known(units.at(-1)) };
  }
  const same = left.kind === 'year_month_interval' && right.kind === left.kind;
  return same && left.start === right.start && left.end === right.end ? left : YEAR_MONTH_INTERVAL;
}

function intervalSum(direction: 1n | -1n): Operation {
  const fault = (): SqlError => errors.intervalOperatorOverflow(direction > 0n ? 'try_add' : 'try_subtract');
  return operation({
    name: direction > 0n ? 'interval + interval' : 'interval - interval',
    returns: spanningType,
    compute: (left: Count, right: Count) => checkedCount(BigInt(left) + direction * BigInt(right), left, fault),
    native: (left, right, { type }) => checkedNative(left, direction > 0n ? sql`+` : sql`-`, right, type, fault()),
  });
}

export const intervalPlus = intervalSum(1n);
export const intervalMinus = intervalSum(-1n);

function widestType({ kind }: DataType): DataType {
  return kind === 'year_month_interval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
}

function roundHalfUp(value: number): bigint {
  if (!Number.isFinite(value)) throw errors.intervalOverflow();
  return BigInt(Math.sign(value) * Math.round(Math.abs(value)));
}

/** The number is a bigint, unscaled if it is a decimal, or a double. */
export const intervalTimes = operation({
  name: 'interval * number',
  returns: widestType,
  compute: (count: Count, factor: Count, { scale = 0 }) => {
    const product =
      typeof factor === 'number'
        ? roundHalfUp(Number(count) * factor)
        : divideRounding(BigInt(count) * factor, powerOfTen(scale));
    return checkedCount(product, count, errors.intervalOverflow);
  },
  native: (count, factor, { args, type }) =>
    isIntegral(args[1].type) ? checkedNative(count, sql`*`, factor, type, errors.intervalOverflow()) : undefined,
});

export const intervalDividedBy = operation({
  name: 'interval / number',
  returns: widestType,
  compute: (count: Count, divisor: Count, { scale = 0 }) => {
    if (Number(divisor) === 0) throw errors.intervalDividedByZero();
    const quotient =
      typeof divisor === 'number'
        ? roundHalfUp(Number(count) / divisor)
        : divideRounding(BigInt(count) * powerOfTen(scale), divisor);
    return checkedCount(quotient, count, () => errors.intervalOperatorOverflow('try_divide'));
  },
});

export const intervalQuotient = operation({
  name: 'interval div interval',
  returns: BIGINT,
  alwaysNullable: true,
  compute: (dividend: Count, divisor: Count, { ansi }) => {
    if (Number(divisor) !== 0) return BigInt.asIntN(64, BigInt(dividend) / BigInt(divisor));
    if (ansi) throw errors.divisionByZero();
    return null;
  },
});

/** Its right operand is -1 to negate, or 1 for the absolute value. */
export const intervalWithSign = operation({
  name: 'interval with sign',
  returns: (type) => type,
  compute: (count: Count, sign: number) =>
    checkedCount(sign < 0 ? -BigInt(count) : magnitude(BigInt(count)), count, errors.intervalOverflow),
  native: (count, sign, { type }) => {
    const { min } = integralRange(type.kind === 'year_month_interval' ? 'int' : 'bigint');
    const overflows = sql`WHEN ${count} = ${bigint(min)} THEN ${raise(errors.intervalOverflow())}`;
    return sql`CASE ${overflows} WHEN ${sign} < 0 THEN -${count} ELSE abs(${count}) END`;
  },
});

export const intervalSign = scalar({
  name: 'interval sign',
  internal: true,
  usage: 'interval',
  summary: 'Gives -1, 0 or 1 by the direction of an interval.',
  examples: [],
  parameters: ['ansi-interval'],
  returns: DOUBLE,
  nullable: true,
  lower: ([count]) => asType(sql`sign(${count})`, DOUBLE),
});

function calendarSum(direction: 1 | -1): Operation {
  return operation({
    name: direction > 0 ? 'calendar + calendar' : 'calendar - calendar',
    returns: CALENDAR_INTERVAL,
    compute: (left: CalendarInterval, right: CalendarInterval, { ansi }) => {
      const months = left.months + direction * right.months;
      const days = left.days + direction * right.days;
      const micros = left.micros + BigInt(direction) * right.micros;
      if (ansi && !(fitsInt(months) && fitsInt(days) && fitsLong(micros))) throw errors.calendarIntervalOverflow();
      return { months: months | 0, days: days | 0, micros: BigInt.asIntN(64, micros) };
    },
  });
}

export const calendarPlus = calendarSum(1);
export const calendarMinus = calendarSum(-1);

/** Java's conversion of a double: towards zero, NaN as zero, and no further than the type goes. */
function saturate(value: number, kind: 'int' | 'bigint', ansi: boolean): bigint {
  const { min, max } = integralRange(kind);
  if (value >= min && value <= max) return BigInt(Math.trunc(value));
  if (ansi) throw errors.calendarIntervalOverflow();
  return value > 0 ? max : value < 0 ? min : 0n;
}

/** A fraction of a month is dropped, and a fraction of a day becomes time. */
function scaleCalendar(interval: CalendarInterval, scale: (field: number) => number, ansi: boolean): CalendarInterval {
  const months = Number(saturate(scale(interval.months), 'int', ansi));
  const days = Number(saturate(scale(interval.days), 'int', ansi));
  const micros = scale(Number(interval.micros)) + Number(MICROS_PER_DAY) * (scale(interval.days) - days);
  return { months, days, micros: saturate(Math.round(micros), 'bigint', false) };
}

export const calendarTimes = operation({
  name: 'calendar * number',
  returns: CALENDAR_INTERVAL,
  alwaysNullable: true,
  compute: (interval: CalendarInterval, factor: number, { ansi }) =>
    scaleCalendar(interval, (field) => field * factor, ansi),
});

export const calendarDividedBy = operation({
  name: 'calendar / number',
  returns: CALENDAR_INTERVAL,
  alwaysNullable: true,
  compute: (interval: CalendarInterval, divisor: number, { ansi }) => {
    if (divisor !== 0) return scaleCalendar(interval, (field) => field / divisor, ansi);
    if (ansi) throw errors.intervalDividedByZero();
    return null;
  },
});

export const intervalOperations = [
  intervalPlus,
  intervalMinus,
  intervalTimes,
  intervalDividedBy,
  intervalQuotient,
  intervalWithSign,
  calendarPlus,
  calendarMinus,
  calendarTimes,
  calendarDividedBy,
].flatMap(({ records }) => records);
