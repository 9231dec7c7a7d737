/** Prints plans as they were parsed. As in Spark, a quote mark shows what is not yet resolved. */
import { quoteIfNeeded, shownName, typeName } from '../../types/type-name.js';
import type { Call, Expression, IntervalLiteral } from '../unresolved/expression.js';
import type { GroupingElement, Relation, Select } from '../unresolved/relation.js';
import { callText, literalText, sortKeysText, windowText } from './expression-forms.js';
import { listOf, node, type TextTree, words } from './tree.js';

export function unresolvedTree(relation: Relation): TextTree {
  const subqueries: TextTree[] = [];
  const print = (expression: Expression): string =>
    expressionText(expression, (query) => subqueries.push(node('Subquery', unresolvedTree(query))));
  const label = `'${labelOf(relation, print)}`;
  return { label, children: [...subqueries, ...inputsOf(relation).map(unresolvedTree)] };
}

function inputsOf(relation: Relation): readonly Relation[] {
  if ('input' in relation) return [relation.input];
  if (relation.kind === 'join') return [relation.left, relation.right];
  if (relation.kind === 'with') return [...relation.tables.map((table) => table.query), relation.body];
  return relation.kind === 'set-operation' ? relation.inputs : [];
}

type Print = (expression: Expression) => string;

function labelOf(relation: Relation, print: Print): string {
  const list = (items: readonly Expression[]): string => `[${listOf(items, print)}]`;
  const names = (items: readonly string[]): string => `[${listOf(items, quoteIfNeeded)}]`;
  switch (relation.kind) {
    case 'table':
      return `UnresolvedRelation ${names(relation.name)}`;
    case 'read':
      return `UnresolvedDataSource ${relation.format} [${listOf(relation.paths, (path) => path)}]`;
    case 'local':
      return `LocalRelation ${names(relation.fields.map((field) => field.name))}`;
    case 'one-row':
      return 'OneRowRelation';
    case 'values':
      return `UnresolvedInlineTable [${listOf(relation.rows, list)}]`;
    case 'table-function':
      return `UnresolvedTableValuedFunction ${shownName(relation.name)} ${list(relation.args)}`;
    case 'aliased':
      return words('SubqueryAlias', relation.name, relation.columns && names(relation.columns));
    case 'tagged':
      return 'DataFrame';
    case 'join': {
      const { lateral, natural, type, on, using } = relation;
      return words(
        lateral ? 'LateralJoin' : 'Join',
        natural && 'NATURAL',
        type.toUpperCase(),
        on && print(on),
        using && `USING ${names(using)}`,
      );
    }
    case 'lateral-view':
      return words('Generate', print(relation.generator), relation.outer && 'OUTER', names(relation.columns));
    case 'pivot':
      return `Pivot ${print(relation.column)}, ${list(relation.values)}, ${list(relation.aggregates)}`;
    case 'unpivot':
      return `Unpivot [${listOf(relation.sets ?? [], (set) => list(set.columns))}], ${names([relation.nameColumn, ...relation.valueColumns])}`;
    case 'sample':
      return `Sample ${relation.fraction}`;
    case 'filter':
      return `Filter ${print(relation.condition)}`;
    case 'select':
      return selectLabel(relation, print);
    case 'pipe-aggregate':
      return `Aggregate ${list(relation.groupBy)}, ${list(relation.aggregates)}`;
    case 'set-columns':
      return `WithColumns [${listOf(relation.assignments, ({ name, value }) => `${print(value)} AS ${quoteIfNeeded(name)}`)}]`;
    case 'drop-columns':
      return `DropColumns ${list(relation.columns)}`;
    case 'rename-columns':
      return `RenameColumns [${listOf(relation.renames, ({ from, to }) => `${quoteIfNeeded(from)} AS ${quoteIfNeeded(to)}`)}]`;
    case 'deduplicate':
      return words('Deduplicate', relation.keys && list(relation.keys));
    case 'set-operation':
      return words(
        relation.operator.replace(/^./, (letter) => letter.toUpperCase()),
        relation.all && 'All',
        relation.byName && 'ByName',
      );
    case 'sort':
      return `Sort [${sortKeysText(relation.keys, print)}]`;
    case 'distribute':
      return `RepartitionByExpression ${list(relation.keys)}`;
    case 'limit':
      return words(
        `Limit ${relation.limit ? print(relation.limit) : 'ALL'}`,
        relation.offset && `Offset ${print(relation.offset)}`,
      );
    case 'with':
      return words('CTE', relation.recursive && 'RECURSIVE', names(relation.tables.map((table) => table.name)));
  }
}

function selectLabel({ items, distinct, groupBy, having, qualify }: Select, print: Print): string {
  const grouping = (element: GroupingElement): string => {
    if (element.kind === 'expression') return print(element.value);
    if (element.kind === 'list') return `(${listOf(element.values, print)})`;
    if (element.kind === 'sets') return `GROUPING SETS(${listOf(element.elements, grouping)})`;
    return `${element.kind.toUpperCase()}(${listOf(element.sets, (set) => `(${listOf(set, print)})`)})`;
  };
  return words(
    groupBy ? `Aggregate [${listOf(groupBy.elements, grouping)}],` : 'Project',
    distinct && 'DISTINCT',
    `[${listOf(items, print)}]`,
    having && `HAVING ${print(having)}`,
    qualify && `QUALIFY ${print(qualify)}`,
  );
}

/** `onSubquery` is given each query inside the expression, which the text only mentions. */
export function expressionText(
  expression: Expression,
  onSubquery: (query: Relation) => unknown = () => undefined,
): string {
  const print: Print = (inner) => expressionText(inner, onSubquery);
  if ('query' in expression) onSubquery(expression.query);
  switch (expression.kind) {
    case 'literal':
      return literalText(expression.type, expression.value);
    case 'datetime-literal':
      return `${expression.keyword.toUpperCase()} '${expression.text}'`;
    case 'interval-literal':
      return `INTERVAL ${intervalText(expression)}`;
    case 'parameter':
      return typeof expression.key === 'number' ? `$${expression.key}` : `:${expression.key}`;
    case 'column':
      return `'${shownName(expression.name)}`;
    case 'star':
      return words(
        [...expression.target.map(quoteIfNeeded), '*'].join('.'),
        expression.except && `EXCEPT (${listOf(expression.except, shownName)})`,
      );
    case 'field':
      return `${print(expression.base)}.${quoteIfNeeded(expression.name)}`;
    case 'subscript':
      return `${print(expression.base)}[${print(expression.index)}]`;
    case 'operator':
      return callText(expression.name, expression.args.map(print));
    case 'call':
      return functionCallText(expression, print);
    case 'named-argument':
      return `${expression.name} => ${print(expression.value)}`;
    case 'cast':
      return `${expression.try ? 'try_cast' : 'cast'}(${print(expression.operand)} as ${typeName(expression.type)})`;
    case 'row':
      return `struct(${listOf(expression.items, print)})`;
    case 'lambda':
      return `(${expression.parameters.join(', ')}) -> ${print(expression.body)}`;
    case 'alias':
      return `${print(expression.value)} AS ${listOf(expression.names, quoteIfNeeded)}`;
    case 'subquery':
      return 'scalar-subquery';
    case 'exists':
      return 'exists-subquery';
    case 'in-subquery':
      return `(${listOf(expression.values, print)}) IN subquery`;
    case 'default':
      return 'DEFAULT';
  }
}

function functionCallText({ name, args, distinct, nulls, withinGroup, filter, over }: Call, print: Print): string {
  return words(
    `'${shownName(name)}(${words(distinct && 'DISTINCT', listOf(args, print))})`,
    nulls && `${nulls.toUpperCase()} NULLS`,
    withinGroup && `WITHIN GROUP (ORDER BY ${sortKeysText(withinGroup, print)})`,
    filter && `FILTER (WHERE ${print(filter)})`,
    over && windowText(over, print),
  );
}

function intervalText({ form }: IntervalLiteral): string {
  if (form.kind === 'text') return `'${form.text}'`;
  if (form.kind === 'units') return form.parts.map(({ amount, unit }) => `${amount} ${unit.toUpperCase()}`).join(' ');
  return `${form.negated ? '-' : ''}'${form.text}' ${form.from.toUpperCase()} TO ${form.to.toUpperCase()}`;
}
