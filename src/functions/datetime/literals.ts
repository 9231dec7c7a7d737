/** The values of `DATE '…'`, `TIMESTAMP '…'`, `TIME '…'` and `INTERVAL …`. */
import { errors, known, SqlError } from '../../errors/index.js';
import { literal, type Literal } from '../../plan/typed/expression.js';
import type { DatetimeLiteral, IntervalLiteral, IntervalUnit } from '../../plan/unresolved/expression.js';
import {
  type DataType,
  DATE,
  type DayTimeUnit,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { fitsLong, microsAt } from '../../types/datetime/calendar.js';
import { DAY_TIME_UNITS } from '../../types/datetime/interval-format.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../types/datetime/interval-parse.js';
import {
  parseDate,
  parseSpecialValue,
  parseTime,
  parseTimestamp,
  parseTimestampNtz,
  readTimestamp,
  trimControls,
} from '../../types/datetime/parse.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { CalendarInterval, Value } from '../../types/value.js';

/** What the word TIMESTAMP means under `spark.sql.timestampType`. */
export function defaultTimestampType({ conf }: QuerySettings): DataType {
  return conf['spark.sql.timestampType']?.toUpperCase() === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}

function literalType({ keyword, text }: DatetimeLiteral, settings: QuerySettings): DataType {
  if (keyword === 'timestamp') return readTimestamp(text)?.zone ? TIMESTAMP : defaultTimestampType(settings);
  return { date: DATE, time: TIME, timestamp_ltz: TIMESTAMP, timestamp_ntz: TIMESTAMP_NTZ }[keyword];
}

function readDatetime(text: string, { kind }: DataType, settings: QuerySettings, now: bigint): Value | undefined {
  if (kind !== 'date' && kind !== 'timestamp' && kind !== 'timestamp_ntz') return parseTime(text);
  const zone = zoneOf(settings.timeZone);
  const special = parseSpecialValue(text, kind, zone, now);
  if (kind === 'date') return special ?? parseDate(text);
  return special ?? (kind === 'timestamp' ? parseTimestamp(text, zone) : parseTimestampNtz(text));
}

export function resolveDatetimeLiteral(node: DatetimeLiteral, settings: QuerySettings, now: bigint): Literal {
  const type = literalType(node, settings);
  const value = readDatetime(node.text, type, settings, now);
  if (value === undefined) throw errors.invalidDatetimeLiteral(node.keyword, node.text).at(node.span);
  return literal(type, value);
}

function dayTimeField(unit: string): DayTimeUnit {
  return DAY_TIME_UNITS.find((field) => field === unit) ?? (unit === 'week' ? 'day' : 'second');
}

/** The type spans the units that were written. */
function fromUnits({ months, days, micros }: CalendarInterval, units: readonly string[]): Literal {
  const others = units.filter((unit) => unit !== 'year' && unit !== 'month');
  if (others.length === 0) {
    const start = units.includes('year') ? 'year' : 'month';
    return literal({ kind: 'year_month_interval', start, end: units.includes('month') ? 'month' : 'year' }, months);
  }
  if (others.length < units.length) {
    const reason = 'An interval literal cannot mix years or months with smaller units. make_interval can.';
    throw errors.invalidInterval('MIXED_UNITS', reason);
  }
  const fields = DAY_TIME_UNITS.filter((field) => others.some((unit) => dayTimeField(unit) === field));
  const total = microsAt(days) + micros;
  if (!fitsLong(total)) throw errors.intervalOverflow();
  return literal({ kind: 'day_time_interval', start: known(fields[0]), end: known(fields.at(-1)) }, total);
}

function fromParts(parts: readonly { readonly amount: string; readonly unit: IntervalUnit }[]): Literal {
  const text = parts.map(({ amount, unit }) => `${amount} ${unit}`).join(' ');
  const units = parts.map(({ unit }) => unit);
  if (units.includes('nanosecond')) throw errors.invalidInterval('INVALID_UNIT', 'Intervals have no nanoseconds.');
  const interval = parts.some(({ amount }) => /[a-z]/i.test(amount)) ? undefined : parseCalendarInterval(text);
  if (interval) return fromUnits(interval, units);
  const reason = `'${text}' is not an interval. Amounts must be in range, and whole except for seconds.`;
  throw errors.invalidInterval('INVALID_VALUE', reason);
}

function fromRange(text: string, from: IntervalUnit, to: IntervalUnit): Literal {
  if (from === 'year' && to === 'month') {
    return literal(YEAR_MONTH_INTERVAL, parseYearMonthInterval(text, YEAR_MONTH_INTERVAL));
  }
  const [start, end] = DAY_TIME_UNITS.filter((unit) => unit === from || unit === to);
  if (start !== from || end === undefined) {
    throw errors.invalidInterval('UNSUPPORTED_FROM_TO_EXPRESSION', `No interval runs from ${from} to ${to}.`);
  }
  const type = { kind: 'day_time_interval', start, end } as const;
  return literal(type, parseDayTimeInterval(text, type));
}

function negateText(text: string): string {
  return text.startsWith('-') ? text.slice(1) : `-${text.replace(/^\+/, '')}`;
}

function fromText(text: string): Literal {
  const interval = parseCalendarInterval(text);
  if (!interval) throw errors.invalidDatetimeLiteral('interval', text);
  const words = text.toLowerCase().match(/[a-z]+/g) ?? [];
  const units = words.filter((word) => word !== 'interval').map((word) => word.replace(/s$/, ''));
  return fromUnits(interval, units);
}

export function resolveIntervalLiteral({ form, span }: IntervalLiteral): Literal {
  try {
    if (form.kind === 'units') return fromParts(form.parts);
    if (form.kind === 'text') return fromText(form.text);
    return fromRange(form.negated ? negateText(trimControls(form.text)) : form.text, form.from, form.to);
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
}
