/** PostgreSQL's comparisons and conditionals: Spark's, once quoted literals have a type. */
import { isInterval } from '../datetime/arguments.js';
import { known } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { BOOLEAN, isNumeric } from '../../types/data-type.js';
import { derived, type DerivedFunction, type Resolution } from '../definition.js';
import { rest } from '../signature.js';
import { adopted, callPostgres, inSpark, isUntyped, named, noSuchOperation } from './meaning.js';

/** Spark would read text as a number. It is let through only as a parameter, which drivers often declare as text. */
function comparands(given: readonly Expression[], resolution: Resolution): Expression[] {
  const values = adopted(given, resolution);
  const isTextColumn = ({ kind, type }: Expression): boolean =>
    type.kind === 'string' && kind !== 'literal' && kind !== 'parameter';
  if (values.some(isTextColumn) && values.some(({ type }) => isNumeric(type)))
    throw noSuchOperation(values, resolution);
  const typed = known(values.find(({ type }) => type.kind !== 'string') ?? values[0]);
  return values.map((value) => {
    const own =
      value.type.kind === 'string' && typed.type.kind !== 'void' && !isNumeric(typed.type)
        ? resolution.cast(value, typed.type)
        : value;
    return isInterval(own.type) ? callPostgres(resolution, 'interval length', own) : own;
  });
}

function comparison(name: string): DerivedFunction {
  return derived({
    ...named(name),
    parameters: [rest('any', 2)],
    expand: ([args], resolution) => inSpark(resolution).call(name, ...comparands(args, resolution)),
  });
}

/** Spark's result is the plain decimal of the same digits, so the mark of a bare `numeric` is put back. */
function keepingLoose(result: Expression, values: readonly Expression[]): Expression {
  const isLoose = values.some(({ type }) => type.kind === 'decimal' && type.unconstrained);
  const scales = new Set(
    values.flatMap(({ type }) => (isNumeric(type) ? [type.kind === 'decimal' ? type.scale : 0] : [])),
  );
  return result.type.kind === 'decimal' && (isLoose || (scales.size > 1 && result.type.scale > 6))
    ? { ...result, type: { ...result.type, unconstrained: true } }
    : result;
}

function choice(name: string): DerivedFunction {
  return derived({
    ...named(name),
    parameters: [rest('any', 1)],
    expand: ([args], resolution) => {
      const values = adopted(args, resolution);
      return values.length === 1 ? known(values[0]) : keepingLoose(inSpark(resolution).call(name, ...values), values);
    },
  });
}

const when = derived({
  ...named('when'),
  parameters: [rest('any', 2)],
  expand: ([args], resolution) => {
    const isResult = (i: number): boolean => i % 2 === 1 || i === args.length - 1;
    const results = adopted(
      args.filter((_, i) => isResult(i)),
      resolution,
    );
    const typed = args.map((arg, i) =>
      isResult(i) ? known(results[i >> 1]) : isUntyped(arg) ? resolution.cast(arg, BOOLEAN) : arg,
    );
    return keepingLoose(inSpark(resolution).call('when', ...typed), results);
  },
});

const notEqual = derived({
  ...named('<>'),
  parameters: ['any', 'any'],
  expand: (args, resolution) => resolution.call('not', callPostgres(resolution, '=', ...args)),
});

const nullif = derived({
  ...named('nullif'),
  parameters: ['any', 'any'],
  expand: (args, resolution) => {
    const [value = args[0], other = args[1]] = adopted(args, resolution);
    return resolution.let(value, (bound) =>
      resolution.call('if', callPostgres(resolution, '=', bound, other), literal(bound.type, null), bound),
    );
  },
});

export const comparisonMeanings = [
  ...['=', '<=>', '<', '<=', '>', '>=', 'in', 'between'].map(comparison),
  ...['coalesce', 'greatest', 'least'].map(choice),
  when,
  notEqual,
  nullif,
];
