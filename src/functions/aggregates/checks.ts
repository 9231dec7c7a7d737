/** What many aggregates share: checks of their arguments, and the form of their examples. */
import { errors } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { isOrderable } from '../../types/data-type.js';
import type { Example } from '../definition.js';

/** An example of a call over the rows of a column x, or of columns x and y. */
export function over(rows: string, call: string, result: string | null): Example {
  return { sql: `SELECT ${call} FROM VALUES ${rows} AS t(${/^\([^()]*,/.test(rows) ? 'x, y' : 'x'})`, result };
}

export function orderable(value: Expression): Expression {
  if (!isOrderable(value.type)) throw errors.notSortable(value.type);
  return value;
}

/** The value of a constant argument that must be a number in a range. */
export function numberWithin(argument: Expression, what: string, least: number, most: number): number {
  const value = literalValue(argument);
  if (typeof value !== 'number' && typeof value !== 'bigint')
    throw errors.typeMismatch('UNEXPECTED_NULL', `${what} cannot be NULL.`);
  if (value >= least && value <= most) return Number(value);
  throw errors.typeMismatch('VALUE_OUT_OF_RANGE', `${what} must be from ${least} to ${most}, not ${value}.`);
}

export const MAX_INT = 2 ** 31 - 1;
