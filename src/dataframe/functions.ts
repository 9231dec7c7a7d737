/** Every built-in function as a maker of columns, and the few that exist only in the DataFrame API. */
import { listedFunctionNames } from '../functions/registry.js';
import { parseExpression, parseName } from '../parser/index.js';
import type { Expression } from '../plan/unresolved/expression.js';
import {
  call,
  Column,
  columnOf,
  type ColumnOrLiteral,
  type ColumnOrName,
  type Columns,
  expressionsOf,
  literal,
  operand,
  operator,
} from './column.js';
import { type Argument, argumentsOf } from './function-arguments.js';
import type { BuiltInFunctions } from './function-signatures.js';
import { arrow_udf, udaf, udf } from './user-functions.js';

function builtIn(name: string, args: readonly (Argument | undefined)[], distinct?: boolean): Column {
  return new Column({ kind: 'call', name: [name], args: argumentsOf(name, args), distinct });
}

/** SQL has the characters first, and Spark's API has them last. */
function trimming(name: string): (text: ColumnOrName, characters?: ColumnOrName) => Column {
  return (text, characters) => builtIn(name, characters === undefined ? [text] : [characters, text]);
}

/** These take their columns one by one or as one array. */
function listing(name: string): (...columns: readonly (Argument | readonly ColumnOrName[])[]) => Column {
  return (...columns) => builtIn(name, columns.flat() as Argument[]);
}

function countDistinct(...columns: Columns): Column {
  return builtIn('count', columns.flat(), true);
}

function sumDistinct(column: ColumnOrName): Column {
  return builtIn('sum', [column], true);
}

const apiFunctions = {
  /** A column by name. Dots reach into structs, and backquotes make them part of the name. */
  col: (name: string): Column => columnOf(name),
  column: (name: string): Column => columnOf(name),
  /** A constant. A whole number is an INT or a BIGINT, and any other a DOUBLE. */
  lit: (value: ColumnOrLiteral): Column => literal(value),
  /** An expression in Spark SQL. */
  expr: (text: string): Column => new Column(parseExpression(text)),
  /** Calls any function by name, such as one made with CREATE FUNCTION. */
  call_function(name: string, ...columns: Columns): Column {
    const args: Expression[] = columns.flat().map((column) => operand(columnOf(column)));
    return new Column({ kind: 'call', name: parseName(name), args });
  },
  udf,
  arrow_udf,
  udaf,
  /** Starts a CASE, which `when` and `otherwise` go on with. */
  when: (condition: Column, value: ColumnOrLiteral): Column => operator('when', condition, value),
  not: (column: ColumnOrName): Column => operator('not', columnOf(column)),
  negate: (column: ColumnOrName): Column => operator('prefix -', columnOf(column)),
  bitwise_not: (column: ColumnOrName): Column => operator('~', columnOf(column)),
  /** Each field is named as its column is. */
  struct: (...columns: Columns): Column => new Column({ kind: 'row', keyword: true, items: expressionsOf(columns) }),
  array: listing('array'),
  create_map: listing('map'),
  trim: trimming('trim'),
  ltrim: trimming('ltrim'),
  rtrim: trimming('rtrim'),
  /** Counts the rows where the column is not NULL, or with `*` all rows. */
  count: (column: ColumnOrName | number): Column => (column === '*' ? call('count', 1) : builtIn('count', [column])),
  countDistinct,
  count_distinct: countDistinct,
  sumDistinct,
  sum_distinct: sumDistinct,
  /** Adds a number of a unit, such as `HOUR`, to a timestamp. */
  timestamp_add: (unit: string, amount: ColumnOrName | number, timestamp: ColumnOrName): Column =>
    operator(
      'timestampadd',
      unit.toUpperCase(),
      typeof amount === 'number' ? amount : columnOf(amount),
      columnOf(timestamp),
    ),
  /** The number of whole units from one timestamp to another. */
  timestamp_diff: (unit: string, start: ColumnOrName, end: ColumnOrName): Column =>
    operator('timestampdiff', unit.toUpperCase(), columnOf(start), columnOf(end)),
  asc: (column: ColumnOrName): Column => columnOf(column).asc(),
  asc_nulls_first: (column: ColumnOrName): Column => columnOf(column).asc_nulls_first(),
  asc_nulls_last: (column: ColumnOrName): Column => columnOf(column).asc_nulls_last(),
  desc: (column: ColumnOrName): Column => columnOf(column).desc(),
  desc_nulls_first: (column: ColumnOrName): Column => columnOf(column).desc_nulls_first(),
  desc_nulls_last: (column: ColumnOrName): Column => columnOf(column).desc_nulls_last(),
  /** Gives the DataFrame back: on one machine, the engine chooses how to join. */
  broadcast: <Frame>(frame: Frame): Frame => frame,
};

export type Functions = Readonly<Omit<BuiltInFunctions, keyof typeof apiFunctions> & typeof apiFunctions>;

/** @internal */
export function callableNames(): string[] {
  return listedFunctionNames().filter((name) => /^[a-z]\w*$/.test(name));
}

export const functions = Object.freeze({
  ...Object.fromEntries(callableNames().map((name) => [name, (...args: readonly Argument[]) => builtIn(name, args)])),
  ...apiFunctions,
}) as Functions;
