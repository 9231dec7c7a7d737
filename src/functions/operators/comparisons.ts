/** Comparisons. DuckDB already agrees with Spark that NaN equals itself and is above every number, and that -0.0 is 0. */
import { asType } from '../../engine/duckdb/representation.js';
import { join, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { isDeterministic } from '../../plan/typed/equality.js';
import type { Expression } from '../../plan/typed/expression.js';
import { commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import { BOOLEAN, type DataType, DOUBLE, isNested, structType, transformType } from '../../types/data-type.js';
import { derived, type Example, scalar, type ScalarFunction } from '../definition.js';
import { rest } from '../signature.js';
import { coerceComparison, type Comparison, padChars, sameShape } from './comparands.js';
import { checkOrderable, infixLabel, unifyValues } from './operands.js';
import { needsOrderingKey, orderingKey } from './ordering.js';

/** The type of nested values that differ only in where they allow NULL, with NULL allowed wherever one does. */
function withEveryNull(values: readonly Expression[]): DataType {
  const { type } = known(values[0]);
  if (!values.some((value) => needsOrderingKey(value.type))) return type;
  return transformType(type, (inner) => {
    if (inner.kind === 'array') return { ...inner, containsNull: true };
    return inner.kind === 'struct' ? structType(inner.fields.map((field) => ({ ...field, nullable: true }))) : inner;
  });
}

function comparison(name: Comparison, symbol: Sql, summary: string, example: Example): ScalarFunction {
  const equality = name === '=' || name === '<=>';
  return scalar({
    name,
    aliases: name === '=' ? ['=='] : [],
    usage: 'left, right',
    summary,
    examples: [example],
    parameters: ['any', 'any'],
    coerce: (args, resolution) => coerceComparison(name, args, resolution),
    returns: BOOLEAN,
    ...(name === '<=>' && { nullable: false }),
    commutative: equality,
    label: (_, resolution, args) => infixLabel(name)([resolution.label(args[0]), resolution.label(args[1])]),
    lower: ([left, right], { args }) => {
      if (equality) return sql`(${left} ${symbol} ${right})`;
      const type = withEveryNull(args);
      return sql`(${orderingKey(left, type)} ${symbol} ${orderingKey(right, type)})`;
    },
  });
}

const notEqual = derived({
  name: '!=',
  aliases: ['<>'],
  usage: 'left, right',
  summary: 'Whether two values differ.',
  examples: [{ sql: "'a' != 'A'", result: 'true' }],
  parameters: ['any', 'any'],
  label: ([left, right]) => `(NOT (${left} = ${right}))`,
  expand: ([left, right], resolution) => resolution.call('not', resolution.call('=', left, right)),
});

const equalNull = derived({
  name: 'equal_null',
  usage: 'left, right',
  summary: 'Whether two values are equal or both NULL, as `<=>` gives.',
  examples: [{ sql: 'equal_null(NULL, NULL)', result: 'true' }],
  parameters: ['any', 'any'],
  expand: ([left, right], resolution) => resolution.call('<=>', left, right),
});

const between = derived({
  name: 'between',
  usage: 'value, lower, upper',
  summary: 'Whether a value lies between two others, both included.',
  examples: [{ sql: '5 BETWEEN 5 AND 9', result: 'true' }],
  parameters: ['any', 'any', 'any'],
  expand: ([value, lower, upper], resolution) =>
    resolution.let(value, (bound) =>
      resolution.call('and', resolution.call('>=', bound, lower), resolution.call('<=', bound, upper)),
    ),
});

const inList = scalar({
  name: 'in',
  usage: 'value, item, ...',
  summary: 'Whether a value equals an item of a list. It is NULL when none does and one is NULL.',
  examples: [
    { sql: '2 IN (1, 2)', result: 'true' },
    { sql: '3 IN (1, NULL)', result: null },
  ],
  parameters: ['any', rest('any')],
  coerce: ([value, items], resolution) => {
    const all = [value, ...items];
    const unified = items.every(({ type }) => sameShape(type, value.type)) ? all : unifyValues(all, resolution);
    checkOrderable(known(unified[0]).type, resolution);
    return padChars(unified, resolution);
  },
  returns: BOOLEAN,
  label: ([value, items]) => `(${value} IN (${items.join(', ')}))`,
  lower: ([value, items], { args, settings }) => {
    if (items.length === 0) return settings.ansi ? sql`FALSE` : sql`CASE WHEN ${value} IS NOT NULL THEN FALSE END`;
    if (!isNested(args[0].type) && isDeterministic(args[0])) return sql`(${value} IN (${join(items)}))`;
    // DuckDB evaluates the value again for each item of a short list. It turns a long list into a join, where a NULL
    // inside a nested value would not equal itself.
    return sql`(${join(
      items.map((item) => sql`${value} = ${item}`),
      sql` OR `,
    )})`;
  },
});

function extreme(name: string, pick: Sql, summary: string, example: Example): ScalarFunction {
  return scalar({
    name,
    usage: 'value, value, ...',
    summary,
    examples: [example],
    parameters: [rest('any', 2)],
    coerce: ([values], resolution) => {
      const unified = unifyValues(values, resolution, commonTypeWithoutStringPromotion);
      checkOrderable(known(unified[0]).type, resolution);
      return unified;
    },
    returns: ([values]) => withEveryNull(values),
    nullable: ([values]) => values.every((value) => value.nullable),
    lower: ([values], { type }) => {
      // On floats, DuckDB's own loses the sign of -0.0.
      if (type.kind === 'float')
        return asType(sql`${pick}(${join(values.map((value) => asType(value, DOUBLE)))})`, type);
      if (!needsOrderingKey(type)) return sql`${pick}(${join(values)})`;
      const keyed = values.map(
        (value) => sql`CASE WHEN ${value} IS NOT NULL THEN ${structOf([orderingKey(value, type), value])} END`,
      );
      return structField(sql`${pick}(${join(keyed)})`, 1);
    },
  });
}

export const comparisonOperators = [
  comparison('=', sql`=`, 'Whether two values are equal.', { sql: "12 = '12'", result: 'true' }),
  comparison('<=>', sql`IS NOT DISTINCT FROM`, 'Whether two values are equal or both NULL.', {
    sql: '4 <=> NULL',
    result: 'false',
  }),
  comparison('<', sql`<`, 'Whether the left value is the lower.', {
    sql: 'array(1, NULL) < array(1, 0)',
    result: 'true',
  }),
  comparison('<=', sql`<=`, 'Whether the left value is the lower, or equal.', { sql: '2.50 <= 2.5', result: 'true' }),
  comparison('>', sql`>`, 'Whether the left value is the higher.', { sql: "double('NaN') > 1e300", result: 'true' }),
  comparison('>=', sql`>=`, 'Whether the left value is the higher, or equal.', {
    sql: "'ash' >= 'birch'",
    result: 'false',
  }),
  notEqual,
  equalNull,
  between,
  inList,
  extreme('greatest', sql`greatest`, 'The highest of the values that are not NULL.', {
    sql: 'greatest(4, NULL, 11)',
    result: '11',
  }),
  extreme('least', sql`least`, 'The lowest of the values that are not NULL.', {
    sql: 'least(4, NULL, 11)',
    result: '4',
  }),
];
