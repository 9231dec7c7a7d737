/** Reads SQL text into unresolved plans. Every failure is a `SqlError` with a span in the text. */
import { errors, SqlError } from '../errors/index.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Deferred } from '../plan/unresolved/statement.js';
import type { DataType, Field } from '../types/data-type.js';
import type { Dialect } from '../types/query-settings.js';
import type { LateValues, ParsedStatement, ParseOptions } from './options.js';
import { parsePostgresExpression, parsePostgresQuery, parsePostgresStatements } from './postgres/index.js';
import { dataType, typeOrColumns } from './spark/data-types.js';
import { namedExpression } from './spark/expressions.js';
import { completeSparkStatement, parseSparkFragment, parseSparkStatements } from './spark/index.js';
import { dottedName } from './spark/names.js';
import { refuseTwoReadings } from './spark/pasted-values.js';
import { query } from './spark/queries.js';
import { scalarBody } from './spark/sql-functions.js';

export type { LateValues, ParsedStatement, ParseOptions } from './options.js';
export { loadPostgresGrammar } from './postgres/library.js';
export { quoteString } from './spark/string-escapes.js';

const PARSERS = { spark: parseSparkStatements, postgres: parsePostgresStatements };
const OTHER_DIALECT = {
  spark: ['postgres', 'This is valid PostgreSQL. Connect to the database postgres, or SET dialect = postgres.'],
  postgres: ['spark', 'This is valid Spark SQL. Connect to the database spark, or SET dialect = spark.'],
} as const;

/** Empty statements are left out, so text that holds only comments gives none. */
export function parseStatements(text: string, options: ParseOptions = {}): ParsedStatement[] {
  const { dialect = 'spark' } = options;
  if (dialect === 'spark') refuseTwoReadings(text, options);
  try {
    return PARSERS[dialect](text, options);
  } catch (error) {
    const [other, hint] = OTHER_DIALECT[dialect];
    const isSyntax = error instanceof SqlError && error.sqlState === '42601' && error.hint === undefined;
    throw isSyntax && parses(text, other) ? error.withHint(hint) : error;
  }
}

function parses(text: string, dialect: Dialect): boolean {
  try {
    return PARSERS[dialect](text, {}).length > 0;
  } catch {
    return false;
  }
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
  return options.dialect === 'postgres' ? parsePostgresQuery(text) : parseSparkFragment(text, options, query);
}

/** An expression, which may have an alias. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression {
  return options.dialect === 'postgres'
    ? parsePostgresExpression(text)
    : parseSparkFragment(text, options, namedExpression);
}

/** What a scalar SQL function returns: an expression, or a query that gives one value. */
export function parseFunctionBody(text: string, options: ParseOptions = {}): Expression {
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
