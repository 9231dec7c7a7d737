/** Errors of dates, times and intervals. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

export const datetimeErrors = {
  invalidTimeZone: entry(
    'INVALID_TIMEZONE',
    '22023',
    (name: string) => `'${name}' is not a time zone. Use a region such as Europe/Oslo, or an offset such as +02:00.`,
  ),
  invalidDatetimeLiteral: entry(
    'INVALID_TYPED_LITERAL',
    '22007',
    (keyword: string, text: string) => `'${text}' is not a valid ${keyword.toUpperCase()}.`,
  ),
  /** `variant` is Spark's sub-condition, such as `INVALID_UNIT`. */
  invalidInterval: (variant: string, reason: string): SqlError =>
    new SqlError(`INVALID_INTERVAL_FORMAT.${variant}`, '22007', reason),
  intervalShape: (text: string, type: DataType): SqlError =>
    new SqlError(
      `INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING${type.kind === 'day_time_interval' ? '_WITH_NOTICE' : ''}`,
      '22007',
      `'${text}' does not have the fields of ${typeSql(type)}. In full they are written 'y-m' and 'd h:m:s.f'.`,
    ),
  intervalFieldRange: entry(
    'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING',
    '22015',
    (text: string) => `A field of the interval '${text}' is out of range.`,
  ),
  intervalOverflow: entry(
    'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
    '22015',
    () => 'The result is out of range for an interval.',
  ),
  intervalOperatorOverflow: entry(
    'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION',
    '22015',
    (safeFunction: string) => `The result is out of range for an interval. ${safeFunction} gives NULL instead.`,
  ),
  calendarIntervalOverflow: entry('ARITHMETIC_OVERFLOW', '22015', () => 'A field of the interval is out of range.'),
  intervalDividedByZero: entry(
    'INTERVAL_DIVIDED_BY_ZERO',
    '22012',
    () => 'An interval was divided by zero. try_divide gives NULL instead.',
  ),
  timeAddedToDate: entry(
    'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION',
    '22008',
    () => 'An interval with hours, minutes or seconds cannot be added to a date. Cast the date to a timestamp first.',
  ),
  datetimeOverflow: entry('DATETIME_OVERFLOW', '22008', (what: string) => `The result is out of range for ${what}.`),
  dateOverflow: entry('ARITHMETIC_OVERFLOW', '22008', () => 'The result is out of range for a date.'),
  datetimeFieldRange: entry(
    'DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION',
    '22008',
    (what: string, fields: string) => `There is no ${what} with the fields ${fields}.`,
  ),
  fractionOfLeapSecond: entry(
    'INVALID_FRACTION_OF_SECOND',
    '22008',
    () => 'The seconds may be exactly 60, which is the next minute, but no more.',
  ),
  finerThanMicroseconds: entry(
    'INVALID_PARAMETER_VALUE.PRECISION',
    '22008',
    (seconds: string) => `${seconds} seconds is not a whole number of microseconds. Round it to six places.`,
  ),
  unknownDayOfWeek: entry(
    'ILLEGAL_DAY_OF_WEEK',
    '22023',
    (name: string) => `'${name}' is not a day of the week. Write it as Mo, Mon or Monday.`,
  ),
  dayCountNotInteger: entry(
    'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER',
    '22023',
    (name: string) => `The second argument of ${name} must be a whole number of days.`,
  ),
  unknownExtractField: entry(
    'INVALID_EXTRACT_FIELD',
    '22023',
    (field: string, type: DataType) => `A value of type ${typeSql(type)} has no field ${field}.`,
  ),
  fieldNotConstant: entry(
    'NON_FOLDABLE_ARGUMENT',
    '42804',
    (name: string) => `The field that ${name} reads must be a constant string.`,
  ),
  sequenceNeverEnds: entry(
    'INVALID_PARAMETER_VALUE.STEP',
    '22023',
    () => 'The step of a sequence must lead from its start towards its stop.',
  ),
  sequenceStepBelowDay: entry(
    'INVALID_PARAMETER_VALUE.STEP',
    '22023',
    () => 'The step of a sequence of dates must be at least a day. Cast them to timestamps for a smaller one.',
  ),
  invalidWindowDuration: entry(
    'CANNOT_PARSE_INTERVAL',
    '22007',
    (duration: string) =>
      `A window cannot have a duration ${duration}. Write one such as '10 minutes', with no months or years.`,
  ),
  cannotParseTimestamp: entry(
    'CANNOT_PARSE_TIMESTAMP',
    '22007',
    (text: string, pattern: string) =>
      `'${text}' is not a real date or time in the pattern '${pattern}'. try_to_timestamp gives NULL instead.`,
  ),
  cannotParseTime: entry(
    'CANNOT_PARSE_TIME',
    '22007',
    (text: string) => `'${text}' cannot be read as a time. try_to_time gives NULL instead.`,
  ),
  invalidPattern: (variant: string, pattern: string, fault: string): SqlError =>
    new SqlError(`INVALID_DATETIME_PATTERN.${variant}`, '22007', `In the datetime pattern '${pattern}', ${fault}.`),
  weekBasedPattern: entry(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
    '22007',
    (pattern: string, letters: string) =>
      `In the datetime pattern '${pattern}', ${letters} counts by weeks. Use y for the year, or extract for week fields.`,
  ),
  legacyPattern: entry(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION',
    '22007',
    (fault: string) => `${fault} Only Spark 2 took this pattern.`,
  ),
};
