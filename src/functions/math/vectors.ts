/** Measures of vectors, which are arrays of FLOAT. The sums are of doubles, and a NULL element gives NULL. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bind, join, lambda, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { arrayType, type DataType, DOUBLE, FLOAT, sameType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { doubleToFloat } from '../casts/numbers.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { defaulted } from '../signature.js';

const VECTOR = arrayType(FLOAT);
const ZERO = constant(DOUBLE, 0);

/** Spark converts no argument of these functions. */
function exactly(...types: readonly DataType[]) {
  return (args: readonly Expression[], { name }: Resolution): readonly Expression[] => {
    for (const [i, { type }] of args.entries()) {
      const expected = types[i] ?? type;
      if (!sameType(type, expected)) throw errors.wrongArgumentType(name, i + 1, typeSql(expected), type);
    }
    return args;
  };
}

const widened = (vector: Sql): Sql => asType(vector, arrayType(DOUBLE));
const isComplete = (vector: Sql): Sql => sql`list_count(${vector}) = len(${vector})`;
const innerProduct = (a: Sql, b: Sql): Sql => sql`list_inner_product(${widened(a)}, ${widened(b)})`;
const euclidean = (vector: Sql): Sql => sql`sqrt(${innerProduct(vector, vector)})`;

function pairwise(name: string, summary: string, example: Example, measure: (a: Sql, b: Sql) => Sql): ScalarFunction {
  return scalar({
    name,
    usage: 'vector, vector',
    summary,
    examples: [example],
    parameters: ['any', 'any'],
    coerce: exactly(VECTOR, VECTOR),
    returns: FLOAT,
    nullable: true,
    lower: ([a, b]) => {
      const mismatch = raise((show) => errors.vectorSizesDiffer(name, show(sql`len(${a})`), show(sql`len(${b})`)));
      const result = bind(measure(a, b), doubleToFloat);
      return sql`CASE WHEN len(${a}) <> len(${b}) THEN ${mismatch} WHEN ${isComplete(a)} AND ${isComplete(b)} THEN ${result} END`;
    },
  });
}

function norm(vector: Sql, degree: Sql, name: string): Sql {
  const sizes = sql`list_transform(${widened(vector)}, ${lambda((element) => sql`abs(${element})`)})`;
  const ofDegree = [
    sql`WHEN ${degree} = 2 THEN ${euclidean(vector)}`,
    sql`WHEN ${degree} = 1 THEN coalesce(list_sum(${sizes}), ${ZERO})`,
    sql`WHEN ${degree} IS NOT NULL THEN coalesce(list_max(${sizes}), ${ZERO})`,
  ];
  const unknown = sql`${degree} NOT IN (1, 2, ${constant(FLOAT, Infinity)}) AND ${vector} IS NOT NULL`;
  const failure = raise((show) => errors.invalidNormDegree(name, show(degree)));
  return sql`CASE WHEN ${unknown} THEN ${failure} WHEN ${isComplete(vector)} THEN CASE ${join(ofDegree, sql` `)} END END`;
}

const WITH_DEGREE = {
  usage: 'vector[, degree]',
  parameters: ['any', defaulted('any', literal(FLOAT, 2))],
  coerce: exactly(VECTOR, FLOAT),
  nullable: true,
} as const;

const vectorNorm = scalar({
  ...WITH_DEGREE,
  name: 'vector_norm',
  summary: 'The length of a vector, by the norm of degree 1, 2 or infinity.',
  examples: [{ sql: 'vector_norm(array(5F, -12F))', result: '13.0' }],
  returns: FLOAT,
  lower: ([vector, degree]) => bind(norm(vector, degree, 'vector_norm'), doubleToFloat),
});

const vectorNormalize = scalar({
  ...WITH_DEGREE,
  name: 'vector_normalize',
  summary: 'A vector scaled to length 1, by the norm of degree 1, 2 or infinity; NULL if its length is zero.',
  examples: [{ sql: 'vector_normalize(array(1F, -3F), 1F)', result: '[0.25, -0.75]' }],
  returns: VECTOR,
  lower: ([vector, degree]) =>
    bind(norm(vector, degree, 'vector_normalize'), (length) => {
      const scaled = sql`list_transform(${vector}, ${lambda((element) => asType(sql`${element} / ${length}`, FLOAT))})`;
      return sql`CASE WHEN ${length} <> 0 OR ${length} = 0 AND len(${vector}) = 0 THEN ${scaled} END`;
    }),
});

export const vectorFunctions = [
  pairwise(
    'vector_inner_product',
    'The sum of the products of two vectors’ elements.',
    { sql: 'vector_inner_product(array(2F, 3F), array(10F, -1F))', result: '17.0' },
    innerProduct,
  ),
  pairwise(
    'vector_l2_distance',
    'The straight-line distance between two vectors.',
    { sql: 'vector_l2_distance(array(1F, 1F), array(7F, 9F))', result: '10.0' },
    (a, b) => sql`list_distance(${widened(a)}, ${widened(b)})`,
  ),
  pairwise(
    'vector_cosine_similarity',
    'The cosine of the angle between two vectors; NULL if either has length zero.',
    { sql: 'vector_cosine_similarity(array(2F, 0F), array(-5F, 0F))', result: '-1.0' },
    (a, b) => sql`${innerProduct(a, b)} / nullif(${euclidean(a)} * ${euclidean(b)}, 0)`,
  ),
  vectorNorm,
  vectorNormalize,
];
