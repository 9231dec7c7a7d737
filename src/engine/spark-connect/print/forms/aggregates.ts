/** Aggregates and window functions. */
import { errors, known } from '../../../../errors/index.js';
import { call, integer, join, spark, type SparkSql, word } from '../../spark-sql.js';
import { fieldsOfInterval, intervalOf, microsOf } from '../clocks.js';
import { type AggregatePrinting, each, type Form, type Forms, shownName, typeAt, unary } from './form.js';

const plain: Form<AggregatePrinting> = (values, { name, aggregate }) => aggregate(name, values, { ordered: true });

/** Only a sum of the widest types can overflow. */
const total = unary<AggregatePrinting>((value, printed) => {
  const { name, settings, printing, aggregate } = printed;
  const given = typeAt(printed, 0);
  const mayOverflow = given.kind === 'decimal' ? given.precision > 28 : given.kind === 'bigint' && name === 'sum';
  if (!mayOverflow || !printing.mustGuard(settings.ansi)) return plain([value], printed);
  const any = spark`nullif(${aggregate('count', [value])}, 0)`;
  return printing.unlessNull(
    aggregate(`try_${name}`, [value]),
    [any],
    printing.raise(() => errors.arithmeticOverflow()),
  );
});

/** The values in the call's own order, NULLs included, each as the first field of a struct. */
function sortedRows(values: readonly SparkSql[], printed: AggregatePrinting): SparkSql {
  const { orderBy, sortValues, printing, aggregate, distinct } = printed;
  const keys = orderBy.length > 0 || !distinct ? orderBy : [{ descending: false, nullsFirst: false }];
  const fields = [...values, ...(orderBy.length > 0 ? sortValues : values)].map(
    (value, i) => spark`${value} AS ${word(`f${i}`)}`,
  );
  const rows = aggregate('collect_list', [call('struct', ...fields)]);
  if (keys.length === 0) return rows;
  const [left, right] = [printing.newName('left'), printing.newName('right')];
  const steps = keys.map(({ descending, nullsFirst }, i) => {
    const [a, b] = [spark`${left}.${word(`f${i + 1}`)}`, spark`${right}.${word(`f${i + 1}`)}`];
    const [nulls, rising] = [nullsFirst ? -1 : 1, descending ? 1 : -1];
    return spark`WHEN ${a} IS NULL AND ${b} IS NOT NULL THEN ${integer(nulls)} WHEN ${b} IS NULL AND ${a} IS NOT NULL THEN ${integer(-nulls)} WHEN ${a} < ${b} THEN ${integer(rising)} WHEN ${a} > ${b} THEN ${integer(-rising)}`;
  });
  return spark`array_sort(${rows}, (${left}, ${right}) -> CASE ${join(steps, spark` `)} ELSE 0 END)`;
}

const arrayAgg: Form<AggregatePrinting> = (values, printed) =>
  spark`CASE WHEN ${printed.aggregate('count', [integer(0)], { distinct: false })} > 0 THEN ${sortedRows(values, printed)}.f0 END`;

/** Spark's own takes only numbers, and gives a double. */
const percentileDisc = unary<AggregatePrinting>((fraction, { orderBy, sortValues, aggregate }) => {
  const values = call(
    'sort_array',
    aggregate('collect_list', sortValues),
    known(orderBy[0]).descending ? spark`FALSE` : spark`TRUE`,
  );
  return spark`get(${values}, CAST(greatest(ceil(${fraction} * ${aggregate('count', sortValues)}), 1) - 1 AS INT))`;
});

const intervalSum = unary<AggregatePrinting>((value, { aggregate, distinct }) => {
  if (distinct) throw errors.unsupported('DISTINCT in a sum of intervals');
  const { months, days, micros } = fieldsOfInterval(value);
  return intervalOf({
    months: aggregate('sum', [months]),
    days: aggregate('sum', [days]),
    micros: aggregate('sum', [micros]),
  });
});

const FORMS: Forms<AggregatePrinting> = {
  ...each(['sum', 'avg'], total),
  'pg interval sum': intervalSum,
  'pg min': unary((value, printed) => printed.aggregate('min_by', [value, microsOf(value, printed.type)])),
  'pg max': unary((value, printed) => printed.aggregate('max_by', [value, microsOf(value, printed.type)])),
  'pg array_agg': arrayAgg,
  'pg percentile_disc': percentileDisc,
};

export function aggregateFormOf(name: string): Form<AggregatePrinting> {
  const form = FORMS[name];
  if (!form && name.includes(' ')) throw errors.notOnCluster(shownName(name));
  return form ?? plain;
}
