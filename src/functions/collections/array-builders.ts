/** Functions that make an array from values or from other arrays. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { bindAll, join, type Sql, sql, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { arrayType, BIGINT, field, INT, isIntegral, structType, TIMESTAMP, VOID } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { scalar } from '../definition.js';
import { optional, rest } from '../signature.js';
import { elementOf, hasNull, transformed, unified, withinLength } from './lists.js';

const array = scalar({
  name: 'array',
  usage: 'value, …',
  summary: 'An array of the values, in their common type.',
  examples: [{ sql: 'array(4, 2.5, NULL)', result: '[4.0, 2.5, null]' }],
  parameters: [rest('any')],
  coerce: ([values], resolution) => unified(values, resolution),
  returns: ([values]) =>
    arrayType(
      values[0]?.type ?? VOID,
      values.some((value) => value.nullable),
    ),
  nullable: false,
  lower: ([values], { type }) => asType(sql`[${join(values)}]`, type),
});

const arrayRepeat = scalar({
  name: 'array_repeat',
  usage: 'value, count',
  summary: 'An array that has the value so many times.',
  examples: [{ sql: "array_repeat('la', 3)", result: '[la, la, la]' }],
  parameters: ['any', INT],
  returns: ([value]) => arrayType(value.type, value.nullable),
  nullable: ([, count]) => count.nullable,
  lower: ([value, count]) =>
    withinLength(
      'array_repeat',
      count,
      transformed(sql`range(${count})`, (_) => value),
    ),
});

const flatten = scalar({
  name: 'flatten',
  usage: 'arrays',
  summary: 'Joins an array of arrays into one; NULL if any of them is.',
  examples: [{ sql: 'flatten(array(array(5), array(), array(6, 7)))', result: '[5, 6, 7]' }],
  parameters: ['any'],
  returns: ([{ type }]) => {
    if (type.kind !== 'array' || type.element.kind !== 'array')
      throw errors.wrongArgumentType('flatten', 1, 'an ARRAY of ARRAY', type);
    return type.element;
  },
  nullable: ([arrays]) => arrays.nullable || elementOf(arrays).nullable,
  lower: ([arrays]) => sql`CASE WHEN NOT ${hasNull(arrays)} THEN flatten(${arrays}) END`,
});

/** A zipped field is named after its column or struct field, or else numbered. */
function zippedName(value: Expression, index: number): string {
  if (value.kind === 'field' && value.base.type.kind === 'struct')
    return known(value.base.type.fields[value.index]).name;
  return value.written ?? String(index);
}

/** One item for each position of the longest array; NULL if any array is. */
export function zipped(arrays: readonly Sql[], item: (elements: readonly Sql[]) => Sql): Sql {
  const longest = sql`greatest(${join([sql`0`, ...arrays.map((each) => sql`len(${each})`)])})`;
  const items = transformed(sql`generate_series(1, ${longest})`, (i) => item(arrays.map((each) => sql`${each}[${i}]`)));
  return sql`CASE WHEN ${join([sql`TRUE`, ...arrays.map((each) => sql`${each} IS NOT NULL`)], sql` AND `)} THEN ${items} END`;
}

const arraysZip = scalar({
  name: 'arrays_zip',
  usage: 'array, …',
  summary: 'An array of structs, the nth of which has the nth element of each array. Shorter arrays give NULL.',
  examples: [{ sql: "arrays_zip(array(1, 2), array('i'))", result: '[{1, i}, {2, null}]' }],
  parameters: [rest('array')],
  returns: ([arrays]) =>
    arrayType(structType(arrays.map((each, i) => field(zippedName(each, i), elementOf(each).type))), false),
  lower: ([arrays]) => zipped(arrays, structOf),
});

const sequence = scalar({
  name: 'sequence',
  usage: 'start, stop[, step]',
  summary:
    'The integers, dates or timestamps from start to stop, both included. The step is one, or one day, towards the stop.',
  examples: [{ sql: 'sequence(9, 1, -4)', result: '[9, 5, 1]' }],
  parameters: ['any', 'any', optional('any')],
  coerce: ([first, stop, step], resolution) => {
    const isUntyped = first.kind === 'parameter' && first.type.kind === 'void' && stop.type.kind === 'void';
    const start = isUntyped ? resolution.cast(first, step?.type.kind.endsWith('interval') ? TIMESTAMP : BIGINT) : first;
    const steppedByInterval = step?.type.kind.endsWith('interval') === true;
    return step && steppedByInterval
      ? [...unified([start, stop], resolution), step]
      : unified(step ? [start, stop, step] : [start, stop], resolution);
  },
  expand: ([start, stop, step], resolution) => {
    const stepsByInterval = step?.type.kind.endsWith('interval');
    if (isIntegral(start.type) && !stepsByInterval) return undefined;
    if (['date', 'timestamp', 'timestamp_ntz'].includes(start.type.kind) && stepsByInterval !== false) {
      return resolution.call('temporal sequence', start, stop, ...(step ? [step] : []));
    }
    const reason = `sequence steps through integers by an integer, or dates and timestamps by an interval; not ${typeSql(start.type)}.`;
    throw errors.typeMismatch('SEQUENCE_WRONG_INPUT_TYPES', reason);
  },
  returns: ([start]) => arrayType(start.type, false),
  lower: ([start, stop, given], { type }) =>
    bindAll(
      [sql`${stop}::HUGEINT - ${start}`, given ?? sql`CASE WHEN ${stop} < ${start} THEN -1 ELSE 1 END`],
      ([distance = start, step = start]) => {
        const series = asType(sql`generate_series(${start}::BIGINT, ${stop}::BIGINT, ${step}::BIGINT)`, type);
        return sql`CASE WHEN ${distance} = 0 AND ${step} = 0 THEN [${start}]
        WHEN ${distance} <> 0 AND sign(${distance}) <> sign(${step}) THEN ${raise(errors.sequenceStepAway())}
        ELSE ${withinLength('sequence', sql`${distance} // ${step}`, series)} END`;
      },
    ),
});

export const arrayBuilders = [array, arrayRepeat, flatten, arraysZip, sequence];
