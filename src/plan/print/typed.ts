/** Prints analyzed and optimized plans. A column is written `name#id`, as in Spark. */
import { structType } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import type { AggregateCall, Attribute, Expression } from '../typed/expression.js';
import type { Computed, Plan, Scan } from '../typed/plan.js';
import { inputs, nodesOf, subqueriesOf } from '../typed/traversal.js';
import { callText, literalText, sortKeysText, windowText } from './expression-forms.js';
import { listOf, node, type TextTree, words } from './tree.js';

export function typedTree(plan: Plan): TextTree {
  return new Printer(nodesOf(plan).flatMap((each) => each.columns)).tree(plan);
}

export function columnText({ name, id }: Attribute): string {
  return `${name}#${id}`;
}

/** What a scan reads, and what it may skip. */
export function scanDetails({ source, columns, filters }: Scan): (readonly [string, string])[] {
  const storage: [string, string][] =
    source.kind === 'files'
      ? [
          ['Format', source.format],
          ['Files', String(source.files.length)],
        ]
      : [['Format', source.kind]];
  return [
    ...storage,
    ['PushedFilters', `[${listOf(filters, new Printer([...columns]).expression)}]`],
    ['ReadSchema', typeName(structType(columns))],
  ];
}

class Printer {
  readonly #columns: ReadonlyMap<number, Attribute>;

  constructor(columns: readonly Attribute[]) {
    this.#columns = new Map(columns.toReversed().map((column) => [column.id, column]));
  }

  tree(plan: Plan): TextTree {
    const subqueries = subqueriesOf(plan).map((inner) => node('Subquery', this.tree(inner)));
    return { label: this.#label(plan), children: [...subqueries, ...inputs(plan).map((input) => this.tree(input))] };
  }

  readonly expression = (value: Expression): string => {
    const print = this.expression;
    switch (value.kind) {
      case 'literal':
        return literalText(value.type, value.value);
      case 'parameter':
        return typeof value.key === 'number' ? `$${value.key}` : `:${value.key}`;
      case 'column':
        return `${this.#columns.get(value.id)?.name ?? value.label ?? ''}#${value.id}`;
      case 'variable':
        return `x#${value.id}`;
      case 'lambda':
        return `(${listOf(value.parameters, print)}) -> ${print(value.body)}`;
      case 'call':
        return callText(value.name, value.args.map(print));
      case 'cast':
        return `${value.mode === 'try' ? 'try_cast' : 'cast'}(${print(value.operand)} as ${typeName(value.type)})`;
      case 'field': {
        const { type } = value.base;
        return `${print(value.base)}.${type.kind === 'struct' ? type.fields[value.index]?.name : value.index}`;
      }
      case 'struct':
        return `struct(${listOf(value.items, print)})`;
      case 'let':
        return `with(${listOf(value.values, print)}) as (${listOf(value.variables, print)}) -> ${print(value.body)}`;
      case 'subquery':
        return value.mode === 'in' ? `(${listOf(value.values, print)}) IN subquery` : `${value.mode}-subquery`;
      case 'aggregate':
        return this.#aggregate(value);
      case 'window':
        return `${this.#aggregate(value.call)} ${windowText<Expression>(value, print)}`;
    }
  };

  #aggregate({ name, args, distinct, ignoreNulls, orderBy, filter }: AggregateCall): string {
    return words(
      `${name}(${words(distinct && 'DISTINCT', listOf(args, this.expression))})`,
      ignoreNulls && 'IGNORE NULLS',
      orderBy.length > 0 && `WITHIN GROUP (ORDER BY ${sortKeysText(orderBy, this.expression)})`,
      filter && `FILTER (WHERE ${this.expression(filter)})`,
    );
  }

  #computed(items: readonly Computed[]): string {
    const print = ({ column, value }: Computed): string =>
      value.kind === 'column' && value.id === column.id
        ? columnText(column)
        : `${this.expression(value)} AS ${columnText(column)}`;
    return `[${listOf(items, print)}]`;
  }

  #label(plan: Plan): string {
    const print = this.expression;
    const columns = `[${listOf(plan.columns, columnText)}]`;
    switch (plan.kind) {
      case 'scan': {
        const { name, source } = plan;
        const visible = plan.columns.filter((column) => source.fields.some((field) => field.name === column.name));
        return `Relation ${name}[${listOf(visible, columnText)}] ${source.kind === 'files' ? source.format : source.kind}`;
      }
      case 'values':
        return plan.columns.length === 0 && plan.rows.length === 1 ? 'OneRowRelation' : `LocalRelation ${columns}`;
      case 'range':
        return `Range (${plan.start}, ${plan.end}, step=${plan.step}) ${columns}`;
      case 'project':
        return `Project ${this.#computed(plan.values.flatMap((value, i) => plan.columns.slice(i, i + 1).map((column) => ({ column, value }))))}`;
      case 'filter':
        return `Filter ${print(plan.condition)}`;
      case 'join':
        return words(
          plan.lateral ? 'LateralJoin' : 'Join',
          plan.type.toUpperCase(),
          plan.condition && print(plan.condition),
        );
      case 'aggregate': {
        const sets =
          plan.groupingSets && `GroupingSets [${listOf(plan.groupingSets.sets, (set) => `(${set.join(', ')})`)}]`;
        return words(`Aggregate ${this.#computed(plan.keys)}, ${this.#computed(plan.aggregates)}`, sets);
      }
      case 'window':
        return `Window ${this.#computed(plan.functions)}`;
      case 'generate':
        return words(
          'Generate',
          callText(plan.name, plan.args.map(print)),
          plan.outer && 'OUTER',
          `[${listOf(plan.generated, columnText)}]`,
        );
      case 'sort':
        return `Sort [${sortKeysText(plan.keys, print)}]`;
      case 'limit':
        return (
          words(
            plan.limit !== undefined && `Limit ${plan.limit}`,
            plan.offset !== undefined && `Offset ${plan.offset}`,
          ) || 'Limit ALL'
        );
      case 'distinct':
        return plan.keys ? `Deduplicate [${listOf(plan.keys, print)}]` : 'Distinct';
      case 'sample':
        return words(
          `Sample ${plan.fraction}`,
          plan.withReplacement && 'with replacement',
          plan.seed !== undefined && `seed=${plan.seed}`,
        );
      case 'set-operation':
        return words(
          plan.operator.replace(/^./, (letter) => letter.toUpperCase()),
          plan.all && 'All',
        );
      case 'with':
        return `WithCTE [${listOf(plan.tables, (table) => words(table.name, table.recursion && 'RECURSIVE'))}]`;
      case 'cte':
        return `CTERelationRef ${plan.name} ${columns}`;
    }
  }
}
