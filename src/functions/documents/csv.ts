/** One record of CSV to and from a struct. */
import { errors, known } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { refuseUnimplemented } from '../../sources/options.js';
import { CsvInference } from '../../sources/records/csv-inference.js';
import { CSV_OPTIONS, type CsvOptions, csvOptions } from '../../sources/records/csv-options.js';
import { cellPrinter, csvRecordPrinter } from '../../sources/records/csv-printer.js';
import { CsvTokenizer } from '../../sources/records/csv-tokenizer.js';
import { csvRecordParser } from '../../sources/records/csv-values.js';
import type { TextPrinter } from '../../sources/records/scalar-text.js';
import * as types from '../../types/data-type.js';
import type { DataType, Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import type { Row, Value } from '../../types/value.js';
import { encodeVariant } from '../../types/variant/encode.js';
import { type Variant, variantObject } from '../../types/variant/variant.js';
import { fromText, type Reading, schemaOfSample, toText } from './conversions.js';
import { variantGuesser } from './variant-guess.js';

function checkedOptions(given: Options, settings: QuerySettings, use: 'read' | 'write'): CsvOptions {
  refuseUnimplemented(given, CSV_OPTIONS, 'CSV');
  return csvOptions(given, settings, use);
}

const isVariant = ({ kind }: DataType): boolean => kind === 'variant';

/** A VARIANT field is read as a string, whose type is then guessed. */
function fieldsReader(
  fields: readonly Field[],
  options: CsvOptions,
  guess: (text: string) => Variant,
): (cells: readonly string[]) => Reading {
  const plain = fields.map((field) => (isVariant(field.type) ? { ...field, type: types.STRING } : field));
  const parse = csvRecordParser(plain, [...fields.keys()], options);
  return (cells) => {
    const { values, fault } = parse(cells);
    fields.forEach(({ type }, i) => {
      const cell = cells[i];
      if (isVariant(type) && cell !== undefined) values[i] = encodeVariant(guess(cell));
    });
    return { value: values, fault };
  };
}

function csvReader(type: DataType, given: Options, settings: QuerySettings): (text: string) => Reading {
  const options = checkedOptions(given, settings, 'read');
  const tokenizer = new CsvTokenizer(options);
  const guess = variantGuesser([...(options.preferDate ? [types.DATE] : []), types.TIMESTAMP, types.BOOLEAN], options);
  if (type.kind === 'struct') {
    const read = fieldsReader(type.fields, options, guess);
    return (text) => read(tokenizer.split(text));
  }
  return (text) => {
    const record = variantObject(tokenizer.split(text).map((cell, i) => [`_c${i}`, guess(cell)]));
    return { value: encodeVariant(record), fault: undefined };
  };
}

const fromCsv = fromText({
  name: 'from_csv',
  summary: 'Reads one record of CSV as a struct, with the options of CSV files. A cell that does not fit is NULL.',
  examples: [{ sql: "from_csv('oak;21', 'tree STRING, height INT', map('sep', ';'))", result: '{oak, 21}' }],
  total: true,
  check: (type) => {
    if (type.kind !== 'struct') throw errors.schemaNotStruct('from_csv', type);
    const nested = types.innerTypes(type).find(types.isNested);
    if (nested) throw errors.cellTypeUnsupported(nested);
  },
  reader: csvReader,
});

/** A nested value is written much as a cast to STRING writes it, but with the option nullValue for NULL. */
function nestedCellPrinter(type: DataType, options: CsvOptions): TextPrinter {
  if (!types.isNested(type)) return cellPrinter(type, options);
  const printers = types.innerTypes(type).map((inner) => nestedCellPrinter(inner, options));
  const part = (value: Value | undefined, slot: number, space: string): string =>
    value === null || value === undefined
      ? options.nullValue && ` ${options.nullValue}`
      : space + known(printers[slot])(value);
  const entry = ([key, item]: Row): string => `${part(key, 0, '')} ->${part(item, 1, ' ')}`;
  if (type.kind === 'map') return (value) => `{${(value as Row[]).map(entry).join(', ')}}`;
  return (value) => {
    const items = (value as Row)
      .map((item, i) => part(item, type.kind === 'array' ? 0 : i, i > 0 ? ' ' : ''))
      .join(',');
    return type.kind === 'array' ? `[${items}]` : `{${items}}`;
  };
}

const toCsv = toText({
  name: 'to_csv',
  summary: 'Writes a struct as one record of CSV, with the options of CSV files.',
  examples: [{ sql: "to_csv(named_struct('tree', 'oak, red', 'height', 21))", result: '"oak, red",21' }],
  check: (type) => {
    if (type.kind === 'struct' && !types.containsType(type, isVariant)) return;
    throw errors.typeMismatch('UNSUPPORTED_INPUT_TYPE', `to_csv takes a STRUCT with no VARIANT, not ${typeSql(type)}.`);
  },
  writer: (type, given, settings) => {
    const print = csvRecordPrinter(types.innerTypes(type), checkedOptions(given, settings, 'write'), nestedCellPrinter);
    return (value) => print(value as Row) || null;
  },
});

const schemaOfCsv = schemaOfSample({
  name: 'schema_of_csv',
  summary: 'The type of a constant record of CSV, in the form that from_csv takes.',
  examples: [{ sql: "schema_of_csv('oak,21.5')", result: 'STRUCT<_c0: STRING, _c1: DOUBLE>' }],
  infer: (text, given, settings) => {
    if (text === '') throw errors.malformedDocument('schema_of_csv', text, 'it has no cells');
    const options = checkedOptions(given, settings, 'read');
    const cells = new CsvTokenizer(options).split(text);
    const inference = new CsvInference(cells.length, options);
    inference.add(cells);
    return types.structType(inference.result().map((type, i) => types.field(`_c${i}`, type)));
  },
});

export const csvConversions = [fromCsv, toCsv, schemaOfCsv];
