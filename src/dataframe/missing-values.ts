/** `DataFrame.na`: dropping, filling and replacing values. NaN counts as missing, as NULL does. */
import { errors } from '../errors/index.js';
import type { Relation } from '../plan/unresolved/relation.js';
import { type Field, isFloating, isNumeric } from '../types/data-type.js';
import { call, Column, literal, named, operand, operator } from './column.js';
import type { DataFrame } from './dataframe.js';
import { isRecord } from './infer-type.js';
import { filter, pickFields, requireField, setColumns } from './relations.js';

export type Replacement = string | number | bigint | boolean;

export class DataFrameNaFunctions {
  readonly #frame: DataFrame;

  /** @internal */
  constructor(frame: DataFrame) {
    this.#frame = frame;
  }

  /** Drops the rows in which `any` or `all` of the columns are missing, or in which fewer than a number are present. */
  drop(how?: 'any' | 'all' | number, columns?: readonly string[]): DataFrame;
  drop(columns: readonly string[]): DataFrame;
  drop(first: string | number | readonly string[] = 'any', second?: readonly string[]): DataFrame {
    const [how, columns] = typeof first === 'object' ? ['any', first] : [first, second];
    if (typeof how === 'string' && how !== 'any' && how !== 'all')
      throw errors.invalidCall(`na.drop() takes 'any' or 'all', not '${how}'.`);
    return this.#withFields((input, all) => {
      const fields = pickFields(all, columns);
      const least = typeof how === 'number' ? how : how === 'any' ? fields.length : 1;
      if (least === fields.length) return filter(input, operator('and', true, true, ...fields.map(isPresent)));
      const counts = fields.map((field) => isPresent(field).cast('int'));
      return filter(input, sumOf(counts).geq(least));
    });
  }

  /** Fills the columns whose kind of type the value has, or each column with a value of its own. */
  fill(value: Replacement, columns?: readonly string[]): DataFrame;
  fill(values: Readonly<Record<string, Replacement>>): DataFrame;
  fill(value: Replacement | Readonly<Record<string, Replacement>>, columns?: readonly string[]): DataFrame {
    return this.#withFields((input, all) => {
      const fillings = isRecord(value)
        ? Object.entries(value).map(([name, each]) => [requireField(all, name), each] as const)
        : pickFields(all, columns).flatMap((field) => (suits(value, field) ? [[field, value] as const] : []));
      return setColumns(
        input,
        fillings.map(([field, each]) => [field.name, filled(field, each)]),
      );
    });
  }

  /** Replaces values in the columns whose kind of type they have. One new value may stand for all the old ones. */
  replace(
    from: Replacement | readonly Replacement[],
    to: Replacement | null | readonly (Replacement | null)[],
    columns?: readonly string[],
  ): DataFrame;
  replace(replacements: ReadonlyMap<Replacement, Replacement | null>, columns?: readonly string[]): DataFrame;
  replace(from: unknown, to?: unknown, columns?: readonly string[]): DataFrame {
    const [pairs, names] =
      from instanceof Map
        ? [[...(from as Map<unknown, unknown>)], to as string[] | undefined]
        : [paired(from, to), columns];
    const kinds = new Set(pairs.flat().flatMap((value) => (value === null ? [] : [kindOf(value)])));
    if (kinds.size > 1 || kinds.has(undefined))
      throw errors.invalidCall('na.replace() takes only numbers, only strings or only booleans.');
    return this.#withFields((input, all) => {
      const fields = pickFields(all, names).filter((field) => suits(pairs[0]?.[0], field));
      return setColumns(
        input,
        fields.map((field) => [field.name, replaced(field, pairs)]),
      );
    });
  }

  #withFields(change: (input: Relation, fields: readonly Field[]) => Relation): DataFrame {
    return this.#frame.derive(async (input, backend) => change(input, await backend.describe(input)));
  }
}

function isPresent({ name, type }: Field): Column {
  const column = named(name);
  return isFloating(type) ? column.isNotNull().and(operator('not', column.isNaN())) : column.isNotNull();
}

/** Balanced, so that thousands of columns do not nest thousands deep. */
function sumOf(terms: readonly Column[]): Column {
  if (terms.length <= 1) return terms[0] ?? literal(0);
  const half = terms.length >> 1;
  return sumOf(terms.slice(0, half)).plus(sumOf(terms.slice(half)));
}

function kindOf(value: unknown): 'number' | 'string' | 'boolean' | undefined {
  const kind = typeof value;
  if (kind === 'bigint') return 'number';
  return kind === 'number' || kind === 'string' || kind === 'boolean' ? kind : undefined;
}

function suits(value: unknown, { type }: Field): boolean {
  return kindOf(value) === (isNumeric(type) ? 'number' : type.kind);
}

function asTypeOf({ type }: Field, value: unknown): Column {
  return new Column({ kind: 'cast', operand: operand(value), type });
}

function filled(field: Field, value: Replacement): Column {
  const column = named(field.name);
  return call(
    'coalesce',
    isFloating(field.type) ? call('nanvl', column, asTypeOf(field, null)) : column,
    asTypeOf(field, value),
  );
}

function paired(from: unknown, to: unknown): (readonly [unknown, unknown])[] {
  const sources: unknown[] = Array.isArray(from) ? from : [from];
  if (!Array.isArray(to)) return sources.map((source) => [source, to]);
  if (to.length !== sources.length) throw errors.invalidCall('na.replace() needs as many new values as old ones.');
  return sources.map((source, i) => [source, to[i]]);
}

function replaced(field: Field, pairs: readonly (readonly [unknown, unknown])[]): Column {
  const column = named(field.name);
  return operator(
    'when',
    ...pairs.flatMap(([from, to]) => [column.equalTo(literal(from)), asTypeOf(field, to)]),
    column,
  );
}
