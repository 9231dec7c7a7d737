/** Aggregates that gather all their values: into an array, a string or one vector. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { lambda, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { sameExpression } from '../../plan/typed/equality.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { arrayType, BINARY, containsType, type DataType, FLOAT, STRING, VOID } from '../../types/data-type.js';
import { distinctElements, elementOf } from '../collections/lists.js';
import { aggregate, type AggregateFunction, type AggregateLowering, type AggregateResolution } from '../definition.js';
import { defaulted, one } from '../signature.js';
import { over } from './checks.js';

function collect(value: Sql, call: Omit<AggregateLowering, 'args'>, distinct?: boolean): Sql {
  const filter = call.ignoreNulls === false ? undefined : sql`${value} IS NOT NULL`;
  const orderBy = call.orderBy.map((key) => key.sorted);
  return sql`coalesce(${call.aggregate(sql`list`, [value], { filter, distinct, orderBy })}, ${constant(call.type, [])})`;
}

function collectLabel(name: string, value: string, { distinct, ignoreNulls }: AggregateResolution): string {
  return `${name}(${distinct ? 'DISTINCT ' : ''}${value})${ignoreNulls === false ? ' RESPECT NULLS' : ''}`;
}

function withoutMaps(name: string, type: DataType): DataType {
  if (!containsType(type, ({ kind }) => kind === 'map')) return type;
  throw errors.typeMismatch('UNSUPPORTED_INPUT_TYPE', `${name} cannot compare maps.`);
}

const collectList = aggregate({
  name: 'collect_list',
  aliases: ['array_agg'],
  usage: 'value',
  summary: 'An array of the values, in no promised order. NULL is left out unless RESPECT NULLS is written.',
  examples: [over('5, NULL, 5', 'collect_list(x)', '[5, 5]')],
  parameters: ['any'],
  nullTreatment: true,
  label: ([value], resolution) => collectLabel('collect_list', value, resolution),
  returns: ([value], { ignoreNulls }) => arrayType(value.type, ignoreNulls === false),
  nullable: false,
  lower: ([value], call) => collect(value, call),
});

const collectSet = aggregate({
  name: 'collect_set',
  usage: 'value',
  summary: 'An array of the distinct values, in no promised order. NULL is left out unless RESPECT NULLS is written.',
  examples: [over('5, NULL, 5', 'collect_set(x)', '[5]')],
  parameters: ['any'],
  nullTreatment: true,
  label: ([value], resolution) => collectLabel('collect_set', value, resolution),
  returns: ([value], { ignoreNulls }) => arrayType(withoutMaps('collect_set', value.type), ignoreNulls === false),
  nullable: false,
  // Spark's order is that of a hash table. A sorted one at least does not change from run to run.
  lower: ([value], call) => sql`list_sort(${collect(value, call, true)})`,
});

const collectUnion = aggregate({
  name: 'collect_union',
  usage: 'array',
  summary: 'An array of the distinct elements of all the arrays, in no promised order.',
  examples: [over('array(4, 6), array(6, 8)', 'sort_array(collect_union(x))', '[4, 6, 8]')],
  parameters: ['array'],
  nullTreatment: true,
  label: ([value], resolution) => collectLabel('collect_union', value, resolution),
  returns: ([value], { ignoreNulls }) =>
    arrayType(withoutMaps('collect_union', elementOf(value).type), ignoreNulls === false),
  nullable: false,
  lower: ([value], call) => {
    const all = sql`coalesce(flatten(${call.aggregate(sql`list`, [value], { distinct: true })}), ${constant(call.type, [])})`;
    return sql`list_sort(${call.ignoreNulls === false ? distinctElements(all) : sql`list_distinct(${all})`})`;
  },
});

/** DISTINCT leaves one row for each value, so nothing but that value can order them. */
function checkDistinctOrder(value: Expression, { distinct, orderBy }: AggregateResolution): void {
  const isValue = (key: Expression): boolean =>
    sameExpression(key, value) || (value.kind === 'cast' && sameExpression(key, value.operand));
  if (distinct && !orderBy.every((key) => isValue(key.value)))
    throw errors.badWithinGroup('listagg(DISTINCT …)', 'can only be ordered by its own value');
}

const listagg = aggregate({
  name: 'listagg',
  aliases: ['string_agg'],
  usage: '[DISTINCT] value[, delimiter]',
  summary: 'Joins the strings or bytes that are not NULL, in the order of WITHIN GROUP if there is one.',
  examples: [over("'oak', NULL, 'elm'", "listagg(x, '/') WITHIN GROUP (ORDER BY x)", 'elm/oak')],
  parameters: [one([STRING, BINARY]), defaulted([STRING, BINARY, VOID], literal(VOID, null), { constant: 'required' })],
  withinGroup: 'optional',
  returns: ([value, delimiter], resolution) => {
    checkDistinctOrder(value, resolution);
    if (literalValue(delimiter) === null || delimiter.type.kind === value.type.kind) return value.type;
    throw errors.typeMismatch(
      'DATA_DIFF_TYPES',
      'The value and the delimiter of listagg must both be strings or both be binary.',
    );
  },
  label: ([value, delimiter], resolution) => {
    const { name, distinct, orderBy } = resolution;
    const keys = orderBy.map(
      (key) =>
        `${resolution.label(key.value)} ${key.descending ? 'DESC' : 'ASC'} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`,
    );
    const args = `(${distinct ? 'DISTINCT ' : ''}${value}, ${delimiter})`;
    return keys.length > 0 ? `listagg${args} WITHIN GROUP (ORDER BY ${keys.join(', ')})` : name + args;
  },
  lower: ([value, delimiter], call) => {
    const asText = (part: Sql): Sql => (call.type.kind === 'binary' ? sql`hex(${part})` : part);
    const between = literalValue(call.args[1]) === null ? sql`''` : asText(delimiter);
    const orderBy = call.orderBy.map((key) => key.sorted);
    // DuckDB orders a DISTINCT aggregate only by its very argument, so the repeats are dropped afterwards.
    const joined =
      call.distinct && orderBy.length > 0
        ? sql`array_to_string(${distinctElements(call.aggregate(sql`list`, [asText(value)], { orderBy, distinct: false, filter: sql`${value} IS NOT NULL` }))}, ${between})`
        : call.aggregate(sql`string_agg`, [asText(value), between], { orderBy });
    return call.type.kind === 'binary' ? sql`from_hex(${joined})` : joined;
  },
});

function vectorAggregate(name: string, combine: Sql, word: string, result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'vector',
    summary: `The ${word} of arrays of FLOAT, element by element. An array with a NULL is left out.`,
    examples: [over('array(1F, 10F), array(2F, 30F)', `${name}(x)`, result)],
    parameters: ['any'],
    returns: ([{ type }]) => {
      if (type.kind !== 'array' || type.element.kind !== 'float')
        throw errors.wrongArgumentType(name, 1, 'ARRAY<FLOAT>', type);
      return arrayType(FLOAT, false);
    },
    lower: ([vector], call) => {
      const filter = sql`list_count(${vector}) = len(${vector})`;
      const vectors = call.aggregate(sql`list`, [vector], { filter });
      const shortest = call.aggregate(sql`min`, [sql`len(${vector})`], { filter });
      const longest = call.aggregate(sql`max`, [sql`len(${vector})`], { filter });
      const at = (i: Sql): Sql =>
        asType(sql`${combine}(list_transform(${vectors}, ${lambda((each) => sql`${each}[${i}]`)}))`, FLOAT);
      const combined = sql`list_transform(range(1, ${longest} + 1), ${lambda(at)})`;
      return sql`CASE WHEN ${shortest} <> ${longest} THEN ${raise(errors.vectorLengthsDiffer(name))} ELSE ${combined} END`;
    },
  });
}

export const collectingAggregates = [
  collectList,
  collectSet,
  collectUnion,
  listagg,
  vectorAggregate('vector_sum', sql`list_sum`, 'sum', '[3.0, 40.0]'),
  vectorAggregate('vector_avg', sql`list_avg`, 'mean', '[1.5, 20.0]'),
];
