/** Resolves and names the items of a select list. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { reference } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { located, ownName, resolveExpression } from '../expressions/index.js';
import { labelOf } from '../expressions/label.js';
import { expandStar } from '../expressions/star.js';
import { sameName } from '../names.js';
import { type Column, type Scope, unqualified } from '../scope.js';
import { type Generator, generatorOf, resolveGenerator } from './generator.js';

export interface Item {
  readonly column: Column;
  /** A reference to `column` itself where that is the input's or a generator's. */
  readonly value: Expression;
  readonly node: Syntax.Expression;
}

export interface SelectList {
  readonly items: readonly Item[];
  readonly generators: readonly Generator[];
}

export function isPassed({ column, value }: Pick<Item, 'column' | 'value'>): boolean {
  return value.kind === 'column' && value.id === column.id;
}

export function resolveSelectList(nodes: readonly Syntax.Expression[], outside: Scope): SelectList {
  const items: Item[] = [];
  const generators: Generator[] = [];
  const aliases = new Map<string, Column[]>();
  const isSpark = outside.context.names.settings.dialect === 'spark';
  const scope = isSpark ? { ...outside, lateralAlias: (name: string) => findAlias(name, aliases, outside) } : outside;
  const inputs = new Map(outside.layers.flat().map((column) => [column.id, column]));
  const offer = (column: Column): void => {
    const key = column.name.toLowerCase();
    aliases.set(key, [...(aliases.get(key) ?? []), column]);
  };
  for (const node of nodes) {
    const [bare, names] = node.kind === 'alias' ? [node.value, node.names] : [node, []];
    const found = generatorOf(bare, scope.context);
    if (found) {
      const generator = resolveGenerator(found.call, found.record, names, scope);
      // PostgreSQL runs several side by side, where Spark gives every combination.
      if (generators.push(generator) > 1 && !isSpark)
        throw errors.unsupported('More than one set-returning function in a select list');
      for (const column of generator.generated.map(unqualified)) {
        items.push({ node, column, value: reference(column) });
        offer(column);
      }
    } else if (node.kind === 'star') {
      for (const { name, value, column } of expandStar(node, scope)) {
        items.push({ node, value, column: column ?? newColumn(name, value, scope) });
      }
    } else {
      const item = located(node, () => resolveItem(node, inputs, scope));
      items.push(item);
      if (node.kind === 'alias' || (node.kind === 'column' && item.value.kind !== 'column')) offer(item.column);
    }
  }
  return { items, generators };
}

function findAlias(name: string, aliases: ReadonlyMap<string, Column[]>, { context }: Scope): Column | undefined {
  const found =
    aliases.get(name.toLowerCase())?.filter((column) => sameName(column.name, name, context.names.settings)) ?? [];
  if (found.length > 1) throw errors.ambiguousLateralAlias(name);
  return found[0];
}

function newColumn(name: string, { type, nullable }: Expression, { context }: Scope): Column {
  return unqualified(context.analysis.newColumn({ name, type, nullable }));
}

function resolveItem(node: Syntax.Expression, inputs: ReadonlyMap<number, Column>, scope: Scope): Item {
  if (node.kind === 'alias' && node.names.length !== 1) throw errors.severalAliases();
  const bare = node.kind === 'alias' ? node.value : node;
  const value = resolveExpression(bare, scope);
  const source = bare.kind === 'column' && value.kind === 'column' ? inputs.get(value.id) : undefined;
  const name = itemName(node, value, scope);
  if (source && node === bare) {
    const isSpark = scope.context.names.settings.dialect === 'spark';
    return { node, value, column: { ...source, name: isSpark ? name : source.name, qualifiedOnly: false } };
  }
  return {
    node,
    value,
    column: { ...newColumn(name, value, scope), origin: source?.origin, comment: source?.comment },
  };
}

/** A cast of a column has the column's name. A function that is called without brackets is named with them. */
function itemName(node: Syntax.Expression, value: Expression, { context }: Scope): string {
  const label = labelOf(value, context);
  const named = node.kind === 'cast' ? node.operand : node;
  if (node.kind === 'cast' && (ownName(named) === undefined || /\w\(\)/.test(label))) return label;
  return named.kind === 'column' && label.endsWith('()') && value.kind !== 'variable'
    ? label
    : (ownName(named) ?? label);
}
