/** The functions that read one field of a date or a clock, such as `year` and `minute`. */
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import type { Expression } from '../../plan/typed/expression.js';
import { DATE, INT, STRING } from '../../types/data-type.js';
import { scalar, type ScalarFunction } from '../definition.js';
import { localValue } from './wall-clock.js';

/** Each reads a DATE and gives a BIGINT. */
export const DATE_FIELDS = {
  year: (date) => sql`year(${date})`,
  quarter: (date) => sql`quarter(${date})`,
  month: (date) => sql`month(${date})`,
  day: (date) => sql`day(${date})`,
  dayofyear: (date) => sql`dayofyear(${date})`,
  weekofyear: (date) => sql`week(${date})`,
  yearofweek: (date) => sql`isoyear(${date})`,
  dayofweek: (date) => sql`(dayofweek(${date}) + 1)`,
  dayofweek_iso: (date) => sql`isodow(${date})`,
  weekday: (date) => sql`(isodow(${date}) - 1)`,
} satisfies Record<string, (date: Sql) => Sql>;

/** Each reads a TIME or a wall clock and gives a BIGINT. */
export const CLOCK_FIELDS = {
  hour: (clock) => sql`hour(${clock})`,
  minute: (clock) => sql`minute(${clock})`,
  second: (clock) => sql`second(${clock})`,
} satisfies Record<string, (clock: Sql) => Sql>;

function dateField(name: keyof typeof DATE_FIELDS, summary: string, result: string, alias?: string): ScalarFunction {
  return scalar({
    name,
    aliases: alias ? [alias] : [],
    usage: 'date',
    summary,
    examples: [{ sql: `${name}(DATE '2031-08-14')`, result }],
    parameters: [DATE],
    returns: INT,
    lower: ([date]) => asType(DATE_FIELDS[name](date), INT),
  });
}

/** Spark marks a field of a TIME as nullable whatever its argument is. */
export function clockFieldIsNullable({ nullable, type }: Expression): boolean {
  return nullable || type.kind === 'time';
}

function clockField(name: keyof typeof CLOCK_FIELDS, summary: string, result: string): ScalarFunction {
  return scalar({
    name,
    usage: 'timestamp or time',
    summary,
    examples: [{ sql: `${name}(TIMESTAMP '2031-08-14 17:05:42.9')`, result }],
    parameters: [{ arity: 'one', accepts: ['any-timestamp', 'time'] }],
    returns: INT,
    nullable: ([value]) => clockFieldIsNullable(value),
    lower: ([value], { args, settings }) => asType(CLOCK_FIELDS[name](localValue(value, args[0].type, settings)), INT),
  });
}

const dayname = scalar({
  name: 'dayname',
  usage: 'date',
  summary: 'Gives the first three letters of the English name of the day of the week.',
  examples: [{ sql: "dayname(DATE '2031-08-14')", result: 'Thu' }],
  parameters: [DATE],
  returns: STRING,
  lower: ([date]) => sql`left(dayname(${date}), 3)`,
});

const monthname = scalar({
  name: 'monthname',
  usage: 'date',
  summary: 'Gives the first three letters of the English name of the month.',
  examples: [{ sql: "monthname(DATE '2031-08-14')", result: 'Aug' }],
  parameters: [DATE],
  returns: STRING,
  lower: ([date]) => sql`left(monthname(${date}), 3)`,
});

export const fieldFunctions = [
  dateField('year', 'Gives the year. The year before 1 is 0.', '2031'),
  dateField('quarter', 'Gives the quarter of the year, from 1 to 4.', '3'),
  dateField('month', 'Gives the month, from 1 to 12.', '8'),
  dateField('day', 'Gives the day of the month.', '14', 'dayofmonth'),
  dateField('dayofyear', 'Gives the day of the year, from 1 to 366.', '226'),
  dateField('weekofyear', 'Gives the ISO week: weeks begin on Monday, and week 1 holds 4 January.', '33'),
  dateField('dayofweek', 'Gives the day of the week, from 1 for Sunday to 7 for Saturday.', '5'),
  dateField('weekday', 'Gives the day of the week, from 0 for Monday to 6 for Sunday.', '3'),
  clockField('hour', 'Gives the hour, from 0 to 23.', '17'),
  clockField('minute', 'Gives the minute of the hour.', '5'),
  clockField('second', 'Gives the whole seconds of the minute.', '42'),
  dayname,
  monthname,
];
