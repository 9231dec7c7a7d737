/** Data types, and lists of typed columns. */
import { errors } from '../../errors/index.js';
import * as types from '../../types/data-type.js';
import type { DataType, DayTimeUnit, Field } from '../../types/data-type.js';
import { DAY_TIME_UNITS } from '../../types/datetime/interval-format.js';
import type { Token } from './lexer.js';
import { integer, string } from './literals.js';
import { isName } from './lookahead.js';
import { dottedName, identifier } from './names.js';
import type { Tokens } from './tokens.js';

const PLAIN_TYPES = new Map<string, DataType>([
  ['BOOLEAN', types.BOOLEAN],
  ['TINYINT', types.TINYINT],
  ['BYTE', types.TINYINT],
  ['SMALLINT', types.SMALLINT],
  ['SHORT', types.SMALLINT],
  ['INT', types.INT],
  ['INTEGER', types.INT],
  ['BIGINT', types.BIGINT],
  ['LONG', types.BIGINT],
  ['FLOAT', types.FLOAT],
  ['REAL', types.FLOAT],
  ['DOUBLE', types.DOUBLE],
  ['BINARY', types.BINARY],
  ['DATE', types.DATE],
  ['VARIANT', types.VARIANT],
  ['VOID', types.VOID],
]);

/** What to write for the names that people bring from PostgreSQL. */
const SPARK_SPELLINGS = new Map([
  ['TEXT', 'STRING'],
  ['BOOL', 'BOOLEAN'],
  ['INT2', 'SMALLINT'],
  ['INT4', 'INT'],
  ['INT8', 'BIGINT'],
  ['FLOAT4', 'FLOAT'],
  ['FLOAT8', 'DOUBLE'],
  ['BYTEA', 'BINARY'],
  ['TIMESTAMPTZ', 'TIMESTAMP'],
]);

const MICROSECOND_DIGITS = 6;
const DEFAULT_DECIMAL_PRECISION = 10;
const LONGEST_STRING_BOUND = 2 ** 31 - 1;

/** Reads a collation's name. Strings always compare by their bytes. */
export function binaryCollation(tokens: Tokens): void {
  const { start } = tokens;
  const name = dottedName(tokens).at(-1)?.toUpperCase();
  if (name !== 'UTF8_BINARY') throw errors.unsupported(`The collation ${name}`).at(tokens.spanFrom(start));
}

function stringType(tokens: Tokens, word: string): DataType {
  let type = types.STRING;
  if (word !== 'STRING') {
    if (!tokens.at('(')) throw errors.typeNeedsLength(word);
    const length = tokens.bracketed(integer);
    if (length > LONGEST_STRING_BOUND) throw errors.limitExceeded(`the length of ${word}`, LONGEST_STRING_BOUND);
    type = { kind: 'string', bound: { kind: word === 'VARCHAR' ? 'varchar' : 'char', length } };
  }
  tokens.after('COLLATE', binaryCollation);
  return type;
}

function decimalType(tokens: Tokens): DataType {
  if (!tokens.accept('(')) return types.decimalType(DEFAULT_DECIMAL_PRECISION, 0);
  const precision = integer(tokens);
  const scale = tokens.after(',', integer) ?? 0;
  tokens.expect(')');
  if (precision > types.MAX_DECIMAL_PRECISION)
    throw errors.tooManyDecimalDigits(precision, types.MAX_DECIMAL_PRECISION);
  if (scale > precision) throw errors.scaleAbovePrecision(precision, scale);
  if (precision === 0) throw errors.unsupported('A decimal of no digits');
  return types.decimalType(precision, scale);
}

function secondsPrecision(tokens: Tokens): number {
  return tokens.at('(') ? tokens.bracketed(integer) : MICROSECOND_DIGITS;
}

function timeType(tokens: Tokens): DataType {
  const precision = secondsPrecision(tokens);
  if (precision > MICROSECOND_DIGITS) throw errors.unsupportedSyntax('TIME_PRECISION', `TIME(${precision})`);
  tokens.accept('WITHOUT', 'TIME', 'ZONE');
  return { kind: 'time', precision };
}

function timestampType(tokens: Tokens, word: string): DataType {
  const precision = secondsPrecision(tokens);
  if (precision !== MICROSECOND_DIGITS) throw errors.unsupported(`${word}(${precision})`);
  if (word !== 'TIMESTAMP') return word === 'TIMESTAMP_NTZ' ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
  if (tokens.accept('WITHOUT', 'TIME', 'ZONE')) return types.TIMESTAMP_NTZ;
  const zoned = tokens.accept('WITH', 'LOCAL', 'TIME', 'ZONE') || !tokens.reading.timestampsWithoutZone;
  return zoned ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
}

function dayTimeUnit(tokens: Tokens, among: readonly DayTimeUnit[]): DayTimeUnit | undefined {
  const unit = among.find((each) => each === tokens.current.key.toLowerCase());
  if (unit) tokens.next();
  return unit;
}

function intervalType(tokens: Tokens): DataType {
  if (tokens.accept('YEAR', 'TO', 'MONTH')) return types.YEAR_MONTH_INTERVAL;
  if (tokens.accept('YEAR')) return { kind: 'year_month_interval', start: 'year', end: 'year' };
  if (tokens.accept('MONTH')) return { kind: 'year_month_interval', start: 'month', end: 'month' };
  const start = dayTimeUnit(tokens, DAY_TIME_UNITS);
  if (!start) return types.CALENDAR_INTERVAL;
  const end = tokens.accept('TO')
    ? dayTimeUnit(tokens, DAY_TIME_UNITS.slice(DAY_TIME_UNITS.indexOf(start) + 1))
    : start;
  if (!end) throw tokens.unexpected(`a unit smaller than ${start.toUpperCase()}`);
  return { kind: 'day_time_interval', start, end };
}

function arrayType(tokens: Tokens): DataType {
  if (!tokens.accept('<')) throw errors.incompleteType('ARRAY', 'ARRAY<STRING>');
  const element = dataType(tokens);
  tokens.expect('>');
  return types.arrayType(element);
}

function mapType(tokens: Tokens): DataType {
  if (!tokens.accept('<')) throw errors.incompleteType('MAP', 'MAP<STRING, DOUBLE>');
  const key = dataType(tokens);
  tokens.expect(',');
  const value = dataType(tokens);
  tokens.expect('>');
  return types.mapType(key, value);
}

function structType(tokens: Tokens): DataType {
  if (tokens.accept('<>') || tokens.accept('<', '>')) return types.structType([]);
  if (!tokens.accept('<')) throw errors.incompleteType('STRUCT', 'STRUCT<id: BIGINT>');
  const fields = tokens.list(() => {
    const name = identifier(tokens);
    tokens.accept(':');
    return fieldNamed(tokens, name);
  });
  tokens.expect('>');
  return types.structType(fields);
}

const TYPE_READERS = new Map<string, (tokens: Tokens, word: string) => DataType>([
  ['STRING', stringType],
  ['CHAR', stringType],
  ['CHARACTER', stringType],
  ['VARCHAR', stringType],
  ['DECIMAL', decimalType],
  ['DEC', decimalType],
  ['NUMERIC', decimalType],
  ['TIME', timeType],
  ['TIMESTAMP', timestampType],
  ['TIMESTAMP_LTZ', timestampType],
  ['TIMESTAMP_NTZ', timestampType],
  ['INTERVAL', intervalType],
  ['ARRAY', arrayType],
  ['MAP', mapType],
  ['STRUCT', structType],
]);

export function startsDataType({ key }: Token): boolean {
  return PLAIN_TYPES.has(key) || TYPE_READERS.has(key);
}

function namedType(tokens: Tokens): DataType {
  if (!isName(tokens)) throw tokens.unexpected('a data type');
  const { key, start } = tokens.next();
  const read = TYPE_READERS.get(key);
  if (read) return read(tokens, key);
  if (key === 'GEOMETRY' || key === 'GEOGRAPHY') throw errors.unsupported(`The type ${key}`);
  const plain = PLAIN_TYPES.get(key);
  if (plain && !(tokens.at('(') && tokens.peek(1).kind === 'integer')) return plain;
  if (tokens.at('(')) tokens.bracketedList(integer);
  const error = errors.unknownDataType(tokens.textOf(tokens.spanFrom(start)));
  const spelling = SPARK_SPELLINGS.get(key);
  throw spelling ? error.withHint(`Spark SQL calls it ${spelling}.`) : error;
}

export function dataType(tokens: Tokens): DataType {
  return tokens.placingErrors(() => tokens.nested(namedType));
}

/** NOT, which `!` once could stand for anywhere. */
export function acceptNot(tokens: Tokens, ...rest: readonly string[]): boolean {
  if (tokens.at('!', ...rest)) throw errors.bangForNot().at(tokens.spanOfNext());
  return tokens.accept('NOT', ...rest);
}

function fieldNamed(tokens: Tokens, name: string): Field {
  const field = types.field(name, dataType(tokens), !acceptNot(tokens, 'NULL'));
  return tokens.accept('COMMENT') ? { ...field, comment: string(tokens) } : field;
}

/** `name type [NOT NULL] [COMMENT '…']`. */
export function typedColumn(tokens: Tokens): Field {
  return fieldNamed(tokens, identifier(tokens));
}

/** A type, or a list of columns that stands for a struct. A column may be named as a type is: `date DATE`. */
export function typeOrColumns(tokens: Tokens): DataType {
  const isType = startsDataType(tokens.current) && !startsDataType(tokens.peek(1));
  return isType ? dataType(tokens) : types.structType(tokens.list(typedColumn));
}
