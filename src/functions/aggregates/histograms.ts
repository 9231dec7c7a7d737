/** Aggregates that describe a distribution. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { lambda, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { literal } from '../../plan/typed/expression.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DATE,
  DOUBLE,
  field,
  INT,
  isNumeric,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { castNumber } from '../casts/numbers.js';
import { aggregate } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { MAX_INT, numberWithin, over } from './checks.js';

type Bin = [centre: number, height: number];

/** Ben-Haim and Tom-Tov's streaming histogram: each value starts a bin, and the two nearest bins then merge. */
const binsOf = hostFunction<[readonly number[], number]>({
  parameters: [arrayType(DOUBLE), INT],
  returns: arrayType(structType([field('x', DOUBLE), field('y', DOUBLE)])),
  run: (values, most) => {
    const bins: Bin[] = [];
    for (const value of values) {
      const index = bins.findLastIndex(([centre]) => centre <= value);
      const same = bins[index];
      if (same?.[0] === value) same[1]++;
      else bins.splice(index + 1, 0, [value, 1]);
      if (bins.length > most) mergeNearest(bins);
    }
    return bins;
  },
});

function mergeNearest(bins: Bin[]): void {
  const gap = (i: number): number => known(bins[i + 1])[0] - known(bins[i])[0];
  let nearest = 0;
  for (let i = 1; i < bins.length - 1; i++) if (gap(i) < gap(nearest)) nearest = i;
  const [[a, aHeight], [b, bHeight]] = [known(bins[nearest]), known(bins[nearest + 1])];
  const height = aHeight + bHeight;
  bins.splice(nearest, 2, [a * (aHeight / height) + (b / height) * bHeight, height]);
}

function onAxis(value: Sql, type: DataType): Sql {
  if (isNumeric(type)) return castNumber(value, type, DOUBLE, 'legacy');
  if (type.kind === 'date') return asType(sql`${value} - DATE '1970-01-01'`, DOUBLE);
  return asType(type.kind.startsWith('timestamp') ? sql`epoch_us(${value})` : value, DOUBLE);
}

function offAxis(centre: Sql, type: DataType): Sql {
  if (isNumeric(type)) return castNumber(centre, DOUBLE, type, 'legacy');
  const whole = castNumber(centre, DOUBLE, BIGINT, 'legacy');
  if (type.kind === 'date') return sql`make_date(${asType(whole, INT)})`;
  if (type.kind === 'timestamp') return sql`make_timestamptz(${whole})`;
  return type.kind === 'timestamp_ntz' ? sql`make_timestamp(${whole})` : asType(whole, type);
}

const histogramNumeric = aggregate({
  name: 'histogram_numeric',
  usage: 'value, bins',
  summary: 'An approximate histogram: for each of at most so many bins, its centre x and its height y.',
  examples: [over('10, 12, 90', 'histogram_numeric(x, 2)', '[{11, 2.0}, {90, 1.0}]')],
  parameters: [one(['numeric', DATE, TIMESTAMP, TIMESTAMP_NTZ, 'ansi-interval']), one(INT, { constant: 'required' })],
  returns: ([value, bins]) => {
    numberWithin(bins, 'The number of bins', 2, MAX_INT);
    return arrayType(structType([field('x', value.type), field('y', DOUBLE)]));
  },
  lower: ([value, bins], call) => {
    const { type } = call.args[0];
    const values = call.aggregate(sql`list`, [onAxis(value, type)], { filter: sql`${value} IS NOT NULL` });
    const typed = lambda((bin) => structOf([offAxis(structField(bin, 0), type), structField(bin, 1)]));
    return sql`list_transform(${binsOf(values, bins)}, ${typed})`;
  },
});

const MOST_TRACKED = 1_000_000;

const approxTopK = aggregate({
  name: 'approx_top_k',
  usage: 'value[, k[, maxItemsTracked]]',
  summary: 'The k most frequent values with their counts, most frequent first. The counts are exact.',
  examples: [over("'ash', 'fir', 'ash'", 'approx_top_k(x, 1)', '[{ash, 2}]')],
  parameters: [
    'any',
    defaulted(INT, literal(INT, 5), { constant: 'required' }),
    defaulted(INT, literal(INT, 10_000), { constant: 'required' }),
  ],
  returns: ([value, k, tracked]) => {
    numberWithin(tracked, 'maxItemsTracked', numberWithin(k, 'k', 1, MOST_TRACKED), MOST_TRACKED);
    return arrayType(structType([field('item', value.type), field('count', BIGINT, false)]), false);
  },
  nullable: false,
  lower: ([value, k], call) => {
    const entries = sql`map_entries(${call.aggregate(sql`histogram`, [structOf([value])])})`;
    const counted = lambda((entry) =>
      structOf([asType(structField(entry, 1), BIGINT), structField(structField(entry, 0), 0)]),
    );
    const top = sql`list_reverse_sort(list_transform(${entries}, ${counted}))[1:${k}]`;
    const swapped = lambda((entry) => structOf([structField(entry, 1), structField(entry, 0)]));
    return sql`coalesce(list_transform(${top}, ${swapped}), ${constant(call.type, [])})`;
  },
});

export const histogramAggregates = [histogramNumeric, approxTopK];
