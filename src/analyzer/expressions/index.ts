/** Resolves one expression, bottom up. */
import { errors, type Span, SqlError } from '../../errors/index.js';
import { resolveDatetimeLiteral, resolveIntervalLiteral } from '../../functions/datetime/literals.js';
import { boundedText } from '../../functions/postgres/casts.js';
import { type Expression, literal, type SortKey, structOf } from '../../plan/typed/expression.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { checkCast } from '../../types/cast-rules.js';
import { type DataType, isNested, isOrderable, VOID, withoutBounds } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { columnsNamed } from '../names.js';
import type { Context, Scope } from '../scope.js';
import { resolveCall, resolveOperator } from './call.js';
import { castInDialect, castTo, defaultCastMode } from './cast.js';
import { resolveColumnName } from './column.js';
import { extractField, extractItem } from './extraction.js';
import { labelOf, labelsOf } from './label.js';
import { resolutionIn } from './resolution.js';
import { expandStar } from './star.js';
import { resolveSubquery } from './subquery.js';

/** Gives an error that has no position yet that of the node being resolved. */
export function located<T>({ span }: { readonly span?: Span }, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
}

export function resolveExpression(node: Syntax.Expression, scope: Scope): Expression {
  return located(node, () => resolveNode(node, scope));
}

function resolveNode(node: Syntax.Expression, scope: Scope): Expression {
  const { context } = scope;
  switch (node.kind) {
    case 'literal':
      if (node.doubleQuoted && typeof node.value === 'string') warnOfQuotedName(node.value, scope);
      return literal(node.type, node.value);
    case 'datetime-literal':
      return resolveDatetime(node, context);
    case 'interval-literal':
      return resolveIntervalLiteral(node);
    case 'parameter':
      return resolveParameter(node.key, context);
    case 'column':
      return resolveColumnName(node, scope);
    case 'field':
      return extractField(resolveExpression(node.base, scope), node.name, context);
    case 'subscript':
      return resolveSubscript(node, scope);
    case 'operator':
      return resolveOperator(node, scope);
    case 'call':
      return resolveCall(node, scope);
    case 'cast':
      return resolveCast(node, scope);
    case 'row':
      return resolveRow(node, scope);
    case 'alias':
      return resolveAlias(node, scope);
    case 'subquery':
    case 'exists':
    case 'in-subquery':
      return resolveSubquery(node, scope);
    case 'star':
      throw errors.misplacedStar();
    case 'lambda':
      throw errors.misplacedLambda();
    case 'named-argument':
      throw errors.namedArgumentsNotTaken('This function');
    case 'default':
      return resolveDefault(scope);
  }
}

function resolveSubscript({ base, index }: Syntax.Subscript, scope: Scope): Expression {
  const collection =
    base.kind === 'column' ? located(base, () => resolveColumnName(base, scope, true)) : resolveExpression(base, scope);
  return extractItem(collection, resolveExpression(index, scope), scope.context);
}

/** Outside a write, DEFAULT can only be a column of that name. */
function resolveDefault(scope: Scope): Expression {
  const { settings } = scope.context.names;
  if (columnsNamed('default', scope.input.columns, settings).length === 0) throw errors.misplacedDefault();
  return resolveColumnName({ kind: 'column', name: ['default'] }, scope);
}

function warnOfQuotedName(text: string, { layers, context }: Scope): void {
  if (context.depth > 0 || !layers.some((layer) => columnsNamed(text, layer, context.names.settings).length > 0))
    return;
  const message = `"${text}" is a string in Spark SQL. For the column, write \`${text}\`, or connect to the database postgres.`;
  if (!context.analysis.notices.some((notice) => notice.message === message)) {
    context.analysis.notices.push({ severity: 'NOTICE', message });
  }
}

function resolveDatetime(node: Syntax.DatetimeLiteral, { analysis, names }: Context): Expression {
  // Only a literal that starts with its year is sure not to depend on the clock, as `today` and `12:00` do.
  const now = /^\s*\d{4}/.test(node.text) ? 0n : analysis.session.now;
  return resolveDatetimeLiteral(node, names.settings, now);
}

function resolveParameter(key: number | string, { analysis }: Context): Expression {
  const binding = analysis.environment.parameter(key);
  if (!binding) throw errors.parameterNotBound(key);
  const type = binding.type ?? analysis.inferred.get(key);
  analysis.parameterTypes.set(key, type ?? analysis.parameterTypes.get(key));
  const label = typeof key === 'number' ? `$${key}` : key;
  if (binding.value === undefined) return { kind: 'parameter', key, type: type ?? VOID, nullable: true, label };
  // The result must be the one that was described, when the value was not known.
  return { ...literal(binding.type, binding.value), label };
}

function resolveCast(node: Syntax.Cast, scope: Scope): Expression {
  const { context } = scope;
  const operand = resolveExpression(node.operand, scope);
  if (context.names.settings.dialect === 'postgres') return resolvePostgresCast(operand, node.type, context);
  const mode = node.try ? 'try' : defaultCastMode(context);
  const type = withoutBounds(node.type);
  checkCast(operand.type, type, mode);
  const cast = castTo(operand, type, context, mode);
  const inner = labelOf(operand, context);
  const label = isNested(type) ? inner : `${node.try ? 'TRY_CAST' : 'CAST'}(${inner} AS ${typeSql(type)})`;
  return { ...cast, type, nullable: cast.nullable || mode === 'try', label };
}

function resolvePostgresCast(operand: Expression, type: DataType, context: Context): Expression {
  const own = castInDialect(operand, type, context);
  if (!own) checkCast(operand.type, type, 'ansi');
  const cast = own ?? { ...castTo(operand, type, context), type: withoutBounds(type) };
  return {
    ...(type.kind === 'string' ? boundedText(cast, type, resolutionIn(context)) : cast),
    label: labelOf(operand, context),
  };
}

function resolveAlias(node: Syntax.Alias, scope: Scope): Expression {
  if (node.names.length !== 1) throw errors.severalAliases();
  const value = resolveExpression(node.value, scope);
  return { ...value, label: `${labelOf(value, scope.context)} AS ${node.names.join('')}` };
}

/** The name that an expression gives to a field or column by being what it is, if any. */
export function ownName(node: Syntax.Expression): string | undefined {
  if (node.kind === 'alias') return node.names[0];
  return node.kind === 'column' ? node.name.at(-1) : undefined;
}

function resolveRow(node: Syntax.RowConstructor, scope: Scope): Expression {
  const fields = node.items.flatMap((item): { name: string | undefined; value: Expression }[] => {
    if (item.kind === 'star') return expandStar(item, scope);
    return [{ name: item.kind === 'field' ? item.name : ownName(item), value: resolveExpression(item, scope) }];
  });
  const names = fields.map(({ name }, i) => name ?? `col${i + 1}`);
  const values = fields.map(({ value }) => ({ ...value, type: withoutBounds(value.type) }));
  const pairs = values.map((value, i) => `${names[i]}, ${labelOf(value, scope.context)}`);
  const label = node.keyword ? `struct(${labelsOf(values, scope.context)})` : `named_struct(${pairs.join(', ')})`;
  return { ...structOf(names, values), label };
}

export function sortKey(key: Omit<Syntax.SortKey, 'value'>, value: Expression, { names }: Context): SortKey {
  const isPostgresInterval = value.type.kind === 'calendar_interval' && names.settings.dialect === 'postgres';
  if (!isOrderable(value.type) && !isPostgresInterval) throw errors.notSortable(value.type);
  return { value, descending: key.descending, nullsFirst: key.nullsFirst };
}

export function resolveSortKey(key: Syntax.SortKey, scope: Scope): SortKey {
  return located(key.value, () => sortKey(key, resolveExpression(key.value, scope), scope.context));
}
