/** JSON text to and from typed values. */
import { errors } from '../../errors/index.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { refuseUnimplemented } from '../../sources/options.js';
import { JsonInference } from '../../sources/records/json-inference.js';
import { type JsonOptions, jsonOptions } from '../../sources/records/json-options.js';
import { type Json, readJson } from '../../sources/records/json-parser.js';
import { jsonPrinter } from '../../sources/records/json-printer.js';
import { JsonConverter } from '../../sources/records/json-values.js';
import { RECORD_OPTIONS } from '../../sources/records/record-options.js';
import { arrayType, containsType, type DataType, isNested, STRING, structType, VOID } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import { fromText, type Reading, schemaOfSample, toText } from './conversions.js';
import { contentOf } from './json-text.js';

function checkedOptions(given: Options, settings: QuerySettings): JsonOptions {
  refuseUnimplemented(given, RECORD_OPTIONS, 'JSON');
  return jsonOptions(given, settings);
}

function checkDocumentType(type: DataType): void {
  if (isNested(type) || type.kind === 'variant') return;
  throw errors.typeMismatch(
    'INVALID_JSON_SCHEMA',
    `JSON stands for a STRUCT, ARRAY, MAP or VARIANT, not ${typeSql(type)}.`,
  );
}

function notJson(at: number): string {
  return `it is not valid JSON at character ${at + 1}`;
}

/** One object is taken for an array of structs that has only it. */
function asDocument(json: Json, type: DataType): Json {
  const isLone =
    type.kind === 'array' && type.element.kind === 'struct' && typeof json === 'object' && json?.kind === 'object';
  return isLone ? { kind: 'array', text: json.text, items: [json] } : json;
}

function jsonReader(type: DataType, given: Options, settings: QuerySettings): (text: string) => Reading {
  const options = checkedOptions(given, settings);
  const converter = new JsonConverter(type, options, contentOf);
  return (text) => {
    const reading = readJson(text, options);
    if (reading.kind === 'empty') return undefined;
    if (reading.kind === 'invalid') return { value: null, fault: () => notJson(reading.at) };
    if (reading.value === null && type.kind !== 'variant') return { value: null, fault: () => 'it is only a null' };
    return converter.convert(asDocument(reading.value, type));
  };
}

const fromJson = fromText({
  name: 'from_json',
  summary: 'Reads JSON as a struct, array, map or variant, with the options of JSON files. What does not fit is NULL.',
  examples: [{ sql: `from_json('{"tree":"oak","height":21.5}', 'tree STRING, height DOUBLE')`, result: '{oak, 21.5}' }],
  check: (type) => {
    checkDocumentType(type);
    if (containsType(type, (inner) => inner.kind === 'map' && inner.key.kind !== 'string'))
      throw errors.typeMismatch('INVALID_JSON_MAP_KEY_TYPE', 'A map that is read from JSON must have STRING keys.');
  },
  reader: jsonReader,
});

const toJson = toText({
  name: 'to_json',
  summary: 'Writes a struct, array, map or variant as JSON. The options are those of JSON files, and pretty.',
  examples: [
    { sql: "to_json(named_struct('tree', 'oak', 'age', NULL))", result: '{"tree":"oak"}' },
    { sql: "to_json(named_struct('age', NULL), map('ignoreNullFields', 'false'))", result: '{"age":null}' },
  ],
  check: checkDocumentType,
  writer: (type, options, settings) => jsonPrinter(type, checkedOptions(options, settings)),
});

/** A struct with no fields is kept only at the top, or directly in an array there. */
function finished(inference: JsonInference, type: DataType): DataType {
  if (type.kind === 'struct') return inference.finish(type) ?? structType([]);
  if (type.kind === 'array' && type.element.kind === 'struct') return arrayType(finished(inference, type.element));
  return inference.finish(type) ?? STRING;
}

const schemaOfJson = schemaOfSample({
  name: 'schema_of_json',
  summary: 'The type of a constant JSON text, in the form that from_json takes.',
  examples: [{ sql: `schema_of_json('{"rings":[3,4.5]}')`, result: 'STRUCT<rings: ARRAY<DOUBLE>>' }],
  infer: (text, given, settings) => {
    const inference = new JsonInference(checkedOptions(given, settings));
    const reading = readJson(text, inference.options);
    if (reading.kind === 'invalid') throw errors.malformedDocument('schema_of_json', text, notJson(reading.at));
    return finished(inference, reading.kind === 'empty' ? VOID : inference.widen(VOID, reading.value));
  },
});

export const jsonConversions = [fromJson, toJson, schemaOfJson];
