/** Arguments that datetime functions share: those that take no implicit cast, and words such as `'month'`. */
import { join, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { isAnsiInterval, isTimestamp } from '../../types/cast-rules.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, isIntegral, isNumeric } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Resolution } from '../definition.js';

/** The types that a parameter takes as they are. */
export interface ExactTypes {
  readonly description: string;
  readonly has: (type: DataType) => boolean;
  /** What NULL becomes. */
  readonly standard: DataType;
}

export function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'calendar_interval';
}

export const EXACTLY = {
  date: { description: 'DATE', has: ({ kind }) => kind === 'date', standard: { kind: 'date' } },
  time: { description: 'TIME', has: ({ kind }) => kind === 'time', standard: { kind: 'time', precision: 6 } },
  timestamp: { description: 'a timestamp', has: isTimestamp, standard: { kind: 'timestamp' } },
  string: { description: 'STRING', has: ({ kind }) => kind === 'string', standard: { kind: 'string' } },
  integer: { description: 'an integer', has: isIntegral, standard: { kind: 'int' } },
  number: { description: 'a number', has: isNumeric, standard: { kind: 'double' } },
} as const satisfies Record<string, ExactTypes>;

/** Converts nothing but NULL. `position` counts from 1. */
export function requireExactly(
  types: ExactTypes,
  argument: Expression,
  position: number,
  resolution: Resolution,
): Expression {
  if (argument.type.kind === 'void') return resolution.cast(argument, types.standard);
  if (types.has(argument.type)) return argument;
  throw errors.wrongArgumentType(resolution.name, position, types.description, argument.type);
}

/** The `coerce` of a function whose one argument takes no implicit cast. */
export function onlyArgument(types: ExactTypes): (args: readonly [Expression], resolution: Resolution) => Expression[] {
  return ([argument], resolution) => [requireExactly(types, argument, 1, resolution)];
}

/** Converts arguments as parameters would, for a function whose parameters depend on how many there are. */
export function convertArguments(
  args: readonly Expression[],
  types: readonly DataType[],
  resolution: Resolution,
): Expression[] {
  return args.map((argument, i) => {
    const type = known(types[i]);
    if (implicitCastType(argument.type, type, resolution.settings)) return resolution.cast(argument, type);
    throw errors.wrongArgumentType(resolution.name, i + 1, typeSql(type), argument.type);
  });
}

/** What a word may mean, each meaning with its spellings in capitals. */
export type Vocabulary<Meaning extends string> = Readonly<Record<Meaning, readonly string[]>>;

export function meaningOf<Meaning extends string>(word: string, vocabulary: Vocabulary<Meaning>): Meaning | undefined {
  const upper = word.toUpperCase();
  return (Object.keys(vocabulary) as Meaning[]).find((meaning) => vocabulary[meaning].includes(upper));
}

/** SQL for the meaning of a word: chosen now if it is a literal, else row by row. An unknown word gives `otherwise`. */
export function byMeaning<Meaning extends string>(
  argument: Expression,
  word: Sql,
  vocabulary: Vocabulary<Meaning>,
  lower: (meaning: Meaning) => Sql,
  otherwise: Sql,
): Sql {
  const written = literalValue(argument);
  if (typeof written === 'string') {
    const meaning = meaningOf(written, vocabulary);
    return meaning === undefined ? otherwise : lower(meaning);
  }
  const branches = (Object.keys(vocabulary) as Meaning[]).map(
    (meaning) => sql`WHEN upper(${word}) IN (${join(vocabulary[meaning].map(text))}) THEN ${lower(meaning)}`,
  );
  return sql`CASE ${join(branches, sql` `)} WHEN ${word} IS NOT NULL THEN ${otherwise} END`;
}

/** The column name `name(a, b)`, for a function that Spark names otherwise than it was called. */
export function labelAs(name: string): (labels: readonly (string | readonly string[] | undefined)[]) => string {
  return (labels) => `${name}(${labels.flatMap((label) => label ?? []).join(', ')})`;
}
