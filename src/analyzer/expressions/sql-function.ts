/** Inlines functions made with CREATE FUNCTION … RETURN. */
import { errors, known, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { ONE_ROW, project } from '../../plan/typed/build.js';
import type { Expression, LambdaVariable } from '../../plan/typed/expression.js';
import type { Computed } from '../../plan/typed/plan.js';
import { containsKind, reference, substitute } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { checkCast } from '../../types/cast-rules.js';
import type { DataType } from '../../types/data-type.js';
import type { NameScope, SqlFunctionDefinition } from '../environment.js';
import { outputOf, resolvedFrom } from '../output.js';
import { resolveBehindBarrier } from '../relations/barrier.js';
import { type Context, type NamedValue, type Resolved, type Scope, scopeOver } from '../scope.js';
import { countText, inParameterOrder } from './arguments.js';
import { castTo, defaultCastMode } from './cast.js';
import { resolveExpression } from './index.js';
import { labelsOf } from './label.js';
import { scalarSubquery } from './subquery.js';

/** A stored body sees nothing of the query that uses it. Its positions are in its own text, so they are dropped. */
export function insideDefinition<T>(
  name: Syntax.Name,
  names: NameScope,
  caller: Context,
  work: (context: Context) => T,
): T {
  if (caller.depth >= LIMITS.expansionDepth) throw errors.expandedTooDeeply(name, LIMITS.expansionDepth);
  try {
    return work({ analysis: caller.analysis, names, depth: caller.depth + 1 });
  } catch (error) {
    if (error instanceof SqlError) {
      error.span = undefined;
      error.where ??= `in the definition of ${name.join('.')}`;
    }
    throw error;
  }
}

function checkedCast(value: Expression, type: DataType, context: Context): Expression {
  checkCast(value.type, type, defaultCastMode(context));
  return castTo(value, type, context);
}

interface Invocation {
  readonly label: string;
  /** The arguments that are more than a constant or a column, to evaluate once. */
  readonly computed: readonly Computed[];
  readonly inside: <T>(work: (context: Context) => T) => T;
}

function invoke(definition: SqlFunctionDefinition, written: readonly Syntax.Expression[], scope: Scope): Invocation {
  const { context } = scope;
  const { name, parameters, temporary, oid, concealed } = definition;
  const own = known(name.at(-1));
  context.analysis.dependencies.push({
    kind: 'function',
    name,
    temporary,
    oid,
    concealed,
    direct: context.depth === 0,
  });
  const slots = parameters.map((parameter) => ({ name: parameter.name, optional: parameter.default !== undefined }));
  const given = inParameterOrder(own, written, slots).map((arg) => arg && resolveExpression(arg, scope));
  const least = slots.filter((slot) => !slot.optional).length;
  if (given.length < least || given.length > slots.length)
    throw errors.wrongArgumentCount(own, countText(least, slots.length), given.length);

  const values = parameters.map(
    (parameter, i) =>
      given[i] ??
      insideDefinition(name, definition.scope, context, (inner) =>
        resolveExpression(known(parameter.default), scopeOver(resolvedFrom(ONE_ROW), inner, 'this clause')),
      ),
  );
  const computed: Computed[] = [];
  const args = parameters.map((parameter, i): NamedValue => {
    const value = checkedCast(known(values[i]), parameter.type, context);
    const isSimple = value.kind === 'literal' || value.kind === 'column' || value.kind === 'variable';
    if (isSimple) return { name: parameter.name, value: { ...value, label: parameter.name } };
    const column = context.analysis.newColumn({ ...value, name: parameter.name });
    computed.push({ column, value });
    return { name: parameter.name, value: { ...reference(column), label: parameter.name } };
  });
  return {
    label: `${name.join('.')}(${labelsOf(values, context)})`,
    computed,
    inside: (work) =>
      insideDefinition(name, definition.scope, context, (inner) => work({ ...inner, routine: { name: own, args } })),
  };
}

export function inlineScalarFunction(
  definition: SqlFunctionDefinition,
  args: readonly Syntax.Expression[],
  scope: Scope,
): Expression {
  const { body: declared } = definition;
  if (declared.kind !== 'scalar') throw errors.notScalarFunction(definition.name);
  const { label, computed, inside } = invoke(definition, args, scope);
  const body = inside((context) => {
    const value = resolveExpression(declared.value, scopeOver(resolvedFrom(ONE_ROW), context, 'this clause'));
    return declared.returns ? checkedCast(value, declared.returns, context) : value;
  });
  if (computed.length === 0) return { ...body, nullable: true, label };
  const variables = computed.map(({ column }): LambdaVariable => ({ ...reference(column), kind: 'variable' }));
  const asVariable = (part: Expression): Expression | undefined =>
    part.kind === 'column' ? variables.find(({ id }) => id === part.id) : undefined;
  const values = computed.map(({ value }) => value);
  // The values stay outside the body's subqueries, where the query around can still find its aggregates in them.
  const own = (variable: LambdaVariable, i: number): Computed => ({
    column: known(computed[i]).column,
    value: variable,
  });
  const result = (): Computed => ({ column: scope.context.analysis.newColumn({ ...body, name: label }), value: body });
  const inner = containsKind(body, 'subquery')
    ? scalarSubquery(project(project(ONE_ROW, variables.map(own)), [result()]))
    : substitute(body, asVariable);
  return { kind: 'let', variables, values, body: inner, type: body.type, nullable: true, label };
}

export function inlineTableFunction(
  definition: SqlFunctionDefinition,
  args: readonly Syntax.Expression[],
  scope: Scope,
): Resolved {
  const { body, name } = definition;
  if (body.kind !== 'table') throw errors.notTableFunction(name);
  const { computed, inside } = invoke(definition, args, scope);
  return inside((context) => {
    const query = resolveBehindBarrier(body.query, context);
    const fields = body.returns ?? query.columns;
    if (fields.length !== query.columns.length)
      throw errors.functionColumnCount(name, fields.length, query.columns.length);
    query.columns.forEach((column, i) => checkCast(column.type, known(fields[i]).type, defaultCastMode(context)));
    const right = outputOf(
      query,
      context,
      fields.map((field) => field.type),
    );
    const columns = right.columns.map((column, i) => ({
      ...column,
      name: known(fields[i]).name,
      qualifier: name.slice(-1),
    }));
    if (computed.length === 0) return { plan: right, columns };
    const left = project(ONE_ROW, computed);
    return {
      plan: { kind: 'join', type: 'inner', lateral: true, left, right, columns: [...left.columns, ...right.columns] },
      columns,
    };
  });
}
