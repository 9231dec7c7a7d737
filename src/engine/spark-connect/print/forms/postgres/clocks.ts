/** PostgreSQL's intervals, and its arithmetic on dates and times. */
import { errors } from '../../../../../errors/index.js';
import { literalValue } from '../../../../../plan/typed/expression.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DATE,
  DOUBLE,
  isIntegral,
  TIME,
  TIMESTAMP_NTZ,
} from '../../../../../types/data-type.js';
import { call, integer, NULL, spark, type SparkSql } from '../../../spark-sql.js';
import {
  DAY,
  fieldsOfInterval,
  fromMicros,
  instantIn,
  type IntervalFields,
  intervalOf,
  microsOf,
  wallClockIn,
  withFields,
} from '../../clocks.js';
import { asType, long } from '../../constants.js';
import { bound } from '../../sharing.js';
import { argument, binary, type CallPrinting, type Form, type Forms, typeAt, unary } from '../form.js';
import { series } from './series.js';

const ZERO = integer(0);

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
  return withFields(value, printed.printing, (fields) => intervalOf({ ...fields, micros: rounded(fields.micros) }));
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

const intervalTimes = binary((interval, factor, printed) =>
  withFields(interval, printed.printing, (fields) => {
    if (!isIntegral(typeAt(printed, 1)))
      return scaled(fields, (count) => spark`(${count} * ${asType(factor, DOUBLE)})`, printed);
    const times = (count: SparkSql): SparkSql => spark`(${count} * ${asType(factor, BIGINT)})`;
    return intervalOf({ months: times(fields.months), days: times(fields.days), micros: times(fields.micros) });
  }),
);

const intervalOver = binary((interval, divisor, printed) => {
  const quotient = withFields(interval, printed.printing, (fields) =>
    scaled(fields, (count) => spark`(${count} / ${divisor})`, printed),
  );
  return spark`CASE WHEN ${divisor} = 0 AND ${interval} IS NOT NULL THEN ${printed.printing.raise(errors.divisionByZero)} ELSE ${quotient} END`;
});

function justify(hours: boolean, days: boolean): Form {
  const justified = (fields: IntervalFields): SparkSql => {
    const total = spark`((${days ? fields.months : ZERO} * 30L + ${fields.days}) * ${DAY} + ${hours ? fields.micros : ZERO})`;
    const [wholeDays, micros] = [spark`(${total} div ${DAY})`, hours ? spark`(${total} % ${DAY})` : fields.micros];
    const months = days ? spark`${wholeDays} div 30` : fields.months;
    return intervalOf({ months, days: days ? spark`${wholeDays} % 30` : wholeDays, micros });
  };
  return unary((interval, { printing }) => withFields(interval, printing, justified));
}

export const clockForms: Forms = {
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
    fromMicros(spark`${microsOf(date, DATE)} + ${microsOf(time, TIME)}`, type),
  ),
  'interval *': intervalTimes,
  'interval /': intervalOver,
  justify_hours: justify(true, false),
  justify_days: justify(false, true),
  justify_interval: justify(true, true),
  series,
};
