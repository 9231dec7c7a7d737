/** Resolves a dotted name in an expression. */
import { errors, SqlError } from '../../errors/index.js';
import { literalLabel } from '../../functions/casts/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { reference } from '../../plan/typed/traversal.js';
import type { ColumnName, Name } from '../../plan/unresolved/expression.js';
import { isNested, STRING } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { type Match, matchColumn, sameName, unresolvedColumn } from '../names.js';
import type { Column, Context, NamedValue, Scope } from '../scope.js';
import { resolveCall } from './call.js';
import { extractField } from './extraction.js';

/** The functions that may be called without brackets, unless a column has the name. */
const BARE_FUNCTIONS = new Map([
  ...['current_date', 'current_time', 'current_timestamp', 'current_user', 'current_path'].map(
    (name) => [name, name] as const,
  ),
  ...['user', 'session_user', 'current_schema', 'current_catalog'].map((name) => [name, name] as const),
  ['grouping__id', 'grouping_id'],
]);

interface Found {
  readonly value: Expression;
  readonly fields: Name;
}

/** In Spark's order: a lambda's parameter, a column, a function, an earlier alias, an outer column, an argument, a variable. */
export function resolveColumnName(node: ColumnName, scope: Scope, indexed = false): Expression {
  const value = findColumnName(node, scope, indexed);
  if (value) return value;
  throw node.tag === undefined
    ? unresolvedColumn(node.name, scope.layers.flat())
    : errors.columnOfOtherDataFrame(node.name);
}

export function findColumnName(node: ColumnName, scope: Scope, indexed = false): Expression | undefined {
  const { context } = scope;
  const found =
    findNamed(node.name, scope.variables, context) ??
    findColumn(node, scope, indexed) ??
    findBareFunction(node, scope) ??
    findLateralAlias(node.name, scope) ??
    findOuterColumn(node, context) ??
    findArgument(node.name, context) ??
    findVariable(node.name, context);
  return found?.fields.reduce((base, field) => extractField(base, field, context), found.value);
}

function findNamed(
  [first = '', ...fields]: Name,
  values: readonly NamedValue[] | undefined,
  context: Context,
): Found | undefined {
  const found = values?.find(({ name }) => sameName(name, first, context.names.settings));
  return found && { value: { ...found.value, written: first }, fields };
}

/**
 * Where an alias and a column share a name, the one that has the part being taken from it is meant. A sort key that
 * is ambiguous among the select items means the input's column.
 */
function findColumn(
  { name, tag }: ColumnName,
  { layers, context, clause }: Scope,
  indexed = false,
): (Found & { column: Column }) | undefined {
  const { settings } = context.names;
  const hasPart = ({ column: { type }, fields: [field] }: Match): boolean => {
    if (field === undefined) return !indexed || isNested(type);
    return type.kind === 'struct' ? type.fields.some((each) => sameName(each.name, field, settings)) : isNested(type);
  };
  let match: Match | undefined;
  let ambiguity: SqlError | undefined;
  for (const layer of layers) {
    try {
      const found = matchColumn(name, layer, settings, tag);
      if (found && (!match || hasPart(found))) match = found;
    } catch (error) {
      if (!(error instanceof SqlError) || clause !== 'ORDER BY' || settings.dialect !== 'spark') throw error;
      ambiguity ??= error;
    }
    if (match && hasPart(match)) break;
  }
  if (ambiguity && !match) throw ambiguity;
  return match && { ...match, value: { ...reference(match.column), label: match.written, written: match.written } };
}

function findBareFunction({ name, span }: ColumnName, scope: Scope): Found | undefined {
  const called = name.length === 1 ? BARE_FUNCTIONS.get(name.join('').toLowerCase()) : undefined;
  if (!called) return undefined;
  // Spark has no `current_catalog` without brackets. pgjdbc sends it, and means the name that it connected with.
  if (called === 'current_catalog') {
    return {
      value: { ...literal(STRING, scope.context.analysis.session.connectionDatabase), label: called },
      fields: [],
    };
  }
  const value = resolveCall({ kind: 'call', name: [called], args: [], span }, scope);
  return { value: called === 'grouping_id' ? { ...value, label: name.join('') } : value, fields: [] };
}

function findLateralAlias([first = '', ...fields]: Name, { lateralAlias, within }: Scope): Found | undefined {
  const column = lateralAlias?.(first);
  if (!column) return undefined;
  if (within) throw errors.lateralAliasIn(first, within === 'window' ? 'a window function' : 'an aggregate');
  return { value: { ...reference(column), label: `lateralAliasReference(${first})`, written: first }, fields };
}

function findOuterColumn(node: ColumnName, context: Context): Found | undefined {
  for (let outer = context.outer; outer; outer = outer.context.outer) {
    const found = findColumn(node, outer);
    if (!found) continue;
    const label = `outer(${[...found.column.qualifier, found.value.label].join('.')})`;
    return { ...found, value: { ...found.value, label } };
  }
  return undefined;
}

function findArgument(name: Name, context: Context): Found | undefined {
  const { routine } = context;
  if (!routine) return undefined;
  const qualified = name.length > 1 && sameName(name[0] ?? '', routine.name, context.names.settings);
  return (
    (qualified ? findNamed(name.slice(1), routine.args, context) : undefined) ?? findNamed(name, routine.args, context)
  );
}

const VARIABLE_QUALIFIERS = [['system', 'session'], ['session'], []];

function findVariable(name: Name, { analysis, names, depth }: Context): Found | undefined {
  for (const qualifier of names.temporary ? VARIABLE_QUALIFIERS : []) {
    const [own, ...fields] = name.slice(qualifier.length);
    if (own === undefined || !qualifier.every((part, i) => part === name[i]?.toLowerCase())) continue;
    const variable = analysis.environment.findVariable(own);
    if (!variable) continue;
    analysis.cacheable = false;
    analysis.dependencies.push({ kind: 'variable', name: [own], temporary: true, direct: depth === 0 });
    const value = literal(variable.type, variable.value);
    const shown =
      value.value === null
        ? `CAST(NULL AS ${typeSql(value.type)})`
        : literalLabel(value.type, value.value, names.settings);
    const label = `variablereference(system.session.${own.toLowerCase()}=${typeof value.value === 'string' ? `'${shown}'` : shown})`;
    return { value: { ...value, nullable: true, label }, fields };
  }
  return undefined;
}
