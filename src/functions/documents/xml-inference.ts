/** Finds the type of an XML element as Spark does. */
import { CsvInference } from '../../sources/records/csv-inference.js';
import { widerNumber } from '../../sources/records/number-inference.js';
import * as types from '../../types/data-type.js';
import type { DataType, StructType } from '../../types/data-type.js';
import { digitCount } from '../../types/decimal.js';
import { parseExactNumber } from '../../types/number-text.js';
import { mergedStruct, sortedStruct } from './merged-types.js';
import type { XmlElement } from './xml-document.js';
import { type Content, groupedMembers, onlyTextOf, type XmlOptions } from './xml-members.js';

export function inferXmlType(root: XmlElement, options: XmlOptions): DataType {
  return types.transformType(structOf(root, options), (type) => (type.kind === 'void' ? types.STRING : type));
}

/** A name that occurs more than once is an array. */
function structOf(element: XmlElement, options: XmlOptions): StructType {
  return sortedStruct(
    Array.from(groupedMembers(element, options), ([name, contents]) => {
      const type = contents.map((content) => typeOf(content, options)).reduce((a, b) => merged(a, b, options));
      return [name, contents.length > 1 ? types.arrayType(type) : type];
    }),
  );
}

function typeOf(content: Content, options: XmlOptions): DataType {
  const text = onlyTextOf(content, options);
  if (text === undefined) return structOf(content as XmlElement, options);
  if (text === '' || text === options.nullValue) return types.VOID;
  return options.inferSchema ? scalarType(text, options) : types.STRING;
}

/** As for a cell of CSV, but a whole number is a BIGINT, and a DECIMAL is only taken when it is asked for. */
function scalarType(text: string, { cells, preferDate, prefersDecimal }: XmlOptions): DataType {
  const inference = new CsvInference(1, { ...cells, preferDate });
  inference.add([text]);
  const [type = types.STRING] = inference.result();
  if (types.isIntegral(type)) return types.BIGINT;
  if (!types.isNumeric(type)) return type;
  if (/\d[df]$/i.test(text)) return types.STRING;
  const exact = prefersDecimal ? parseExactNumber(text) : undefined;
  const precision = exact && exact.scale >= 0 ? Math.max(digitCount(exact.unscaled), exact.scale, 1) : Infinity;
  return exact && precision <= types.MAX_DECIMAL_PRECISION ? types.decimalType(precision, exact.scale) : types.DOUBLE;
}

/** STRING where no other type holds both. */
function merged(a: DataType, b: DataType, options: XmlOptions): DataType {
  const merge = (first: DataType, second: DataType): DataType => merged(first, second, options);
  const item = (type: DataType): DataType => (type.kind === 'array' ? type.element : type);
  if (a.kind === 'void' || b.kind === 'void') return a.kind === 'void' ? b : a;
  if (a.kind === 'array' || b.kind === 'array') return types.arrayType(merge(item(a), item(b)));
  if (a.kind === 'struct' && b.kind === 'struct') return mergedStruct(a, b, merge);
  if (b.kind === 'struct') return merge(b, a);
  if (a.kind === 'struct') {
    const hasText = a.fields.some(({ name }) => name === options.valueTag);
    return hasText ? mergedStruct(a, sortedStruct([[options.valueTag, b]]), merge) : types.STRING;
  }
  if (types.isNumeric(a) && types.isNumeric(b)) return widerNumber(a, b);
  if (a.kind === b.kind) return a;
  return [a.kind, b.kind].sort().join() === 'date,timestamp' ? types.TIMESTAMP : types.STRING;
}
