/** Errors of JSON, CSV, XML and VARIANT values. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry } from './sql-error.js';

const SHOWN_LENGTH = 80;

function shown(text: string): string {
  return (text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text).replaceAll('\0', '\\0');
}

export const documentErrors = {
  schemaNotText: entry(
    'INVALID_SCHEMA.NON_STRING_LITERAL',
    '42804',
    (name: string) => `The type given to ${name} must be a constant string, such as 'a INT, b STRING'.`,
  ),
  schemaNotStruct: entry(
    'INVALID_SCHEMA.NON_STRUCT_TYPE',
    '42804',
    (name: string, type: DataType) => `${name} needs columns, such as 'a INT, b STRING', but got ${typeSql(type)}.`,
  ),
  badColumnList: entry('PARSE_SYNTAX_ERROR', '42601', (reason: string) => `The schema cannot be read. ${reason}`),
  optionsNotMap: entry(
    'INVALID_OPTIONS.NON_MAP_FUNCTION',
    '42804',
    (name: string) => `The options of ${name} must be a constant map, such as map('timeZone', 'UTC').`,
  ),
  optionsNotText: entry(
    'INVALID_OPTIONS.NON_STRING_TYPE',
    '42804',
    (name: string, type: DataType) => `The options of ${name} must all be strings, but they are ${typeSql(type)}.`,
  ),
  cannotDropMalformed: entry(
    'PARSE_MODE_UNSUPPORTED',
    '22023',
    (name: string) =>
      `${name} gives a value for every row, so it cannot drop one. Use the mode PERMISSIVE or FAILFAST.`,
  ),
  cellTypeUnsupported: entry(
    'UNSUPPORTED_DATATYPE',
    '0A000',
    (type: DataType) => `A cell of CSV cannot be read as ${typeSql(type)}.`,
  ),
  malformedDocument: entry(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    '22P02',
    (name: string, text: string, fault: string) => `${name} cannot read '${shown(text)}': ${shown(fault)}.`,
  ),
  invalidXpath: entry(
    'INVALID_PARAMETER_VALUE.XPATH',
    '22023',
    (path: string, fault: string) => `The XPath '${shown(path)}' ${fault}.`,
  ),
  invalidXmlName: entry(
    'INVALID_XML_NAME',
    '2200N',
    (name: string) => `'${shown(name)}' is not a name in XML. Rename it, or set the option validateName to false.`,
  ),
  invalidXmlCharacter: entry(
    'INVALID_XML_CHARACTER',
    '2200N',
    (code: number) => `XML cannot hold the control character with the code ${code}.`,
  ),

  notVariant: entry(
    'COLUMN_IS_NOT_VARIANT_TYPE',
    '42804',
    (type: DataType) =>
      `A path after a colon reads a VARIANT, but the value is ${typeSql(type)}. Use parse_json first.`,
  ),
  malformedVariant: entry('MALFORMED_VARIANT', '22P03', () => 'The bytes of a VARIANT are not in its encoding.'),
  invalidVariantCast: entry(
    'INVALID_VARIANT_CAST',
    '22P02',
    (json: string, type: DataType) =>
      `The VARIANT ${shown(json)} cannot become ${typeSql(type)}. try_cast and try_variant_get give NULL instead.`,
  ),
  invalidVariantGetPath: entry(
    'INVALID_VARIANT_GET_PATH',
    '22023',
    (path: string) => `'${shown(path)}' is not a path. Write $ and then steps such as .name, ['name'] or [0].`,
  ),
  invalidVariantPath: entry(
    'INVALID_VARIANT_PATH',
    '22023',
    (name: string, path: string) =>
      `${name} needs a path to a part of the value, such as $.a[0], not '${shown(path)}'.`,
  ),
  variantPathMismatch: entry(
    'VARIANT_PATH_TYPE_MISMATCH',
    '22023',
    (expected: 'object' | 'array') => `The path needs an ${expected} where the VARIANT holds something else.`,
  ),
  variantKeyRepeats: entry(
    'VARIANT_DUPLICATE_KEY',
    '22030',
    (key: string) => `An object in a VARIANT cannot have the key '${shown(key)}' twice.`,
  ),
};
