/** Resolves a function in FROM. */
import { errors } from '../../errors/index.js';
import { ONE_ROW } from '../../plan/typed/build.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { TableFunction } from '../../plan/unresolved/relation.js';
import { implicitCastType } from '../../types/coercion.js';
import { BIGINT, field } from '../../types/data-type.js';
import { builtInName, findBuiltIn } from '../expressions/call.js';
import { awaitsParameter, castTo, fold } from '../expressions/cast.js';
import { resolveExpression } from '../expressions/index.js';
import { inlineTableFunction } from '../expressions/sql-function.js';
import { resolvedFrom } from '../output.js';
import { type Context, type Resolved, type Scope, scopeOver } from '../scope.js';
import { generate, resolveGenerator } from './generator.js';

export function resolveTableFunction({ name, args, span }: TableFunction, context: Context): Resolved {
  const scope = scopeOver(resolvedFrom(ONE_ROW), context, 'this clause');
  if (builtInName(name) === 'range') return resolveRange(args, scope);
  const record = findBuiltIn(name);
  if (record?.kind === 'generator') {
    return resolvedFrom(generate(ONE_ROW, resolveGenerator({ kind: 'call', name, args, span }, record, [], scope), context));
  }
  const definition = context.analysis.facts.function(name, context.names);
  if (!definition) throw record ? errors.notTableFunction(name) : errors.unresolvedTableFunction(name);
  return inlineTableFunction(definition, args, scope);
}

/** The fourth argument is a number of partitions, which changes nothing here. */
function resolveRange(args: readonly Expression[], scope: Scope): Resolved {
  const { context } = scope;
  if (args.length < 1 || args.length > 4) throw errors.wrongArgumentCount('range', '1 to 4', args.length);
  const numbers = args.map((arg, i) => {
    if (arg.kind === 'named-argument') throw errors.namedArgumentsNotTaken('range');
    const value = resolveExpression(arg, scope);
    if (!implicitCastType(value.type, BIGINT, context.names.settings)) throw errors.badRangeArgument(i + 1).at(arg.span);
    const folded = fold(castTo(value, BIGINT, context), context);
    if (awaitsParameter(folded)) return 1n;
    if (folded.kind !== 'literal') throw errors.rangeNotConstant(i + 1).at(arg.span);
    if (typeof folded.value !== 'bigint') throw errors.badRangeArgument(i + 1).at(arg.span);
    return folded.value;
  });
  const [start = 0n, end = 0n, step = 1n] = numbers.length === 1 ? [0n, ...numbers] : numbers;
  if (step === 0n) throw errors.rangeStepZero();
  return resolvedFrom({ kind: 'range', start, end, step, columns: [context.analysis.newColumn(field('id', BIGINT, false))] });
}
