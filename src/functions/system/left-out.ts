/** Spark's functions that Flintwire does not have, so that calling one says why. */
import { type FunctionRecord, refused } from '../definition.js';

function combinations(stems: readonly string[], endings: readonly string[]): string[] {
  return stems.flatMap((stem) => endings.map((ending) => `${stem}_${ending}`));
}

const KLL_STEMS = ['agg', 'get_n', 'get_quantile', 'get_rank', 'merge', 'to_string'].map(
  (part) => `kll_sketch_${part}`,
);
const TUPLE_STEMS = [
  ...combinations(['difference', 'intersection', 'union'], ['theta']),
  ...combinations(['intersection', 'union', 'sketch'], ['agg']),
  ...combinations(['sketch'], ['estimate', 'summary', 'theta']),
  'difference',
  'intersection',
  'union',
].map((part) => `tuple_${part}`);

const SKETCHES = [
  ...combinations(['hll'], ['sketch_agg', 'sketch_estimate', 'union', 'union_agg']),
  ...combinations(
    ['theta'],
    ['difference', 'intersection', 'intersection_agg', 'sketch_agg', 'sketch_estimate', 'union', 'union_agg'],
  ),
  ...combinations(['approx_top_k'], ['accumulate', 'combine', 'estimate']),
  ...combinations([...KLL_STEMS, 'kll_merge_agg'], ['bigint', 'double', 'float']),
  ...combinations(TUPLE_STEMS, ['double', 'integer']),
  'count_min_sketch',
];

export const leftOutFunctions: readonly FunctionRecord[] = [
  ...refused('it calls Java, and there is no JVM.', 'reflect', 'try_reflect', 'java_method'),
  ...refused('there are no Python workers.', 'python_worker_logs'),
  ...refused('Avro is not read or written.', 'from_avro', 'to_avro', 'schema_of_avro'),
  ...refused('Protobuf is not read or written.', 'from_protobuf', 'to_protobuf'),
  ...refused(
    'binary sketches are not built. Use approx_count_distinct, approx_percentile or approx_top_k.',
    ...SKETCHES,
  ),
  ...refused(
    'there are no geospatial types.',
    ...combinations(['st'], ['asbinary', 'geogfromwkb', 'geomfromwkb', 'setsrid', 'srid']),
  ),
  ...refused('strings compare by their bytes, with no other collation.', 'collate', 'collation', 'collations'),
  ...refused('there are no metric views.', 'measure'),
  ...refused('the grammar knows a keyword by its place, and keeps no list of them.', 'sql_keywords'),
];
