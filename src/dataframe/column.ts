/** An expression over the columns of a DataFrame. */
import { errors } from '../errors/index.js';
import type { Expression, Name, SortKey } from '../plan/unresolved/expression.js';
import type { OperatorName } from '../plan/unresolved/operator-names.js';
import { typedValue } from './from-javascript.js';
import { type TypeLike, typeOf } from './schema.js';
import type { WindowSpec } from './window.js';

/** A column, or the name of one. */
export type ColumnOrName = Column | string;

/** A JavaScript value that stands for itself. */
export type Literal =
  string | number | bigint | boolean | null | Date | Uint8Array | readonly Literal[] | ReadonlyMap<Literal, Literal>;

/** A column, or a value. Here a string is a value, not a name. */
export type ColumnOrLiteral = Column | Literal;

type Order = Omit<SortKey, 'value'>;

export class Column {
  /** @internal */
  readonly expression: Expression;
  /** @internal */
  readonly order: Order | undefined;

  /** @internal */
  constructor(expression: Expression, order?: Order) {
    this.expression = expression;
    this.order = order;
  }

  plus(other: ColumnOrLiteral): Column {
    return operator('+', this, other);
  }
  minus(other: ColumnOrLiteral): Column {
    return operator('-', this, other);
  }
  multiply(other: ColumnOrLiteral): Column {
    return operator('*', this, other);
  }
  divide(other: ColumnOrLiteral): Column {
    return operator('/', this, other);
  }
  mod(other: ColumnOrLiteral): Column {
    return operator('%', this, other);
  }
  bitwiseAND(other: ColumnOrLiteral): Column {
    return operator('&', this, other);
  }
  bitwiseOR(other: ColumnOrLiteral): Column {
    return operator('|', this, other);
  }
  bitwiseXOR(other: ColumnOrLiteral): Column {
    return operator('^', this, other);
  }

  equalTo(other: ColumnOrLiteral): Column {
    return operator('=', this, other);
  }
  notEqual(other: ColumnOrLiteral): Column {
    return operator('not', this.equalTo(other));
  }
  /** Equality in which NULL equals NULL. */
  eqNullSafe(other: ColumnOrLiteral): Column {
    return operator('<=>', this, other);
  }
  gt(other: ColumnOrLiteral): Column {
    return operator('>', this, other);
  }
  geq(other: ColumnOrLiteral): Column {
    return operator('>=', this, other);
  }
  lt(other: ColumnOrLiteral): Column {
    return operator('<', this, other);
  }
  leq(other: ColumnOrLiteral): Column {
    return operator('<=', this, other);
  }
  /** Both ends are included. */
  between(lower: ColumnOrLiteral, upper: ColumnOrLiteral): Column {
    return this.geq(lower).and(this.leq(upper));
  }
  /** Takes the values one by one, or as one array. */
  isin(...values: readonly (ColumnOrLiteral | readonly ColumnOrLiteral[])[]): Column {
    const list = values.flat() as ColumnOrLiteral[];
    return list.length > 0
      ? new Column({ kind: 'operator', name: 'in', args: [this, ...list].map(operand) })
      : literal(false);
  }
  isNull(): Column {
    return operator('isnull', this);
  }
  isNotNull(): Column {
    return operator('isnotnull', this);
  }
  isNaN(): Column {
    return call('isnan', this);
  }
  and(other: ColumnOrLiteral): Column {
    return operator('and', this, other);
  }
  or(other: ColumnOrLiteral): Column {
    return operator('or', this, other);
  }

  like(pattern: string): Column {
    return operator('like', this, pattern);
  }
  ilike(pattern: string): Column {
    return operator('ilike', this, pattern);
  }
  /** The pattern is a Java regular expression. */
  rlike(pattern: string): Column {
    return operator('rlike', this, pattern);
  }
  contains(other: ColumnOrLiteral): Column {
    return call('contains', this, other);
  }
  startsWith(other: ColumnOrLiteral): Column {
    return call('startswith', this, other);
  }
  endsWith(other: ColumnOrLiteral): Column {
    return call('endswith', this, other);
  }
  /** Positions count from 1. */
  substr(start: Column | number, length: Column | number): Column {
    return call('substr', this, start, length);
  }

  /** An element of an array, counting from 0, or the value of a map's key. */
  getItem(key: ColumnOrLiteral): Column {
    return new Column({ kind: 'subscript', base: operand(this), index: operand(key) });
  }
  getField(name: string): Column {
    return new Column({ kind: 'field', base: operand(this), name });
  }
  /** The struct with a field added or replaced. Dots in the name reach into the structs inside it. */
  withField(name: string, value: ColumnOrLiteral): Column {
    return operator('with field', this, value, ...nameParts(name));
  }
  /** A name that the struct lacks is ignored. */
  dropFields(...names: readonly string[]): Column {
    return names.reduce((struct: Column, name) => operator('drop field', struct, ...nameParts(name)), this);
  }
  cast(type: TypeLike): Column {
    return new Column({ kind: 'cast', operand: operand(this), type: typeOf(type) });
  }
  /** A cast that gives NULL where the value does not convert. */
  try_cast(type: TypeLike): Column {
    return new Column({ kind: 'cast', operand: operand(this), type: typeOf(type), try: true });
  }

  /** Only a generator, such as `posexplode`, takes several names. */
  alias(name: string, ...others: readonly string[]): Column {
    return new Column({ kind: 'alias', value: operand(this), names: [name, ...others] });
  }
  as(name: string, ...others: readonly string[]): Column {
    return this.alias(name, ...others);
  }

  asc(): Column {
    return this.asc_nulls_first();
  }
  asc_nulls_first(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: true });
  }
  asc_nulls_last(): Column {
    return new Column(this.expression, { descending: false, nullsFirst: false });
  }
  desc(): Column {
    return this.desc_nulls_last();
  }
  desc_nulls_first(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: true });
  }
  desc_nulls_last(): Column {
    return new Column(this.expression, { descending: true, nullsFirst: false });
  }

  /** Another branch, after `functions.when`. */
  when(condition: Column, value: ColumnOrLiteral): Column {
    return this.#extendCase('when', condition, value);
  }
  otherwise(value: ColumnOrLiteral): Column {
    return this.#extendCase('otherwise', value);
  }

  /** Without a window, over all rows. */
  over(window?: WindowSpec): Column {
    const { expression } = this;
    if (expression.kind !== 'call' || expression.over) {
      throw errors.invalidCall('over() must directly follow an aggregate or window function.');
    }
    return new Column({ ...expression, over: window?.spec ?? { partitionBy: [], orderBy: [] } });
  }

  #extendCase(method: string, ...parts: readonly ColumnOrLiteral[]): Column {
    const { expression } = this;
    if (expression.kind !== 'operator' || expression.name !== 'when' || expression.args.length % 2 === 1) {
      throw errors.invalidCall(`${method}() must follow when(), and cannot follow otherwise().`);
    }
    return new Column({ ...expression, args: [...expression.args, ...parts.map(operand)] });
  }
}

/** @internal */
export function literal(value: unknown): Column {
  if (value instanceof Column) return value;
  if (value === undefined) throw errors.invalidCall('A value is undefined. Write null for NULL.');
  return new Column({ kind: 'literal', ...typedValue(value) });
}

/**
 * The expression as part of a larger one, where its alias has no meaning.
 * @internal
 */
export function operand(value: unknown): Expression {
  const { expression } = literal(value);
  return expression.kind === 'alias' ? expression.value : expression;
}

/** @internal */
export function operator(name: OperatorName, ...args: readonly unknown[]): Column {
  return new Column({ kind: 'operator', name, args: args.map(operand) });
}

/** @internal */
export function call(name: string, ...args: readonly unknown[]): Column {
  return new Column({ kind: 'call', name: [name], args: args.map(operand) });
}

/**
 * A column by its exact name, in which a dot means nothing.
 * @internal
 */
export function named(name: string): Column {
  return new Column({ kind: 'column', name: [name] });
}

/**
 * Reads a name as Spark's `col` does: dots part it, except inside backquotes, and it may end in `*`.
 * @internal
 */
export function columnOf(column: ColumnOrName, tag?: number): Column {
  if (column instanceof Column) return column;
  if (typeof column !== 'string') throw errors.invalidCall(`Expected a column or its name, but got ${String(column)}.`);
  if (column === '*') return new Column({ kind: 'star', target: [], ...(tag !== undefined && { tag }) });
  if (column.endsWith('.*')) return new Column({ kind: 'star', target: nameParts(column.slice(0, -2)) });
  return new Column({ kind: 'column', name: nameParts(column), tag });
}

function nameParts(text: string): Name {
  const part = /(?:`((?:[^`]|``)*)`|([^.`]+))(\.|$)/y;
  const parts: string[] = [];
  for (let match = part.exec(text); match; match = part.exec(text)) {
    parts.push(match[1]?.replaceAll('``', '`') ?? match[2] ?? '');
    if (!match[3]) return parts;
  }
  throw errors.invalidCall(`"${text}" is not a column name. Put a name that holds a dot in backquotes.`);
}

/** Columns one by one, or as one array. */
export type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];

/** @internal */
export function expressionsOf(columns: Columns): Expression[] {
  return columns.flat().map((column) => columnOf(column).expression);
}

/** @internal */
export function sortKeysOf(columns: Columns): SortKey[] {
  return columns.flat().map((each) => {
    const column = columnOf(each);
    return { value: operand(column), descending: false, nullsFirst: true, ...column.order };
  });
}
