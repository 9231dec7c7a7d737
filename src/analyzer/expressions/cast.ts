/** Conversions and constants: the casts that analysis inserts, and the folding of expressions to literals. */
import { errors } from '../../errors/index.js';
import { foldCast } from '../../functions/casts/index.js';
import { postgresCast } from '../../functions/postgres/casts.js';
import { isDeterministic } from '../../plan/typed/equality.js';
import { type CastMode, type Expression, literal } from '../../plan/typed/expression.js';
import { children, containsKind } from '../../plan/typed/traversal.js';
import { canCast, castIsNullable } from '../../types/cast-rules.js';
import { BOOLEAN, type DataType, isNested, sameType, STRING, withoutBounds } from '../../types/data-type.js';
import type { Context, Scope } from '../scope.js';
import { labelOf } from './label.js';
import { resolutionIn } from './resolution.js';

export function defaultCastMode({ names }: Context): CastMode {
  return names.settings.ansi ? 'ansi' : 'legacy';
}

/** Converts with no check that the cast is allowed. The result keeps the name of the value. */
export function castTo(
  value: Expression,
  target: DataType,
  context: Context,
  mode = defaultCastMode(context),
): Expression {
  const type = mode === 'store' ? target : withoutBounds(target);
  if (value.kind === 'parameter' && isUndecided(value.type) && type.kind !== 'void') {
    const { parameterTypes } = context.analysis;
    if (isUndecided(parameterTypes.get(value.key) ?? value.type)) parameterTypes.set(value.key, withoutBounds(type));
    return { ...value, type: withoutBounds(type) };
  }
  const own = castInDialect(value, type, context);
  if (own) return mode === 'store' ? castTo(own, type, inSpark(context), mode) : own;
  const checksLength = withoutBounds(type) !== type;
  if (!checksLength && sameType(value.type, type))
    return isNested(type) || type.kind === 'decimal' ? { ...value, type } : value;
  const { settings } = context.names;
  const label = labelOf(value, context);
  const folded = value.kind === 'literal' && !checksLength ? foldCast(value, type, { mode, settings }) : undefined;
  if (folded) return { ...folded, label };
  const nullable = value.nullable || castIsNullable(value.type, type, mode);
  return { kind: 'cast', operand: value, type, mode, settings, nullable, label };
}

/** A parameter may be known to be an array before anything tells the type of its elements. */
function isUndecided(type: DataType): boolean {
  return (type.kind === 'array' ? type.element : type).kind === 'void';
}

export function inSpark(context: Context): Context {
  return { ...context, names: { ...context.names, settings: { ...context.names.settings, dialect: 'spark' } } };
}

/** What the PostgreSQL dialect does in place of Spark's cast, if anything. */
export function castInDialect(value: Expression, type: DataType, context: Context): Expression | undefined {
  const isPlain =
    context.names.settings.dialect === 'spark' ||
    (sameType(value.type, type) && !(type.kind === 'string' && type.json));
  const cast = isPlain ? undefined : postgresCast(value, type, resolutionIn(context));
  return cast && { ...cast, label: labelOf(value, context) };
}

export function asCondition(value: Expression, { context, clause }: Scope): Expression {
  const { settings } = context.names;
  const isSpark = settings.dialect === 'spark';
  const converts = isSpark ? clause === 'HAVING' : value.kind === 'literal' && value.type.kind === 'string';
  if (
    value.type.kind !== 'boolean' &&
    value.type.kind !== 'void' &&
    !(converts && canCast(value.type, BOOLEAN, defaultCastMode(context)))
  ) {
    throw errors.conditionNotBoolean(clause, value.type);
  }
  return castTo(value, BOOLEAN, context);
}

function readsNoRow(expression: Expression, bound: readonly number[]): boolean {
  switch (expression.kind) {
    case 'column':
    case 'parameter':
    case 'subquery':
    case 'aggregate':
    case 'window':
      return false;
    case 'variable':
      return bound.includes(expression.id);
    case 'lambda':
    case 'let': {
      const own = expression.kind === 'lambda' ? expression.parameters : expression.variables;
      return children(expression).every((child) => readsNoRow(child, [...bound, ...own.map(({ id }) => id)]));
    }
    default:
      return children(expression).every((child) => readsNoRow(child, bound));
  }
}

export function isConstant(expression: Expression): boolean {
  return expression.kind !== 'lambda' && readsNoRow(expression, []) && isDeterministic(expression);
}

/** A literal for a constant expression; any other expression as it is. */
export function fold(value: Expression, context: Context): Expression {
  if (value.kind === 'literal') return value;
  if (!isConstant(value)) {
    if (context.analysis.parameterTypes.size > 0) reportMissedValues(value, context);
    return value;
  }
  const folded = literal(value.type, context.analysis.evaluate(value));
  return { ...folded, nullable: folded.nullable || value.nullable, label: labelOf(value, context) };
}

function reportMissedValues(value: Expression, context: Context): void {
  const binding = value.kind === 'parameter' ? context.analysis.environment.parameter(value.key) : undefined;
  if (binding && 'onValueMissed' in binding) binding.onValueMissed?.(value.type.kind === 'void' ? STRING : value.type);
  for (const child of children(value)) reportMissedValues(child, context);
}

/** Whether an expression has a parameter with no value yet. The statement is then only being described. */
export function awaitsParameter(value: Expression): boolean {
  return containsKind(value, 'parameter');
}
