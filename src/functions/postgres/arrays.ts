/** PostgreSQL's arrays, which count from 1. */
import { asType } from '../../engine/duckdb/representation.js';
import { sql } from '../../engine/duckdb/sql.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { arrayType, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { isList } from '../../types/value.js';
import { elementOf, transformed } from '../collections/lists.js';
import { derived, type DerivedFunction, type Resolution, scalar } from '../definition.js';
import { optional, rest } from '../signature.js';
import { adopted, callPostgres, inSpark, int, isUntyped, named } from './meaning.js';

function orEmpty(array: Expression, resolution: Resolution): Expression {
  return resolution.call('coalesce', array, literal(array.type, []));
}

function asElement(value: Expression, array: Expression, resolution: Resolution): Expression {
  return isUntyped(value) ? resolution.cast(value, elementOf(array).type) : value;
}

/** Either side may be an element. A NULL array counts as empty, unless both are. */
export function concatenatedArrays(left: Expression, right: Expression, resolution: Resolution): Expression {
  const spark = inSpark(resolution);
  const [a = left, b = right] = adopted([left, right], resolution);
  if (a.type.kind !== 'array') return spark.call('array_prepend', orEmpty(b, spark), a);
  if (b.type.kind !== 'array') return spark.call('array_append', orEmpty(a, spark), b);
  return spark.let(a, (x) => spark.let(b, (y) => spark.call('coalesce', spark.call('concat', x, y), x, y)));
}

const array = derived({
  ...named('array'),
  parameters: [rest('any')],
  expand: ([values], resolution) => inSpark(resolution).call('array', ...adopted(values, resolution)),
});

const subscript = derived({
  ...named('[]'),
  parameters: ['any', 'any'],
  expand: ([collection, index], resolution) => {
    if (collection.type.kind === 'string') return callPostgres(resolution, '->', collection, index);
    if (collection.type.kind === 'map') return resolution.call('[]', collection, index);
    return resolution.call('get', collection, resolution.call('-', resolution.cast(index, INT), int(1)));
  },
});

const slice = scalar({
  ...named('[:]'),
  parameters: ['array', INT, INT],
  returns: ([values]) => values.type,
  lower: ([values, from, to]) =>
    sql`${values}[CASE WHEN ${from} < 1 THEN 1 ELSE ${from} END : CASE WHEN ${to} < 0 THEN 0 ELSE ${to} END]`,
});

/** `x op ANY (array)` and `x op ALL (array)`. Equality with known elements is an IN, which files can be skipped by. */
function quantified(quantifier: 'any' | 'all'): DerivedFunction {
  return derived({
    ...named(`${quantifier} element`),
    parameters: [STRING, 'any', 'any'],
    expand: ([operator, value, given], resolution) => {
      const symbol = literalValue(operator) as string;
      const values = isUntyped(given) ? resolution.cast(given, arrayType(value.type)) : given;
      const elements = knownElements(values);
      if (elements.length > 0 && quantifier === 'any' && symbol === '=')
        return callPostgres(resolution, 'in', value, ...elements);
      return resolution.let(asElement(value, values, resolution), (bound) => {
        const test = resolution.lambda([elementOf(values)], (element) =>
          callPostgres(resolution, symbol, bound, element),
        );
        return resolution.call(quantifier === 'any' ? 'exists' : 'forall', values, test);
      });
    },
  });
}

function knownElements(values: Expression): readonly Expression[] {
  if (values.kind === 'call' && values.name === 'array') return values.args;
  const items = literalValue(values) ?? null;
  return isList(items) ? items.map((item) => ({ ...literal(elementOf(values).type, item), label: 'element' })) : [];
}

/** An empty array has no dimensions, and ours have at most one. */
const arrayBound = scalar({
  ...named('array_length', 'array_upper'),
  parameters: ['array', INT],
  returns: INT,
  nullable: true,
  lower: ([values, dimension]) => asType(sql`CASE WHEN ${dimension} = 1 THEN nullif(len(${values}), 0) END`, INT),
});

const arrayLower = derived({
  ...named('array_lower'),
  parameters: ['array', INT],
  expand: (args, resolution) =>
    resolution.call('when', resolution.call('isnotnull', callPostgres(resolution, 'array_length', ...args)), int(1)),
});

function withElement(
  name: string,
  build: (values: Expression, element: Expression, resolution: Resolution) => Expression,
): DerivedFunction {
  return derived({
    ...named(name),
    parameters: ['array', 'any'],
    expand: ([values, element], resolution) => build(values, asElement(element, values, resolution), resolution),
  });
}

function filteredBy(values: Expression, element: Expression, resolution: Resolution): Expression {
  const differs = resolution.lambda([elementOf(values)], (each) =>
    resolution.call('not', resolution.call('<=>', each, element)),
  );
  return resolution.call('filter', values, differs);
}

function contained(inner: Expression, outer: Expression, resolution: Resolution, quantifier: string): Expression {
  const [these = inner, those = outer] = adopted([inner, outer], resolution);
  return resolution.let(those, (all) => {
    const isIn = resolution.lambda([elementOf(these)], (each) =>
      resolution.call('<=>', resolution.call('array_contains', all, each), literal(BOOLEAN, true)),
    );
    return resolution.call('when', resolution.call('isnotnull', all), resolution.call(quantifier, these, isIn));
  });
}

function onTwo(
  name: string,
  build: (left: Expression, right: Expression, resolution: Resolution) => Expression,
): DerivedFunction {
  return derived({
    ...named(name),
    parameters: ['any', 'any'],
    expand: ([left, right], resolution) => build(left, right, resolution),
  });
}

const arrayToString = derived({
  ...named('array_to_string'),
  parameters: ['array', STRING, optional(STRING)],
  expand: ([values, separator, nullText], resolution) =>
    resolution.call(
      'array_join',
      resolution.cast(values, arrayType(STRING)),
      separator,
      ...(nullText && literalValue(nullText) !== null ? [nullText] : []),
    ),
});

const stringToArray = scalar({
  ...named('string_to_array'),
  parameters: [STRING, STRING, optional(STRING)],
  returns: arrayType(STRING),
  nullable: true,
  lower: ([value, separator, nullText]) => {
    const parts = sql`CASE WHEN ${value} = '' THEN [] WHEN ${value} IS NOT NULL AND ${separator} = '' THEN [${value}] ELSE string_split(${value}, coalesce(${separator}, '')) END`;
    return nullText ? transformed(parts, (part) => sql`nullif(${part}, ${nullText})`) : parts;
  },
});

export const arrayMeanings = [
  array,
  subscript,
  slice,
  quantified('any'),
  quantified('all'),
  arrayBound,
  arrayLower,
  arrayToString,
  stringToArray,
  derived({
    ...named('cardinality'),
    parameters: ['array'],
    expand: ([values], resolution) => resolution.call('array_size', values),
  }),
  withElement('array_append', concatenatedArrays),
  withElement('array_remove', filteredBy),
  withElement('array_position', (values, element, resolution) =>
    inSpark(resolution).cast(
      resolution.call('nullif', resolution.call('array_position', values, element), int(0)),
      INT,
    ),
  ),
  onTwo('array_prepend', (element, values, resolution) =>
    concatenatedArrays(asElement(element, values, resolution), values, resolution),
  ),
  onTwo('array_cat', concatenatedArrays),
  onTwo('<@', (left, right, resolution) => contained(left, right, resolution, 'forall')),
  onTwo('@>', (left, right, resolution) => contained(right, left, resolution, 'forall')),
  onTwo('&&', (left, right, resolution) => contained(left, right, resolution, 'exists')),
];
