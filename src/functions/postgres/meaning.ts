/** How a meaning is declared, and the typing rules that all share. */
import { isInterval } from '../datetime/arguments.js';
import { errors, type SqlError } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { CALENDAR_INTERVAL, type DataType, INT, STRING, withoutBounds } from '../../types/data-type.js';
import { NUMERIC } from '../../types/postgres/types.js';
import type { Resolution } from '../definition.js';

/** The name in the registry. With its space, no text of a user's reaches it. */
export function postgresName(name: string): string {
  return `pg ${name}`;
}

interface Naming {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly internal: true;
  readonly usage: string;
  readonly summary: string;
  readonly examples: readonly never[];
}

/** The start of a record. These are PostgreSQL's own functions, whose manual is their help. */
export function named(name: string, ...aliases: readonly string[]): Naming {
  return {
    name: postgresName(name),
    aliases: aliases.map(postgresName),
    internal: true,
    usage: '',
    summary: '',
    examples: [],
  };
}

/** Calls another of these. */
export function callPostgres(resolution: Resolution, name: string, ...args: readonly Expression[]): Expression {
  return resolution.call(postgresName(name), ...args);
}

/** For defining a meaning through Spark's functions and casts. */
export function inSpark(resolution: Resolution): Resolution {
  return resolution.under({ dialect: 'spark' });
}

export const text = (value: string): Expression => literal(STRING, value);
export const int = (value: number): Expression => literal(INT, value);

/** A quoted literal has no type until it meets one. One that has been cast, or is a parameter's value, has a label. */
export function isUntyped(value: Expression): boolean {
  return (
    value.type.kind === 'void' ||
    (value.kind === 'literal' && value.type.kind === 'string' && value.label === undefined)
  );
}

/** PostgreSQL has one kind of interval. */
export function withOneInterval(value: Expression, resolution: Resolution): Expression {
  return isInterval(value.type) ? resolution.cast(value, CALENDAR_INTERVAL) : value;
}

/** Gives the untyped values the type of the first that has one. */
export function adopted(values: readonly Expression[], resolution: Resolution): Expression[] {
  const all = values.map((value) => withOneInterval(value, resolution));
  const type = all.find((value) => !isUntyped(value))?.type;
  if (!type || type.kind === 'string') return all;
  const target = (value: Expression): DataType =>
    type.kind === 'decimal' && value.kind === 'literal' && value.value !== null ? NUMERIC : withoutBounds(type);
  return all.map((value) => (isUntyped(value) ? resolution.cast(value, target(value)) : value));
}

export function noSuchOperation(args: readonly Expression[], { name }: Resolution): SqlError {
  return errors.noSuchOperation(
    name.replace(/^pg (prefix )?/, ''),
    args.map(({ type }) => type),
  );
}
