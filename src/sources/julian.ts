/** Spark 2 and Hive counted days before 15 October 1582 in the Julian calendar. Spark 3 keeps their year, month and day. */
import { hostFunction } from '../engine/duckdb/host-call.js';
import { asType, constant } from '../engine/duckdb/representation.js';
import { bind, type Sql, sql } from '../engine/duckdb/sql.js';
import { DATE, type DataType, TIMESTAMP } from '../types/data-type.js';
import { dayOf, daysFromCivil, microsAt, timeOfDay } from '../types/datetime/calendar.js';

const FIRST_GREGORIAN_DAY = daysFromCivil(1582, 10, 15);
/** 1 March of the year 0 in the Julian calendar. Counted from there, a leap day ends every fourth year. */
const JULIAN_MARCH = -719_470;
const DAYS_PER_4_YEARS = 1461;

/** The day that has, in the Gregorian calendar, the date that this one has in the Julian. */
export function fromJulianDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const year = Math.floor((4 * (days - JULIAN_MARCH) + 3) / DAYS_PER_4_YEARS);
  const sinceMarch = days - JULIAN_MARCH - Math.floor((year * DAYS_PER_4_YEARS) / 4);
  return daysFromCivil(year, 3, 1) + sinceMarch;
}

const rebaseDate = hostFunction({ parameters: [DATE], returns: DATE, run: fromJulianDays });
const rebaseTimestamp = hostFunction({
  parameters: [TIMESTAMP],
  returns: TIMESTAMP,
  run: (micros: bigint) => microsAt(fromJulianDays(dayOf(micros)), timeOfDay(micros)),
});

/** For a date or timestamp. */
export function fromJulian(value: Sql, type: DataType): Sql {
  const isDate = type.kind === 'date';
  const first = constant(type, isDate ? FIRST_GREGORIAN_DAY : microsAt(FIRST_GREGORIAN_DAY));
  const rebase = isDate ? rebaseDate : rebaseTimestamp;
  return bind(value, (each) => sql`CASE WHEN ${each} < ${first} THEN ${asType(rebase(each), type)} ELSE ${each} END`);
}
