/** Aggregates that give one of the values: the least, the first, the most frequent. */
import { integer, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { literalValue } from '../../plan/typed/expression.js';
import { arrayType, BOOLEAN, INT } from '../../types/data-type.js';
import { transformed } from '../collections/lists.js';
import { aggregate, type AggregateFunction } from '../definition.js';
import { needsOrderingKey, orderingKey } from '../operators/ordering.js';
import { optional } from '../signature.js';
import { numberWithin, orderable, over } from './checks.js';

const EXTREMES = {
  min: { word: 'least', plain: sql`min`, by: sql`arg_min_null`, sort: sql`list_sort`, examples: ['2', 'b', '[b, c]'] },
  max: {
    word: 'greatest',
    plain: sql`max`,
    by: sql`arg_max_null`,
    sort: sql`list_reverse_sort`,
    examples: ['9', 'a', '[a, c]'],
  },
} as const;

function extreme(name: 'min' | 'max'): AggregateFunction {
  const { word, plain, by, examples } = EXTREMES[name];
  return aggregate({
    name,
    usage: 'value',
    summary: `The ${word} value that is not NULL.`,
    examples: [over('9, NULL, 2', `${name}(x)`, examples[0])],
    parameters: ['any'],
    coerce: ([value]) => [orderable(value)],
    returns: ([value]) => value.type,
    lower: ([value], call) =>
      needsOrderingKey(call.type)
        ? call.aggregate(by, [value, orderingKey(value, call.type)])
        : call.aggregate(plain, [value]),
  });
}

const MOST_PICKED = 100_000;

function extremeBy(which: 'min' | 'max'): AggregateFunction {
  const { word, by, sort, examples } = EXTREMES[which];
  const name = `${which}_by`;
  const rows = "('a', 9), ('b', 2), ('c', 5)";
  return aggregate({
    name,
    usage: 'value, key[, count]',
    summary: `The value in the row with the ${word} key; with a count, an array of those in that many rows.`,
    examples: [over(rows, `${name}(x, y)`, examples[1]), over(rows, `${name}(x, y, 2)`, examples[2])],
    parameters: ['any', 'any', optional(INT, { constant: 'required' })],
    returns: ([value, key, count]) => {
      orderable(key);
      return count && numberWithin(count, 'The count', 1, MOST_PICKED) ? arrayType(value.type) : value.type;
    },
    lower: ([value, key, count], call) => {
      const order = orderingKey(key, call.args[1].type);
      const filter = sql`${key} IS NOT NULL`;
      if (!count) return call.aggregate(by, [value, order], { filter });
      const pairs = call.aggregate(sql`list`, [structOf([order, value])], { filter });
      return transformed(sql`${sort}(${pairs})[1:${count}]`, (pair) => structField(pair, 1));
    },
  });
}

function byPosition(
  name: string,
  aliases: readonly string[],
  end: 'first' | 'last',
  summary: string,
): AggregateFunction {
  const [plain, windowed, index]: readonly [Sql, Sql, number] =
    end === 'first' ? [sql`first`, sql`first_value`, 1] : [sql`last`, sql`last_value`, -1];
  return aggregate({
    name,
    aliases,
    usage: 'value[, ignoreNulls]',
    summary: `${summary} NULL counts, unless IGNORE NULLS or the second argument says otherwise.`,
    examples: [over('NULL, 6, NULL', `${name}(x) IGNORE NULLS`, '6')],
    parameters: ['any', optional(BOOLEAN, { constant: 'required' })],
    nullTreatment: true,
    label: ([value], { name: called, distinct }) => `${called}(${distinct ? 'DISTINCT ' : ''}${value})`,
    returns: ([value]) => value.type,
    lower: ([value], call) => {
      const ignoreNulls = call.ignoreNulls ?? literalValue(call.args[1]) === true;
      const filter = ignoreNulls ? sql`${value} IS NOT NULL` : undefined;
      if (!call.windowed) return call.aggregate(plain, [value], { filter });
      if (!call.filtered) return call.aggregate(windowed, [value], { ignoreNulls });
      return sql`${call.aggregate(sql`list`, [value], { filter })}[${integer(index)}]`;
    },
  });
}

const mode = aggregate({
  name: 'mode',
  usage: '[value[, deterministic]]',
  summary:
    'The most frequent value. Of several, WITHIN GROUP gives the first in its order, and `deterministic` the least.',
  examples: [
    over('8, 3, 8, 3, 1', 'mode(x, true)', '3'),
    over('8, 3, 8, 3', 'mode() WITHIN GROUP (ORDER BY x DESC)', '8'),
  ],
  parameters: [optional('any'), optional(BOOLEAN, { constant: 'required' })],
  withinGroup: 'optional',
  returns: ([value], { orderBy, distinct }) => {
    const [key] = orderBy;
    if (value && !key && !distinct) return value.type;
    if (!key) throw errors.withinGroupMissing('mode');
    if (value || distinct || orderBy.length > 1)
      throw errors.badWithinGroup('mode', 'takes one sort key and no argument');
    return key.value.type;
  },
  // Spark's name for the column states the order backwards.
  label: ([value], resolution, [, deterministic]) => {
    const [key] = resolution.orderBy;
    if (!key && literalValue(deterministic) !== true) return `mode(${resolution.distinct ? 'DISTINCT ' : ''}${value})`;
    return `mode() WITHIN GROUP (ORDER BY ${key ? resolution.label(key.value) : value}${key?.descending ? '' : ' DESC'})`;
  },
  // Of equally frequent values, DuckDB gives the one that it met first.
  lower: ([value], call) => {
    const [key] = call.orderBy;
    if (key) return call.aggregate(sql`mode`, [key.value], { orderBy: [key.sorted] });
    return call.aggregate(sql`mode`, [known(value)], {
      orderBy: literalValue(call.args[1]) === true ? [known(value)] : [],
    });
  },
});

export const pickingAggregates = [
  extreme('min'),
  extreme('max'),
  extremeBy('min'),
  extremeBy('max'),
  byPosition('first', ['first_value'], 'first', 'The first value of the group or frame.'),
  byPosition('last', ['last_value'], 'last', 'The last value of the group or frame.'),
  byPosition('any_value', [], 'first', 'Some value of the group.'),
  mode,
];
