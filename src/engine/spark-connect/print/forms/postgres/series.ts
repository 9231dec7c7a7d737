/** PostgreSQL's `generate_series`, as an array. */
import { errors } from '../../../../../errors/index.js';
import { type DataType, DATE, isIntegral, TIMESTAMP_NTZ } from '../../../../../types/data-type.js';
import { call, integer, NULL, spark, type SparkSql } from '../../../spark-sql.js';
import { DAY, fromMicros, instantAt, microsOf, withFields } from '../../clocks.js';
import { asType } from '../../constants.js';
import { type CallPrinting, type Form, typeAt } from '../form.js';
import { wallClockOf } from './datetime-fields.js';

/** Each step is taken from the one before, as in PostgreSQL, where a short month pulls the later ones back. */
function monthly(
  first: SparkSql,
  last: SparkSql,
  step: SparkSql,
  months: SparkSql,
  { printing }: CallPrinting,
): SparkSql {
  const [item, list] = [printing.newName('item'), printing.newName('list')];
  const most = spark`CAST(abs(months_between(${asType(last, DATE)}, ${asType(first, DATE)}) / ${months}) * 1.2D AS INT) + 2`;
  const stepped = spark`(${list}, ${item}) -> array_append(${list}, element_at(${list}, -1) + ${step})`;
  const isWithin = spark`${item} -> ${item} BETWEEN least(${first}, ${last}) AND greatest(${first}, ${last})`;
  return spark`filter(aggregate(sequence(1, ${most}), array(${first}), ${stepped}), ${isWithin})`;
}

/** Days and months are counted on the clocks, and hours as time that passes. */
export const series: Form = ([start = NULL, stop = NULL, step = integer(1)], printed) => {
  const { printing, settings } = printed;
  const type = typeAt(printed, 0);
  const zeroStep = printing.raise(() =>
    errors.invalidArgumentValue('STEP', 'The step of generate_series cannot be zero.'),
  );
  const guarded = (stride: SparkSql, values: SparkSql): SparkSql =>
    spark`CASE WHEN ${stride} = 0 THEN ${zeroStep} WHEN IF(${stride} > 0, ${start} > ${stop}, ${start} < ${stop}) THEN array() ELSE ${values} END`;
  if (isIntegral(type)) return guarded(step, call('sequence', start, stop, step));
  return withFields(step, printing, ({ months, days, micros }) => {
    const [item, stride] = [printing.newName('item'), spark`((${months} * 30L + ${days}) * ${DAY} + ${micros})`];
    const evenly = (from: SparkSql, to: SparkSql, kind: DataType): SparkSql =>
      spark`transform(sequence(${microsOf(from, kind)}, ${microsOf(to, kind)}, ${stride}), ${item} -> ${fromMicros(item, kind)})`;
    const [first, last] = [wallClockOf(start, type, printed), wallClockOf(stop, type, printed)];
    const clocks = spark`IF(${months} = 0, ${evenly(first, last, TIMESTAMP_NTZ)}, ${monthly(first, last, step, months, printed)})`;
    const onClocks =
      type.kind === 'timestamp'
        ? spark`transform(${clocks}, ${item} -> ${instantAt(item, settings, printing)})`
        : clocks;
    return guarded(stride, spark`IF(${months} = 0 AND ${days} = 0, ${evenly(start, stop, type)}, ${onClocks})`);
  });
};
