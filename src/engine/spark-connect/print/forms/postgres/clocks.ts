/** PostgreSQL's dates, times and intervals. They work on wall clocks and counts, and so in a session of any zone. */
import { errors, known } from '../../../../../errors/index.js';
import { unitOfField } from '../../../../../functions/postgres/datetime-fields.js';
import { literalValue } from '../../../../../plan/typed/expression.js';
import * as types from '../../../../../types/data-type.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  DOUBLE,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../../../../types/data-type.js';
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
} from '../../clocks.js';
import { asType, constant, long } from '../../constants.js';
import { bound } from '../../sharing.js';
import { argument, binary, type CallPrinting, type Form, type Forms, typeAt, unary } from '../form.js';

const ZERO = integer(0);
const UNIT_MICROS: Readonly<Record<string, number>> = {
  hour: 3.6e9,
  minute: 6e7,
  second: 1e6,
  millisecond: 1e3,
  microsecond: 1,
};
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
  if (unit in UNIT_MICROS) return clockField(unit, micros);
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
  if (!(unit in UNIT_MICROS)) return calendarField(unit, asType(local, DATE));
  return clockField(unit, spark`pmod(${microsOf(local, from.kind === 'time' ? from : TIMESTAMP_NTZ)}, ${DAY})`);
}

const extract = binary((_, value, printed) => {
  const { scale } = printed.type as types.DecimalType;
  const unscaled = asType(unscaledField(unitOfField(argument(printed, 0)), value, printed), types.decimalType(20, 0));
  return spark`(${unscaled} * ${constant(types.decimalType(scale + 1, scale), 1n)})`;
});

function truncatedInterval(unit: string, value: SparkSql): SparkSql {
  const { months, days, micros } = fieldsOfInterval(value);
  const cut = (count: SparkSql, size: number): SparkSql => spark`(${count} div ${long(size)} * ${long(size)})`;
  if (unit in UNIT_MONTHS)
    return intervalOf({ months: cut(months, known(UNIT_MONTHS[unit])), days: ZERO, micros: ZERO });
  if (unit in UNIT_MICROS) return intervalOf({ months, days, micros: cut(micros, known(UNIT_MICROS[unit])) });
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
  if (type.kind === 'calendar_interval') return truncatedInterval(unit, value);
  const local = zone ? wallClockIn(value, zone) : wallClockOf(value, type, printed);
  const size = UNIT_MICROS[unit];
  if (size)
    return fromMicros(spark`${microsOf(value, type)} - pmod(${microsOf(local, TIMESTAMP_NTZ)}, ${long(size)})`, type);
  const start = asType(truncatedDate(unit, asType(local, DATE)), TIMESTAMP_NTZ);
  if (type.kind !== 'timestamp') return start;
  return zone ? instantIn(start, zone) : instantAt(start, settings, printing);
};

/** Whole days and the rest. */
function daysAndTime(micros: SparkSql): SparkSql {
  return intervalOf({ months: ZERO, days: spark`${micros} div ${DAY}`, micros: spark`(${micros} % ${DAY})` });
}

/** Subtracts field by field, borrowing the days of the earlier date's month. */
const age = binary((end, start, { printing }) =>
  bound(call('greatest', end, start), printing, (late) =>
    bound(call('least', end, start), printing, (early) => {
      const gap = (field: (clock: SparkSql) => SparkSql): SparkSql => spark`(${field(late)} - ${field(early)})`;
      const of =
        (name: string) =>
        (clock: SparkSql): SparkSql =>
          call(name, asType(clock, DATE));
      const time = gap((clock) => spark`pmod(${microsOf(clock, TIMESTAMP_NTZ)}, ${DAY})`);
      const days = spark`(${gap(of('day'))} - IF(${time} < 0, 1, 0))`;
      const interval = intervalOf({
        months: spark`${gap(of('year'))} * 12 + ${gap(of('month'))} - IF(${days} < 0, 1, 0)`,
        days: spark`${days} + IF(${days} < 0, day(${of('last_day')(early)}), 0)`,
        micros: spark`pmod(${time}, ${DAY})`,
      });
      return bound(
        interval,
        printing,
        (span) => spark`CASE WHEN ${end} < ${start} THEN -${span} WHEN ${end} >= ${start} THEN ${span} END`,
      );
    }),
  ),
);

const roundSeconds = binary((value, _, printed) => {
  const unit = 10n ** BigInt(Math.max(6 - Number(literalValue(argument(printed, 1))), 0));
  const rounded = (micros: SparkSql): SparkSql =>
    spark`(${micros} + ${long(unit / 2n)} - pmod(${micros} + ${long(unit / 2n)}, ${long(unit)}))`;
  if (printed.type.kind !== 'calendar_interval')
    return fromMicros(rounded(microsOf(value, printed.type)), printed.type);
  const fields = fieldsOfInterval(value);
  return intervalOf({ ...fields, micros: rounded(fields.micros) });
});

/** A fraction of a month becomes days, and a fraction of a day becomes time. */
function scaled(
  { months, days, micros }: IntervalFields,
  scale: (count: SparkSql) => SparkSql,
  { printing }: CallPrinting,
): SparkSql {
  const toMicro = (value: SparkSql): SparkSql => spark`(floor(${value} * 1e6D + 0.5D) / 1e6D)`;
  const whole = (value: SparkSql): SparkSql => asType(value, BIGINT);
  return bound(toMicro(spark`${scale(months)} % 1 * 30`), printing, (spilled) =>
    bound(toMicro(spark`(${scale(days)} % 1 + ${spilled} % 1) * 86400`), printing, (seconds) =>
      intervalOf({
        months: whole(scale(months)),
        days: spark`${whole(scale(days))} + ${whole(spilled)} + ${whole(spark`${seconds} / 86400`)}`,
        micros: spark`floor(${scale(micros)} + ${seconds} % 86400 * 1e6D + 0.5D)`,
      }),
    ),
  );
}

const intervalTimes = binary((interval, factor, printed) => {
  const { months, days, micros } = fieldsOfInterval(interval);
  if (!types.isIntegral(typeAt(printed, 1)))
    return scaled({ months, days, micros }, (count) => spark`(${count} * ${asType(factor, DOUBLE)})`, printed);
  const times = (count: SparkSql): SparkSql => spark`(${count} * ${asType(factor, BIGINT)})`;
  return intervalOf({ months: times(months), days: times(days), micros: times(micros) });
});

const intervalOver = binary((interval, divisor, printed) => {
  const quotient = scaled(fieldsOfInterval(interval), (count) => spark`(${count} / ${divisor})`, printed);
  return spark`CASE WHEN ${divisor} = 0 AND ${interval} IS NOT NULL THEN ${printed.printing.raise(errors.divisionByZero)} ELSE ${quotient} END`;
});

function justify(hours: boolean, days: boolean): Form {
  return unary((interval, { printing }) => {
    const fields = fieldsOfInterval(interval);
    const sum = spark`((${days ? fields.months : ZERO} * 30L + ${fields.days}) * ${DAY} + ${hours ? fields.micros : ZERO})`;
    return bound(sum, printing, (total) => {
      const [wholeDays, micros] = [spark`(${total} div ${DAY})`, hours ? spark`(${total} % ${DAY})` : fields.micros];
      return intervalOf(
        days
          ? { months: spark`${wholeDays} div 30`, days: spark`${wholeDays} % 30`, micros }
          : { months: fields.months, days: wholeDays, micros },
      );
    });
  });
}

/** Each step is taken from the one before, as in PostgreSQL, where a short month pulls the later ones back. */
const series: Form = ([start = NULL, stop = NULL, step = integer(1)], printed) => {
  const { printing, settings } = printed;
  const type = typeAt(printed, 0);
  const zeroStep = printing.raise(() =>
    errors.invalidArgumentValue('STEP', 'The step of generate_series cannot be zero.'),
  );
  const guarded = (stride: SparkSql, values: SparkSql): SparkSql =>
    spark`CASE WHEN ${stride} = 0 THEN ${zeroStep} WHEN IF(${stride} > 0, ${start} > ${stop}, ${start} < ${stop}) THEN array() ELSE ${values} END`;
  if (types.isIntegral(type)) return guarded(step, call('sequence', start, stop, step));
  const { months, days, micros } = fieldsOfInterval(step);
  const [item, list, count] = ['item', 'list', 'count'].map((name) => printing.newName(name)) as [
    SparkSql,
    SparkSql,
    SparkSql,
  ];
  const [first, last] = [wallClockOf(start, type, printed), wallClockOf(stop, type, printed)];
  const evenly = (from: SparkSql, to: SparkSql, kind: DataType): SparkSql =>
    spark`transform(sequence(${microsOf(from, kind)}, ${microsOf(to, kind)}, ${microsOf(step, CALENDAR_INTERVAL)}), ${item} -> ${fromMicros(item, kind)})`;
  const most = spark`CAST(abs(months_between(${asType(last, DATE)}, ${asType(first, DATE)}) / ${months}) * 1.2D AS INT) + 2`;
  const walked = spark`aggregate(sequence(1, ${most}), array(${first}), (${list}, ${count}) -> array_append(${list}, element_at(${list}, -1) + ${step}))`;
  const monthly = spark`filter(${walked}, ${item} -> ${item} BETWEEN least(${first}, ${last}) AND greatest(${first}, ${last}))`;
  const clocks = spark`CASE WHEN ${months} = 0 THEN ${evenly(first, last, TIMESTAMP_NTZ)} ELSE ${monthly} END`;
  const onClocks =
    type.kind === 'timestamp' ? spark`transform(${clocks}, ${item} -> ${instantAt(item, settings, printing)})` : clocks;
  const values = spark`CASE WHEN ${months} = 0 AND ${days} = 0 THEN ${evenly(start, stop, type)} ELSE ${onClocks} END`;
  return guarded(spark`((${months} * 30L + ${days}) * ${DAY} + ${micros})`, values);
};

export const clockForms: Forms = {
  extract,
  date_trunc: dateTrunc,
  timezone: binary((zone, value, { type }) =>
    type.kind === 'timestamp' ? instantIn(value, zone) : wallClockIn(value, zone),
  ),
  age,
  date_bin: ([stride = NULL, value = NULL, origin = NULL], { type }) =>
    fromMicros(
      spark`${microsOf(value, type)} - pmod(${microsOf(value, type)} - ${microsOf(origin, type)}, ${stride})`,
      type,
    ),
  'round seconds': roundSeconds,
  'time of day': unary((value, { type }) => fromMicros(microsOf(value, TIMESTAMP_NTZ), type)),
  'as interval': unary((value, printed) => {
    const from = typeAt(printed, 0);
    if (from.kind === 'day_time_interval') return daysAndTime(microsOf(value, from));
    return intervalOf({ months: spark`${value} div INTERVAL '1' MONTH`, days: ZERO, micros: ZERO });
  }),
  'interval length': unary((value) => microsOf(value, CALENDAR_INTERVAL)),
  elapsed: binary((end, start, printed) =>
    daysAndTime(spark`(${microsOf(end, typeAt(printed, 0))} - ${microsOf(start, typeAt(printed, 1))})`),
  ),
  'clock + interval': binary((clock, interval, { type }) =>
    type.kind === 'time'
      ? fromMicros(spark`${microsOf(clock, type)} + ${fieldsOfInterval(interval).micros}`, type)
      : spark`(${clock} + ${interval})`,
  ),
  'date + time': binary((date, time, { type }) =>
    fromMicros(spark`${microsOf(date, DATE)} + ${microsOf(time, types.TIME)}`, type),
  ),
  'interval *': intervalTimes,
  'interval /': intervalOver,
  justify_hours: justify(true, false),
  justify_days: justify(false, true),
  justify_interval: justify(true, true),
  series,
};
