/** PostgreSQL's `extract` and `date_trunc`. They work on wall clocks and counts, and so in a session of any zone. */
import { known } from '../../../../../errors/index.js';
import { unitOfField } from '../../../../../functions/postgres/datetime-fields.js';
import {
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  type DecimalType,
  decimalType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../../../../types/data-type.js';
import { UNIT_MICROS } from '../../../../../types/datetime/calendar.js';
import { call, integer, NULL, spark, type SparkSql, text } from '../../../spark-sql.js';
import {
  DAY,
  fieldsOfInterval,
  fromMicros,
  instantAt,
  instantIn,
  type IntervalFields,
  intervalOf,
  microsOf,
  wallClockAt,
  wallClockIn,
  withFields,
} from '../../clocks.js';
import { asType, constant, long } from '../../constants.js';
import { argument, binary, type CallPrinting, type Form, type Forms, typeAt } from '../form.js';

const ZERO = integer(0);
/** The microseconds in each unit that is less than a day. */
const CLOCK_UNITS: Readonly<Record<string, number>> = Object.fromEntries(
  Object.entries(UNIT_MICROS).flatMap(([unit, micros]) => (unit === 'day' ? [] : [[unit, Number(micros)]])),
);
const UNIT_MONTHS: Readonly<Record<string, number>> = {
  millennium: 12_000,
  century: 1200,
  decade: 120,
  year: 12,
  quarter: 3,
  month: 1,
};

export function wallClockOf(value: SparkSql, type: DataType, { settings, printing }: CallPrinting): SparkSql {
  return type.kind === 'timestamp' ? wallClockAt(value, settings, printing) : value;
}

/** Seconds east of Greenwich. */
export function offsetOf(instant: SparkSql, printed: CallPrinting): SparkSql {
  const local = microsOf(wallClockOf(instant, TIMESTAMP, printed), TIMESTAMP_NTZ);
  return spark`((${local} - ${microsOf(instant, TIMESTAMP)}) div 1000000)`;
}

export function calendarField(unit: string, date: SparkSql): SparkSql {
  const year = call('year', date);
  const counted = (years: number): SparkSql =>
    spark`CASE WHEN ${year} > 0 THEN (${year} - 1) div ${integer(years)} + 1 ELSE ${year} div ${integer(years)} - 1 END`;
  const fields: Readonly<Record<string, SparkSql>> = {
    millennium: counted(1000),
    century: counted(100),
    decade: spark`(${year} div 10)`,
    week: call('weekofyear', date),
    dow: spark`(dayofweek(${date}) - 1)`,
    isodow: spark`(weekday(${date}) + 1)`,
    doy: call('dayofyear', date),
    isoyear: spark`extract(YEAROFWEEK FROM ${date})`,
  };
  return fields[unit] ?? call(unit, date);
}

/** The fields from seconds down all count the microseconds of the minute; their types place the point. */
function clockField(unit: string, micros: SparkSql): SparkSql {
  if (unit === 'hour') return spark`(${micros} div 3600000000L)`;
  return unit === 'minute' ? spark`(${micros} div 60000000L % 60)` : spark`(${micros} % 60000000L)`;
}

function intervalField(unit: string, value: SparkSql): SparkSql {
  const { months, days, micros } = fieldsOfInterval(value);
  if (unit === 'epoch') return spark`(${microsOf(value, CALENDAR_INTERVAL)} + ${months} div 12 * 453600000000L)`;
  if (unit in CLOCK_UNITS) return clockField(unit, micros);
  if (unit === 'day') return days;
  if (unit === 'month' || unit === 'quarter')
    return unit === 'month' ? spark`(${months} % 12)` : spark`(${months} % 12 div 3 + 1)`;
  return spark`(${months} div ${integer(known(UNIT_MONTHS[unit]))})`;
}

function unscaledField(unit: string, value: SparkSql, printed: CallPrinting): SparkSql {
  const from = typeAt(printed, 1);
  if (from.kind === 'calendar_interval') return intervalField(unit, value);
  if (unit === 'epoch') return from.kind === 'date' ? spark`(unix_date(${value}) * 86400L)` : microsOf(value, from);
  if (unit === 'timezone') return offsetOf(value, printed);
  if (unit === 'timezone_hour') return spark`(${offsetOf(value, printed)} div 3600)`;
  if (unit === 'timezone_minute') return spark`(${offsetOf(value, printed)} div 60 % 60)`;
  const local = wallClockOf(value, from, printed);
  if (!(unit in CLOCK_UNITS)) return calendarField(unit, asType(local, DATE));
  return clockField(unit, spark`pmod(${microsOf(local, from.kind === 'time' ? from : TIMESTAMP_NTZ)}, ${DAY})`);
}

const extract = binary((_, value, printed) => {
  const { scale } = printed.type as DecimalType;
  const unscaled = asType(unscaledField(unitOfField(argument(printed, 0)), value, printed), decimalType(20, 0));
  return spark`(${unscaled} * ${constant(decimalType(scale + 1, scale), 1n)})`;
});

function truncatedInterval(unit: string, { months, days, micros }: IntervalFields): SparkSql {
  const cut = (count: SparkSql, size: number): SparkSql => spark`(${count} div ${long(size)} * ${long(size)})`;
  if (unit in UNIT_MONTHS)
    return intervalOf({ months: cut(months, known(UNIT_MONTHS[unit])), days: ZERO, micros: ZERO });
  if (unit in CLOCK_UNITS) return intervalOf({ months, days, micros: cut(micros, known(CLOCK_UNITS[unit])) });
  return intervalOf({ months, days: cut(days, unit === 'week' ? 7 : 1), micros: ZERO });
}

function truncatedDate(unit: string, date: SparkSql): SparkSql {
  const years = (UNIT_MONTHS[unit] ?? 0) / 12;
  if (years <= 1) return unit === 'day' ? date : call('trunc', date, text(unit));
  const first = integer(unit === 'decade' ? 0 : 1);
  return spark`make_date(CAST((year(${date}) - ${first}) div ${integer(years)} * ${integer(years)} + ${first} AS INT), 1, 1)`;
}

const dateTrunc: Form = ([, value = NULL, zone], printed) => {
  const { type, settings, printing } = printed;
  const unit = unitOfField(argument(printed, 0));
  if (type.kind === 'calendar_interval') return withFields(value, printing, (each) => truncatedInterval(unit, each));
  const local = zone ? wallClockIn(value, zone) : wallClockOf(value, type, printed);
  const size = CLOCK_UNITS[unit];
  if (size)
    return fromMicros(spark`${microsOf(value, type)} - pmod(${microsOf(local, TIMESTAMP_NTZ)}, ${long(size)})`, type);
  const start = asType(truncatedDate(unit, asType(local, DATE)), TIMESTAMP_NTZ);
  if (type.kind !== 'timestamp') return start;
  return zone ? instantIn(start, zone) : instantAt(start, settings, printing);
};

export const datetimeFieldForms: Forms = { extract, date_trunc: dateTrunc };
