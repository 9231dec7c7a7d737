/** Expands `*`, `table.*` and `struct.*`, with EXCEPT. */
import { errors } from '../../errors/index.js';
import { type Expression, fieldAccess, structOf } from '../../plan/typed/expression.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Name, Star } from '../../plan/unresolved/expression.js';
import { matchColumn, qualifies, taggedWith, unresolvedColumn } from '../names.js';
import type { Column, Context, NamedValue, Scope } from '../scope.js';
import { findColumnName } from './column.js';
import { fieldIndex } from './extraction.js';
import { located } from './index.js';

export interface StarItem extends NamedValue {
  /** Set where the item is a column of the input, unchanged. */
  readonly column?: Column;
}

export function expandStar(star: Star, scope: Scope): StarItem[] {
  return located(star, () => {
    const items =
      star.tag === undefined ? itemsOf(star.target, scope) : taggedWith(star.tag, scope.input.columns).map(passedItem);
    return star.except ? without(items, star.except, scope.context) : items;
  });
}

function columnsOf(target: Name, { input, context }: Scope): readonly Column[] {
  if (target.length === 0) return input.columns;
  const keys = input.hidden?.filter((column) => column.qualifiedOnly) ?? [];
  return [...keys, ...input.columns].filter((column) => qualifies(target, column, context.names.settings));
}

function passedItem(column: Column): StarItem {
  return { name: column.name, value: { ...reference(column), label: column.name }, column };
}

function itemsOf(target: Name, scope: Scope): StarItem[] {
  const columns = columnsOf(target, scope);
  if (columns.length > 0 || target.length === 0) return columns.map(passedItem);
  const outerColumns = scope.context.outer ? columnsOf(target, scope.context.outer) : [];
  if (outerColumns.length > 0) return outerColumns.map((column) => ({ ...passedItem(column), column: undefined }));
  const struct = findColumnName({ kind: 'column', name: target }, scope);
  if (!struct) throw errors.unresolvedStar(target);
  if (struct.type.kind !== 'struct') throw errors.starOfNonStruct(target, struct.type);
  return struct.type.fields.map(({ name }, i) => ({ name, value: { ...fieldAccess(struct, i), label: name } }));
}

function without(items: readonly StarItem[], except: readonly Name[], context: Context): StarItem[] {
  const columns = items.map(({ name, value, column }, id): Column => ({
    qualifier: [],
    ...value,
    ...column,
    name,
    id,
  }));
  const paths = new Map<number, Name[]>();
  for (const name of except) {
    const match = matchColumn(name, columns, context.names.settings);
    if (!match) throw unresolvedColumn(name, columns);
    paths.set(match.column.id, [...(paths.get(match.column.id) ?? []), match.fields]);
  }
  return items.flatMap((item, i) => {
    const value = withoutFields(item.value, paths.get(i) ?? [], context);
    if (value === item.value) return [item];
    return value ? [{ name: item.name, value: { ...value, label: item.name } }] : [];
  });
}

/** The value less the fields at the paths; undefined where an empty path removes all of it. */
function withoutFields(value: Expression, paths: readonly Name[], context: Context): Expression | undefined {
  if (paths.length === 0) return value;
  if (paths.some((path) => path.length === 0)) {
    if (paths.length > 1) throw errors.exceptOverlaps();
    return undefined;
  }
  const { type } = value;
  if (type.kind !== 'struct') throw errors.nothingToExtract(value.label ?? 'The column', type);
  const kept = type.fields.flatMap(({ name }, i) => {
    const inner = paths.filter(([first = '']) => fieldIndex(type, first, context) === i).map((path) => path.slice(1));
    const field = withoutFields(fieldAccess(value, i), inner, context);
    return field ? [{ name, field }] : [];
  });
  return structOf(
    kept.map(({ name }) => name),
    kept.map(({ field }) => field),
  );
}
