/** Reads SQL text into unresolved plans. Every failure is a `SqlError` with a span in the text. */
import { errors } from '../errors/index.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Deferred } from '../plan/unresolved/statement.js';
import type { DataType, Field } from '../types/data-type.js';
import type { LateValues, ParsedStatement, ParseOptions } from './options.js';
import { dataType, typeOrColumns } from './spark/data-types.js';
import { namedExpression } from './spark/expressions.js';
import { completeSparkStatement, parseSparkFragment, parseSparkStatements } from './spark/index.js';
import { dottedName } from './spark/names.js';
import { query } from './spark/queries.js';
import { scalarBody } from './spark/sql-functions.js';

export type { LateValues, ParsedStatement, ParseOptions } from './options.js';
export { quoteString } from './spark/string-escapes.js';

function requireSpark(options: ParseOptions): void {
  if (options.dialect === 'postgres') throw errors.unsupported('The PostgreSQL dialect');
}

/** Empty statements are left out, so text that holds only comments gives none. */
export function parseStatements(text: string, options: ParseOptions = {}): ParsedStatement[] {
  requireSpark(options);
  return parseSparkStatements(text, options);
}

/** Reads a deferred statement with the session's present values. What it gives is not deferred. */
export function completeStatement(
  statement: Deferred,
  values: LateValues,
  options: ParseOptions = {},
): Promise<ParsedStatement> {
  return completeSparkStatement(statement, values, options);
}

export function parseQuery(text: string, options: ParseOptions = {}): Relation {
  requireSpark(options);
  return parseSparkFragment(text, options, query);
}

/** An expression, which may have an alias. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression {
  requireSpark(options);
  return parseSparkFragment(text, options, namedExpression);
}

/** What a scalar SQL function returns: an expression, or a query that gives one value. */
export function parseFunctionBody(text: string, options: ParseOptions = {}): Expression {
  requireSpark(options);
  return parseSparkFragment(text, options, scalarBody);
}

/** Types, schemas and names are Spark's in either dialect: they are what functions and the library take as text. */
export function parseDataType(text: string, options: ParseOptions = {}): DataType {
  return parseSparkFragment(text, options, dataType);
}

/** A data type, or `a INT, b STRING` for a struct of those fields: what `from_json` takes. */
export function parseTypeOrSchema(text: string, options: ParseOptions = {}): DataType {
  return parseSparkFragment(text, options, typeOrColumns);
}

/** `a INT, b STRING` or `STRUCT<a: INT, b: STRING>`. */
export function parseSchema(text: string, options: ParseOptions = {}): readonly Field[] {
  const type = parseTypeOrSchema(text, options);
  if (type.kind !== 'struct') throw errors.syntax(`"${text}"`, 'columns with their types');
  return type.fields;
}

export function parseName(text: string, options: ParseOptions = {}): Name {
  return parseSparkFragment(text, options, dottedName);
}
