/** PostgreSQL's arithmetic operators. */
import { raise } from '../../engine/duckdb/raise.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { commonType } from '../../types/coercion.js';
import { type DecimalType, DOUBLE, FLOAT, isFloating, isIntegral, isNumeric, SMALLINT } from '../../types/data-type.js';
import { derived, type DerivedFunction, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { divideDecimals, lowerDecimal } from '../operators/decimal.js';
import { rest } from '../signature.js';
import { temporalArithmetic } from './intervals.js';
import { adopted, callPostgres, inSpark, named, noSuchOperation } from './meaning.js';
import { asDecimal, numericResult } from './numeric.js';

type Operator = '+' | '-' | '*' | '/' | '%';

function numbers(operator: Operator, left: Expression, right: Expression, resolution: Resolution): Expression {
  const spark = inSpark(resolution);
  const types = [left.type, right.type];
  if (!types.every(isNumeric) || (operator === '%' && types.some(isFloating)))
    throw noSuchOperation([left, right], resolution);
  if (types.some(isFloating)) {
    const result = spark.call(operator, spark.cast(left, DOUBLE), spark.cast(right, DOUBLE));
    return types.every(({ kind }) => kind === 'float') ? spark.cast(result, FLOAT) : result;
  }
  if (types.every(isIntegral)) {
    const type = commonType([...types, SMALLINT], resolution.settings) ?? left.type;
    return spark.cast(
      spark.call(operator === '/' ? 'div' : operator, spark.cast(left, type), spark.cast(right, type)),
      type,
    );
  }
  const [a, b] = [asDecimal(left, resolution), asDecimal(right, resolution)];
  return operator === '%' ? spark.call('%', a, b) : callPostgres(resolution, `numeric ${operator}`, a, b);
}

function binary(operator: Operator, ...aliases: readonly string[]): DerivedFunction {
  return derived({
    ...named(operator, ...aliases),
    parameters: ['any', 'any'],
    expand: ([left, right], resolution) => {
      const temporal = temporalArithmetic(operator, left, right, resolution);
      const [a = left, b = right] = temporal ? [] : adopted([left, right], resolution);
      return (
        temporal ??
        (a.type.kind === 'void' ? inSpark(resolution).call(operator, a, b) : numbers(operator, a, b, resolution))
      );
    },
  });
}

function onNumeric(operator: '+' | '-' | '*' | '/'): ScalarFunction {
  return scalar({
    ...named(`numeric ${operator}`),
    parameters: ['decimal', 'decimal'],
    returns: ([a, b]) => numericResult(operator, a.type as DecimalType, b.type as DecimalType),
    lower: ([left, right], { args, type }) => {
      const [a, b] = [
        { value: left, type: args[0].type as DecimalType },
        { value: right, type: args[1].type as DecimalType },
      ];
      if (operator !== '/') return lowerDecimal(operator, a, b, type as DecimalType, 'ansi');
      const quotient = divideDecimals(a, b, type as DecimalType, 'ansi');
      return sql`CASE WHEN ${right} <> 0 THEN ${quotient} WHEN ${left} IS NOT NULL AND ${right} = 0 THEN ${raise(errors.divisionByZero())} END`;
    },
  });
}

/** An operator that Spark has under another name. */
function renamed(name: string, sparkName: string): DerivedFunction {
  return derived({
    ...named(name),
    parameters: [rest('any', 1)],
    expand: ([args], resolution) => inSpark(resolution).call(sparkName, ...adopted(args, resolution)),
  });
}

export const arithmeticMeanings = [
  ...(['+', '-', '*', '/'] as const).flatMap((operator) => [binary(operator), onNumeric(operator)]),
  binary('%', 'mod'),
  renamed('prefix -', 'negative'),
  renamed('prefix +', 'positive'),
  renamed('prefix ~', '~'),
  renamed('prefix @', 'abs'),
  renamed('#', '^'),
];
