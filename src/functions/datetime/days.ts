/** Functions that count in days and months. */
import { raise } from '../../engine/duckdb/raise.js';
import { constant } from '../../engine/duckdb/representation.js';
import { bind, bindAll, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BOOLEAN, DATE, DOUBLE, INT, isIntegral, STRING, TIMESTAMP } from '../../types/data-type.js';
import { DAY_NAMES, MICROS_PER_SECOND, SECONDS_PER_DAY } from '../../types/datetime/calendar.js';
import { derived, type Resolution, scalar } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { byMeaning, labelAs } from './arguments.js';
import { dateMinusDays, datePlusDays, datePlusMonths, daysBetween } from './datetime-operations.js';
import { bigint, microsOf, sessionZone, startOfDay, wallClockAt, type ZoneSql } from './wall-clock.js';

/** A count of days is no wider than INT. With ANSI off, a string is one only if it is a constant. */
function dayCount(days: Expression, resolution: Resolution): Expression {
  const { type } = days;
  const readsText = type.kind === 'string' && resolution.settings.ansi;
  if (readsText || type.kind === 'void' || (isIntegral(type) && type.kind !== 'bigint'))
    return resolution.cast(days, INT);
  const written = type.kind === 'string' ? literalValue(resolution.fold(days)) : undefined;
  if (written === undefined) throw errors.wrongArgumentType(resolution.name, 2, 'INT', type);
  const count = literalValue(resolution.fold(resolution.cast(literal(STRING, written), INT, 'try'))) ?? null;
  if (count === null && written !== null) throw errors.dayCountNotInteger(resolution.name);
  return literal(INT, count);
}

const dateAdd = derived({
  name: 'date_add',
  aliases: ['dateadd'],
  usage: 'date, days',
  summary: 'Gives the date so many days later. With a unit as its first argument it is `timestampadd`.',
  examples: [{ sql: "date_add('2032-02-27', 3)", result: '2032-03-01' }],
  parameters: [DATE, 'any'],
  label: labelAs('date_add'),
  expand: ([date, days], resolution) => datePlusDays.resolve(date, dayCount(days, resolution), resolution),
});

const dateSub = derived({
  name: 'date_sub',
  usage: 'date, days',
  summary: 'Gives the date so many days earlier.',
  examples: [{ sql: "date_sub('2032-03-01', 1)", result: '2032-02-29' }],
  parameters: [DATE, 'any'],
  expand: ([date, days], resolution) => dateMinusDays.resolve(date, dayCount(days, resolution), resolution),
});

const dateDiff = derived({
  name: 'datediff',
  aliases: ['date_diff'],
  usage: 'end, start',
  summary: 'Counts the days from `start` to `end`. With a unit as its first argument it is `timestampdiff`.',
  examples: [{ sql: "datediff('2032-03-01', '2032-02-01')", result: '29' }],
  parameters: [DATE, DATE],
  expand: ([end, start], resolution) => daysBetween.resolve(end, start, resolution),
});

const addMonths = derived({
  name: 'add_months',
  usage: 'date, months',
  summary: 'Gives the same day so many months later, or the last day of that month if it is shorter.',
  examples: [{ sql: "add_months('2031-12-31', 2)", result: '2032-02-29' }],
  parameters: [DATE, INT],
  expand: ([date, months], resolution) => datePlusMonths.resolve(date, months, resolution),
});

const lastDay = scalar({
  name: 'last_day',
  usage: 'date',
  summary: "Gives the last day of the date's month.",
  examples: [{ sql: "last_day('2100-02-03')", result: '2100-02-28' }],
  parameters: [DATE],
  returns: DATE,
  lower: ([date]) => sql`last_day(${date})`,
});

const WEEKDAYS = Object.fromEntries(
  DAY_NAMES.map((name) => [name, [name.slice(0, 2), name.slice(0, 3), name].map((form) => form.toUpperCase())]),
);

const nextDay = scalar({
  name: 'next_day',
  usage: 'date, day_of_week',
  summary: 'Gives the first later date that falls on a day of the week, written as Fr, Fri or Friday.',
  examples: [{ sql: "next_day('2031-08-14', 'Thu')", result: '2031-08-21' }],
  parameters: [DATE, one(STRING, { constant: 'preferred' })],
  returns: DATE,
  nullable: true,
  lower: ([date, name], { args, settings }) => {
    const next = (day: string): Sql =>
      sql`(${date} + CAST((${integer(DAY_NAMES.indexOf(day) + 7)} - isodow(${date})) % 7 + 1 AS INTEGER))`;
    const failure = raise((show) => errors.unknownDayOfWeek(show(name)));
    const unknown = sql`CASE WHEN ${date} IS NULL THEN ${date} ELSE ${failure} END`;
    return byMeaning(args[1], name, WEEKDAYS, next, settings.ansi ? unknown : constant(DATE, null));
  },
});

/** Months since the year 0. */
export function monthNumber(local: Sql): Sql {
  return sql`(year(${local}) * 12 + month(${local}))`;
}

function secondsIntoMonth(instant: Sql, date: Sql, zone: ZoneSql): Sql {
  const elapsed = sql`(${microsOf(instant)} - ${microsOf(startOfDay(date, zone))}) // ${bigint(MICROS_PER_SECOND)}`;
  return sql`(day(${date}) * ${integer(SECONDS_PER_DAY)} + ${elapsed})`;
}

function exactMonthsBetween(end: Sql, start: Sql, zone: ZoneSql): Sql {
  const dates = [end, start].map((instant) => sql`CAST(${wallClockAt(instant, zone)} AS DATE)`);
  return bindAll(dates, (bound) => {
    const [last, first] = [known(bound[0]), known(bound[1])];
    const whole = sql`day(${last}) = day(${first}) OR (${last} = last_day(${last}) AND ${first} = last_day(${first}))`;
    const seconds = sql`${secondsIntoMonth(end, last, zone)} - ${secondsIntoMonth(start, first, zone)}`;
    const fraction = sql`CASE WHEN ${whole} THEN 0 ELSE CAST(${seconds} AS DOUBLE) / ${integer(31 * SECONDS_PER_DAY)} END`;
    return sql`(${monthNumber(last)} - ${monthNumber(first)} + ${fraction})`;
  });
}

const monthsBetween = scalar({
  name: 'months_between',
  usage: 'end, start[, round]',
  summary:
    'Counts the months from `start` to `end`: a whole number if both are the same day or the last day of their months, ' +
    'else with a fraction of 31 days, rounded to 8 places unless `round` is false.',
  examples: [{ sql: "months_between('2031-08-14', '2031-05-04')", result: '3.32258065' }],
  parameters: [TIMESTAMP, TIMESTAMP, defaulted(BOOLEAN, literal(BOOLEAN, true))],
  returns: DOUBLE,
  lower: ([end, start, rounds], { args, settings }) =>
    bind(exactMonthsBetween(end, start, sessionZone(settings)), (months) => {
      const rounded = sql`(floor(${months} * 1e8 + 0.5) / 1e8)`;
      return literalValue(args[2]) === true
        ? rounded
        : sql`CASE ${rounds} WHEN TRUE THEN ${rounded} WHEN FALSE THEN ${months} END`;
    }),
});

export const dayFunctions = [dateAdd, dateSub, dateDiff, addMonths, lastDay, nextDay, monthsBetween];
