/** Functions that add or count a unit given by name: `timestampadd`, `timestampdiff` and `time_diff`. */
import { raise } from '../../engine/duckdb/raise.js';
import { bind, bindAll, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { BIGINT, type DataType, STRING, TIMESTAMP } from '../../types/data-type.js';
import { microsAt, UNIT_MICROS } from '../../types/datetime/calendar.js';
import { checkedTimestamp, shiftTimestamp } from '../../types/datetime/shift.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { CalendarInterval } from '../../types/value.js';
import { derived, scalar } from '../definition.js';
import { one } from '../signature.js';
import { byMeaning } from './arguments.js';
import { ORDINARY_MICROS, shiftWallClock } from './datetime-operations.js';
import { monthNumber } from './days.js';
import { type Operation, operation } from './operation.js';
import { bigint, fromMicros, microsOf, sessionZone, wallClockAt } from './wall-clock.js';

/** Each unit is a number of months, of days or of microseconds. */
const UNITS: ReadonlyMap<string, CalendarInterval> = new Map(
  Object.entries({
    YEAR: { months: 12 },
    QUARTER: { months: 3 },
    MONTH: { months: 1 },
    WEEK: { days: 7 },
    DAY: { days: 1 },
    HOUR: { micros: UNIT_MICROS.hour },
    MINUTE: { micros: UNIT_MICROS.minute },
    SECOND: { micros: UNIT_MICROS.second },
    MILLISECOND: { micros: UNIT_MICROS.millisecond },
    MICROSECOND: { micros: UNIT_MICROS.microsecond },
  }).map(([name, size]) => [name, { months: 0, days: 0, micros: 0n, ...size }]),
);

function unitName(unit: Expression, ...extra: readonly string[]): string {
  const written = literalValue(unit);
  const name = typeof written === 'string' ? written.toUpperCase() : 'NULL';
  if (UNITS.has(name) || extra.includes(name)) return name;
  throw errors.invalidArgumentValue('DATETIME_UNIT', `${name} is not one of ${[...UNITS.keys()].join(', ')}.`);
}

/** Up to this many of any unit stay in range from an ordinary timestamp. */
const ORDINARY_AMOUNT = 100_000;

function nativeShift(instant: Sql, amount: Sql, unit: CalendarInterval, type: DataType, settings: QuerySettings): Sql {
  if (unit.micros !== 0n) return fromMicros(sql`${microsOf(instant)} + ${amount} * ${bigint(unit.micros)}`, type);
  const count = sql`CAST(${amount} * ${integer(unit.months + unit.days)} AS INTEGER)`;
  return shiftWallClock(instant, unit.months === 0 ? sql`to_days(${count})` : sql`to_months(${count})`, type, settings);
}

function unitShift(name: string, unit: CalendarInterval): Operation {
  const ordinary = unit.micros === 0n ? BigInt(ORDINARY_AMOUNT) : ORDINARY_MICROS / unit.micros;
  return operation({
    name: `timestamp + ${name.toLowerCase()} units`,
    returns: (type) => type,
    compute: (instant: bigint, amount: bigint, { zone }) => {
      if (unit.micros === 0n && BigInt.asIntN(32, amount) !== amount) throw errors.datetimeOverflow('a timestamp');
      const span = {
        months: unit.months * Number(amount),
        days: unit.days * Number(amount),
        micros: unit.micros * amount,
      };
      return checkedTimestamp(shiftTimestamp(instant, span, zone));
    },
    native: (instant, amount, { type, settings }) => nativeShift(instant, amount, unit, type, settings),
    nativeWhen: (_, amount) => sql`${amount} BETWEEN ${bigint(-ordinary)} AND ${bigint(ordinary)}`,
  });
}

const UNIT_SHIFTS = new Map([...UNITS].map(([name, unit]) => [name, unitShift(name, unit)]));

const timestampAdd = derived({
  name: 'timestampadd',
  usage: 'unit, amount, timestamp',
  summary:
    'Adds so many of a unit, from MICROSECOND to YEAR, written without quotes. Days and larger units keep the time of day; ' +
    'smaller ones are elapsed time.',
  examples: [{ sql: "timestampadd(QUARTER, 2, TIMESTAMP '2031-08-31 09:00:00')", result: '2032-02-29 09:00:00' }],
  parameters: [one(STRING, { constant: 'required' }), BIGINT, 'any-timestamp'],
  expand: ([unit, amount, timestamp], resolution) => {
    const name = unitName(unit, 'DAYOFYEAR');
    return known(UNIT_SHIFTS.get(name === 'DAYOFYEAR' ? 'DAY' : name)).resolve(timestamp, amount, resolution);
  },
});

/** Java's rule: the last day counts only once the start's time of day is reached, and the month once its day is. */
function wholeMonths(start: Sql, end: Sql): Sql {
  const partial = (order: Sql): Sql =>
    sql`CAST(${start} ${order} ${end} AND CAST(${end} AS TIME) ${order} CAST(${start} AS TIME) AS INTEGER)`;
  const position = (date: Sql): Sql => sql`(${monthNumber(date)} * 32 + day(${date}))`;
  const lastDay = sql`CAST(${end} AS DATE) - ${partial(sql`<`)} + ${partial(sql`>`)}`;
  return bind(lastDay, (last) => sql`((${position(last)} - ${position(start)}) // 32)`);
}

const timestampDiff = scalar({
  name: 'timestampdiff',
  usage: 'unit, start, end',
  summary: "Counts whole units, from MICROSECOND to YEAR, between what the session's clocks show at two timestamps.",
  examples: [{ sql: "timestampdiff(MONTH, DATE '2031-05-15', DATE '2031-08-14')", result: '2' }],
  parameters: [one(STRING, { constant: 'required' }), TIMESTAMP, TIMESTAMP],
  returns: BIGINT,
  lower: ([, ...instants], { args, settings }) => {
    const { months, days, micros } = known(UNITS.get(unitName(args[0])));
    const locals = instants.map((instant) => wallClockAt(instant, sessionZone(settings)));
    return bindAll(locals, (bound) => {
      const [start, end] = [known(bound[0]), known(bound[1])];
      if (months > 0) return sql`(${wholeMonths(start, end)} // ${integer(months)})`;
      return sql`((${microsOf(end)} - ${microsOf(start)}) // ${bigint(microsAt(days) + micros)})`;
    });
  },
});

const TIME_UNITS = {
  hour: ['HOUR'],
  minute: ['MINUTE'],
  second: ['SECOND'],
  millisecond: ['MILLISECOND'],
  microsecond: ['MICROSECOND'],
} as const;

/** SQL by the microseconds in the unit of a function on times. An unknown unit fails unless `value` is NULL. */
export function byTimeUnit(unit: Expression, name: Sql, value: Sql, lower: (micros: bigint) => Sql): Sql {
  const units = Object.values(TIME_UNITS).join(', ');
  const failure = raise((show) => errors.invalidArgumentValue('TIME_UNIT', `${show(name)} is not one of ${units}.`));
  const unknown = sql`CASE WHEN ${value} IS NULL THEN ${value} ELSE ${failure} END`;
  return byMeaning(unit, name, TIME_UNITS, (meaning) => lower(UNIT_MICROS[meaning]), unknown);
}

const timeDiff = scalar({
  name: 'time_diff',
  usage: 'unit, start, end',
  summary: "Counts whole units, from 'MICROSECOND' to 'HOUR', between two times of day.",
  examples: [{ sql: "time_diff('MINUTE', TIME '08:15:30', TIME '09:00:00')", result: '44' }],
  parameters: [one(STRING, { constant: 'preferred' }), 'time', 'time'],
  returns: BIGINT,
  nullable: true,
  lower: ([name, start, end], { args }) => {
    const elapsed = sql`(${microsOf(end)} - ${microsOf(start)})`;
    return byTimeUnit(args[0], name, elapsed, (unit) => sql`(${elapsed} // ${bigint(unit)})`);
  },
});

export const unitFunctions = [
  timestampAdd,
  timestampDiff,
  timeDiff,
  ...[...UNIT_SHIFTS.values()].flatMap(({ records }) => records),
];
