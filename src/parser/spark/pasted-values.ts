/**
 * Stops a value from breaking out of its quotes. A driver that writes values into a statement follows PostgreSQL, where a
 * backslash is an ordinary character, but in Spark SQL `\'` does not end a string. What such a driver sends is always valid
 * by its own rules, and what a person writes with `\'` hardly ever is. So text that is valid by those rules, with its strings
 * ending elsewhere than by Spark's, is refused.
 */
import { errors, SqlError } from '../../errors/index.js';
import type { ParseOptions } from '../options.js';
import { parseSparkStatements } from './index.js';
import { tokenize } from './lexer.js';

/** Like a backslash, it is a syntax error outside a string. */
const ORDINARY = '#';

export function refuseTwoReadings(text: string, options: ParseOptions): void {
  if (!text.includes("\\'")) return;
  const withPlainBackslashes = text.replace(/\\(?!")/g, ORDINARY);
  const theirs = unlessMalformed(() => tokenStarts(withPlainBackslashes));
  const ours = unlessMalformed(() => tokenStarts(text));
  const differs = theirs && ours ? theirs.findIndex((start, i) => start !== ours[i]) : -1;
  if (differs < 0 || !unlessMalformed(() => parseSparkStatements(withPlainBackslashes, options))) return;
  const start = theirs?.[differs - 1] ?? 0;
  throw errors.stringEndsTwice().at({ start, end: start + 1 });
}

function tokenStarts(text: string): number[] {
  return tokenize(text).flatMap((tokens) => tokens.map(({ start }) => start));
}

function unlessMalformed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
