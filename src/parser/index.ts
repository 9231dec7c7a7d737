/** Reads SQL text into unresolved plans. */
import { errors } from '../errors/index.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Deferred } from '../plan/unresolved/statement.js';
import type { DataType, Field } from '../types/data-type.js';
import type { LateValues, ParsedStatement, ParseOptions } from './options.js';

export type { LateValues, ParsedStatement, ParseOptions } from './options.js';

export function parseStatements(_text: string, _options: ParseOptions = {}): ParsedStatement[] {
  throw errors.unsupported('Parsing');
}
export function completeStatement(
  _statement: Deferred,
  _values: LateValues,
  _options: ParseOptions = {},
): Promise<ParsedStatement> {
  throw errors.unsupported('Parsing');
}
export function parseQuery(_text: string, _options: ParseOptions = {}): Relation {
  throw errors.unsupported('Parsing');
}
export function parseExpression(_text: string, _options: ParseOptions = {}): Expression {
  throw errors.unsupported('Parsing');
}
export function parseDataType(_text: string, _options: ParseOptions = {}): DataType {
  throw errors.unsupported('Parsing');
}
export function parseSchema(_text: string, _options: ParseOptions = {}): readonly Field[] {
  throw errors.unsupported('Parsing');
}
export function parseName(_text: string, _options: ParseOptions = {}): Name {
  throw errors.unsupported('Parsing');
}
