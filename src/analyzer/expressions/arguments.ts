/** Matches the arguments of a call with the function's parameters, and converts them. */
import { errors } from '../../errors/index.js';
import type { BuiltIn } from '../../functions/definition.js';
import type { Parameter } from '../../functions/signature.js';
import { type Expression, type Lambda, type LambdaVariable, literal } from '../../plan/typed/expression.js';
import { containsKind } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, VOID, withoutBounds } from '../../types/data-type.js';
import type { Accepted, TypeClass } from '../../types/type-class.js';
import { typeSql } from '../../types/type-name.js';
import { nearNames } from '../names.js';
import type { Context, Scope } from '../scope.js';
import { awaitsParameter, castTo, fold, inSpark } from './cast.js';
import { located, resolveExpression } from './index.js';
import { expandStar } from './star.js';

interface Slot {
  readonly name?: string | undefined;
  /** Whether a call may leave it out. */
  readonly optional: boolean;
}

/** Puts named arguments in their parameters' places. A place that is skipped is undefined. */
export function inParameterOrder(
  name: string,
  args: readonly Syntax.Expression[],
  slots: readonly Slot[],
): readonly (Syntax.Expression | undefined)[] {
  const firstNamed = args.findIndex((arg) => arg.kind === 'named-argument');
  if (firstNamed < 0) return args;
  const names = slots.flatMap((slot) => slot.name ?? []);
  if (names.length === 0) throw errors.namedArgumentsNotTaken(name);
  const placed: (Syntax.Expression | undefined)[] = args.slice(0, firstNamed);
  for (const arg of args.slice(firstNamed)) {
    if (arg.kind !== 'named-argument') throw errors.positionalAfterNamed(name).at(arg.span);
    const index = slots.findIndex((slot) => slot.name?.toLowerCase() === arg.name.toLowerCase());
    if (index < 0) throw errors.unknownArgumentName(name, arg.name, nearNames(arg.name, names)).at(arg.span);
    if (placed[index]) throw errors.argumentGivenTwice(name, arg.name).at(arg.span);
    placed[index] = arg.value;
  }
  const missing = slots.find((slot, i) => !slot.optional && !placed[i]);
  if (missing) throw errors.argumentMissing(name, missing.name ?? '');
  return Array.from(placed);
}

const isOptional = (parameter: Parameter): boolean => parameter.arity !== 'one' || parameter.default !== undefined;

function parameterAt({ parameters }: BuiltIn, index: number): Parameter | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.arity === 'rest' ? last : undefined);
}

/** Resolves what the user wrote, in order, so that each lambda knows the types of the arguments before it. */
export function resolveArguments(
  name: string,
  record: BuiltIn,
  args: readonly Syntax.Expression[],
  scope: Scope,
): Expression[] {
  const slots = record.parameters.map((parameter) => ({ name: parameter.name, optional: isOptional(parameter) }));
  const resolved: Expression[] = [];
  for (const arg of inParameterOrder(name, args, slots)) {
    const parameter = parameterAt(record, resolved.length);
    if (!arg) resolved.push(parameter?.default ?? literal(VOID, null));
    else if (arg.kind === 'star') for (const { value } of expandStar(arg, scope)) resolved.push(value);
    else if (!parameter?.lambda) resolved.push(resolveExpression(arg, scope));
    else {
      const earlier = resolved.map((value, i) => convertArgument(name, record, value, i, scope.context));
      resolved.push(located(arg, () => resolveLambda(name, arg, parameter, earlier, scope)));
    }
  }
  return resolved;
}

/** An argument that is not a lambda stands for one that ignores its parameters. */
function resolveLambda(
  name: string,
  node: Syntax.Expression,
  parameter: Parameter,
  earlier: readonly Expression[],
  scope: Scope,
): Lambda {
  const names = node.kind === 'lambda' ? node.parameters : [];
  const declared = parameter.lambda?.(earlier, names.length, scope.context.names.settings) ?? [];
  if (node.kind === 'lambda' && declared.length !== names.length)
    throw errors.lambdaArity(name, declared.length, names.length);
  if (new Set(names.map((each) => each.toLowerCase())).size < names.length) throw errors.lambdaNamesRepeat();
  const { analysis } = scope.context;
  const parameters = declared.map(({ type, nullable }): LambdaVariable => ({
    kind: 'variable',
    id: analysis.newId(),
    type: withoutBounds(type),
    nullable,
  }));
  const own = parameters.slice(0, names.length).map((value, i) => ({ name: names[i] ?? '', value }));
  const inner = { ...scope, variables: [...own, ...(scope.variables ?? [])] };
  const body = resolveExpression(node.kind === 'lambda' ? node.body : node, inner);
  if (containsKind(body, 'subquery')) throw errors.subqueryInLambda();
  return { kind: 'lambda', parameters, body, type: body.type, nullable: body.nullable };
}

/** Checks the number of arguments, and adds the defaults of those that are left out. */
export function withDefaults(
  name: string,
  { parameters }: BuiltIn,
  args: readonly Expression[],
): readonly Expression[] {
  const last = parameters.at(-1);
  const least = parameters.filter((parameter) => !isOptional(parameter)).length + (last?.atLeast ?? 0);
  const most = last?.arity === 'rest' ? Infinity : parameters.length;
  if (args.length < least || args.length > most)
    throw errors.wrongArgumentCount(name, countText(least, most), args.length);
  const all = [...args];
  for (let next = parameters[all.length]; next?.default; next = parameters[all.length]) all.push(next.default);
  return all;
}

export function countText(least: number, most: number): string {
  if (most === Infinity) return `${least} or more`;
  return least === most ? `${least}` : `${least} to ${most}`;
}

/** Values that pass for a count and for a fraction. */
const STAND_INS: Partial<Record<DataType['kind'], number>> = { int: 1, double: 0.25 };

export function convertArgument(
  name: string,
  record: BuiltIn,
  value: Expression,
  index: number,
  context: Context,
): Expression {
  const parameter = parameterAt(record, index);
  if (!parameter) return value;
  const convert = (operand: Expression): Expression => {
    if (parameter.accepts === 'any') return operand;
    const type = implicitCastType(operand.type, parameter.accepts, context.names.settings);
    if (!type) throw errors.wrongArgumentType(name, index + 1, acceptedText(parameter.accepts), operand.type);
    // Spark's functions take text for its bytes, as does PostgreSQL's md5. A cast in that dialect would read escapes in it.
    return castTo(operand, type, type.kind === 'binary' && !record.internal ? inSpark(context) : context);
  };
  if (value.kind === 'lambda') {
    const body = convert(value.body);
    return { ...value, body, type: body.type, nullable: body.nullable };
  }
  if (!parameter.constant) return convert(value);
  const folded = fold(convert(value), context);
  if (folded.kind === 'literal' || parameter.constant === 'preferred') return folded;
  if (!awaitsParameter(folded)) throw errors.argumentNotConstant(name, index + 1);
  // The statement is only being described, so any value of the type will do.
  return { ...literal(folded.type, STAND_INS[folded.type.kind] ?? null), label: folded.label };
}

function acceptedText(accepts: Accepted): string {
  const one = (each: DataType | TypeClass): string =>
    typeof each === 'string'
      ? each.replace('any-', '').replace('ansi-', '').replaceAll('_', ' ').toUpperCase()
      : typeSql(each);
  return [accepts].flat().map(one).join(' or ');
}
