/** Instants, wall clocks and calendar intervals as counts, in SQL that means the same in a session of any zone. */
import { BIGINT, type DataType, INT, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.js';
import type { QuerySettings } from '../../../types/query-settings.js';
import { call, spark, type SparkSql, text } from '../spark-sql.js';
import { asType, EPOCH, long, wallClockOfMicros } from './constants.js';
import type { Printing } from './printing.js';
import { bound } from './sharing.js';

export const DAY = long(86_400_000_000);

/** Since 1970, since midnight, or in all. A calendar interval's month counts 30 days. */
export function microsOf(value: SparkSql, { kind }: DataType): SparkSql {
  if (kind === 'timestamp') return call('unix_micros', value);
  if (kind === 'date') return spark`(unix_date(${value}) * ${DAY})`;
  if (kind === 'timestamp_ntz') return microsOfDuration(spark`(${value} - ${EPOCH})`);
  if (kind === 'time') return microsOfDuration(spark`(${value} - TIME '00:00:00')`);
  if (kind !== 'calendar_interval') return microsOfDuration(value);
  const { months, days, micros } = foldedFields(value);
  return spark`((${months} * 30L + ${days}) * ${DAY} + ${micros})`;
}

function microsOfDuration(interval: SparkSql): SparkSql {
  return spark`(${interval} div INTERVAL '0.000001' SECOND)`;
}

export function fromMicros(micros: SparkSql, type: DataType): SparkSql {
  if (type.kind === 'timestamp') return call('timestamp_micros', micros);
  if (type.kind === 'timestamp_ntz') return wallClockOfMicros(micros);
  return asType(spark`(TIME '00:00:00' + INTERVAL '0.000001' SECOND * pmod(${micros}, ${DAY}))`, TIME);
}

export interface IntervalFields {
  readonly months: SparkSql;
  readonly days: SparkSql;
  readonly micros: SparkSql;
}

/** As `extract` gives them, with the whole days of the clock part among the days. */
function foldedFields(interval: SparkSql): IntervalFields {
  const part = (unit: SparkSql): SparkSql => spark`extract(${unit} FROM ${interval})`;
  const seconds = asType(spark`${part(spark`SECOND`)} * 1000000`, BIGINT);
  return {
    months: spark`(${part(spark`YEAR`)} * 12 + ${part(spark`MONTH`)})`,
    days: part(spark`DAY`),
    micros: spark`(${part(spark`HOUR`)} * 3600000000L + ${part(spark`MINUTE`)} * 60000000L + ${seconds})`,
  };
}

/** Only its text tells an interval's own days. */
export function fieldsOfInterval(interval: SparkSql): IntervalFields {
  const folded = foldedFields(interval);
  const written = spark`regexp_extract(concat(CAST(${interval} AS STRING), ' 0 days'), ${text('(-?\\d+) days')})`;
  const days = asType(written, INT);
  return { ...folded, days, micros: spark`((${folded.days} - ${days}) * ${DAY} + ${folded.micros})` };
}

/** For a body that uses the fields often, as each is long to write. */
export function withFields(
  interval: SparkSql,
  printing: Printing,
  body: (fields: IntervalFields) => SparkSql,
): SparkSql {
  const { months, days, micros } = fieldsOfInterval(interval);
  return bound(spark`struct(${months} AS months, ${days} AS days, ${micros} AS micros)`, printing, (name) =>
    body({ months: spark`${name}.months`, days: spark`${name}.days`, micros: spark`${name}.micros` }),
  );
}

export function intervalOf({ months, days, micros }: IntervalFields): SparkSql {
  const hours = asType(spark`${micros} div 3600000000L`, INT);
  return spark`make_interval(0, ${asType(months, INT)}, 0, ${asType(days, INT)}, ${hours}, 0, CAST(${micros} % 3600000000L AS DECIMAL(10,0)) * 0.000001BD)`;
}

export function wallClockIn(instant: SparkSql, zone: SparkSql): SparkSql {
  return spark`convert_timezone('UTC', ${zone}, ${wallClockOfMicros(call('unix_micros', instant))})`;
}

/** Where the clocks show that time twice, it is the earlier. */
export function instantIn(wallClock: SparkSql, zone: SparkSql): SparkSql {
  return call('timestamp_micros', microsOf(spark`convert_timezone(${zone}, 'UTC', ${wallClock})`, TIMESTAMP_NTZ));
}

/** What the clocks show in the zone of the settings. */
export function wallClockAt(instant: SparkSql, settings: QuerySettings, printing: Printing): SparkSql {
  return printing.isInZone(settings) ? asType(instant, TIMESTAMP_NTZ) : wallClockIn(instant, text(settings.timeZone));
}

export function instantAt(wallClock: SparkSql, settings: QuerySettings, printing: Printing): SparkSql {
  return printing.isInZone(settings) ? asType(wallClock, TIMESTAMP) : instantIn(wallClock, text(settings.timeZone));
}
