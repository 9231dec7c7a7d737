/** Lowers scalar expressions. */
import { known } from '../../../errors/index.js';
import { lowerCast } from '../../../functions/casts/index.js';
import type { Lowering } from '../../../functions/definition.js';
import { orderingKey } from '../../../functions/operators/ordering.js';
import type { Call, Expression, SortKey } from '../../../plan/typed/expression.js';
import { children, contains } from '../../../plan/typed/traversal.js';
import { type DataType, isNested } from '../../../types/data-type.js';
import type { QuerySettings } from '../../../types/query-settings.js';
import { recordOf } from '../../../user-functions/record.js';
import { asType, constant, engineType } from '../representation.js';
import { bind, bindAll, EMPTY, type Sql, sql, structField, structOf, withTraits } from '../sql.js';
import { columnName } from './select.js';
import { lowerSubquery } from './subquery.js';

export interface Surroundings {
  /** See `fenceGrowth`. */
  readonly expandedLengths: Map<number, number>;
  /** The SQL for each lambda parameter and `let` variable in scope. */
  readonly variables?: ReadonlyMap<number, Sql>;
  /** Whether this is inside a subquery or a lateral join, where columns may be an enclosing query's. */
  readonly nested?: boolean;
  /** Computes a value in an earlier projection, and gives its column. */
  readonly stage?: (value: Sql, round: number) => Sql;
  /** Whether the value may go unevaluated, or reads a lambda's parameter, and so cannot be computed ahead. */
  readonly lazy?: boolean;
}

/** DuckDB takes time cubic in an expression's depth to bind it, so deep ones are computed in stages of this height. */
const STAGE_HEIGHT = 10;
const heights = new WeakMap<Expression, number>();

function heightOf(expression: Expression): number {
  const inner = children(expression);
  if (inner.length === 0) return 0;
  if (!heights.has(expression))
    heights.set(expression, 1 + inner.reduce((most, child) => Math.max(most, heightOf(child)), 0));
  return known(heights.get(expression));
}

/** The result needs no brackets around it. */
export function lowerExpression(expression: Expression, around: Surroundings): Sql {
  const lowered = lowerNode(expression, around);
  const height = around.stage && !around.lazy ? heightOf(expression) : 0;
  if (around.stage && height > 0 && height % STAGE_HEIGHT === 0) return around.stage(lowered, height / STAGE_HEIGHT);
  return lowered.atomic ? lowered : sql`(${lowered})`;
}

function lowerNode(expression: Expression, around: Surroundings): Sql {
  const lower = (child: Expression): Sql => lowerExpression(child, around);
  switch (expression.kind) {
    case 'literal':
      return constant(expression.type, expression.value);
    case 'parameter':
      return constant(expression.type, null);
    case 'column':
      return columnName(expression);
    case 'variable':
      return known(around.variables?.get(expression.id), 'a bound variable');
    case 'call':
      return lowerCall(expression, around);
    case 'cast': {
      const { operand, type, mode, settings } = expression;
      return pinned(
        bind(lower(operand), (value) => lowerCast(value, operand.type, type, { mode, settings })),
        type,
      );
    }
    case 'field':
      return pinned(structField(lower(expression.base), expression.index), expression.type);
    case 'struct':
      return structOf(expression.items.map(lower));
    case 'let':
      return lowerBody(expression.body, expression.variables, expression.values.map(lower), around);
    case 'subquery':
      return lowerSubquery(expression, around);
    case 'lambda':
    case 'aggregate':
    case 'window':
      throw new Error(`A ${expression.kind} is not a value.`);
  }
}

function lowerBody(
  body: Expression,
  variables: readonly { id: number }[],
  values: readonly Sql[],
  around: Surroundings,
): Sql {
  return bindAll(values.slice(0, variables.length), (bound) => {
    const own = variables.map(({ id }, i) => [id, known(bound[i], 'a value for each parameter')] as const);
    return lowerExpression(body, { ...around, lazy: true, variables: new Map([...(around.variables ?? []), ...own]) });
  });
}

/** What a function's record is told about its call. */
export function loweringOf(
  args: readonly Expression[],
  type: DataType,
  settings: QuerySettings,
  around: Surroundings,
): Lowering {
  const apply = (lambda: Expression, ...values: readonly Sql[]): Sql =>
    lambda.kind === 'lambda'
      ? lowerBody(lambda.body, lambda.parameters, values, around)
      : lowerBody(lambda, [], [], around);
  return { args, type, settings, apply };
}

/** A lambda has no SQL of its own: the record applies it. */
function lowerArguments(args: readonly Expression[], around: Surroundings): Sql[] {
  return args.map((arg) => {
    if (arg.kind === 'lambda') return constant(arg.type, null);
    const lowered = lowerExpression(arg, around);
    // DuckDB's list functions lose their types over a constant that is NULL, so it is not let see that this is a constant.
    const mayBeConstantNull =
      arg.nullable && isNested(arg.type) && !contains(arg, ({ kind }) => kind === 'column' || kind === 'variable');
    return mayBeConstantNull ? sql`(CASE WHEN random() < 2 THEN ${lowered} END)` : lowered;
  });
}

function lowerCall(expression: Call, around: Surroundings): Sql {
  const { name, args, type, settings } = expression;
  const record = recordOf(expression);
  if (record?.kind !== 'scalar') throw new Error(`${name} is not a scalar function.`);
  const call = loweringOf(args, type, settings, around);
  // Binding would evaluate every argument of a conditional, which uses each only once anyway.
  const result = record.conditional
    ? record.lower(lowerArguments(args, { ...around, lazy: true }), call)
    : bindAll(lowerArguments(args, around), (values) => record.lower(values, call));
  const lowered = pinned(result, type);
  if (record.positional && around.stage) return around.stage(lowered, 0);
  return record.deterministic === false ? withTraits(lowered, { volatile: true }) : lowered;
}

/** DuckDB forgets the type of a call that has a constant NULL for an argument. A cast that changes nothing costs nothing. */
export function pinned(value: Sql, type: DataType): Sql {
  if (value.atomic || type.kind === 'boolean') return value;
  const isCast = value.text.startsWith('CAST(') && value.text.endsWith(` AS ${engineType(type).text})`);
  return isCast ? value : asType(value, type);
}

/** Spark sorts NULL first and DuckDB sorts it last, so the order is always stated. */
export function sorted(value: Sql, { value: { type }, descending, nullsFirst }: SortKey): Sql {
  return sql`${orderingKey(value, type)}${descending ? sql` DESC` : EMPTY} NULLS ${nullsFirst ? sql`FIRST` : sql`LAST`}`;
}
