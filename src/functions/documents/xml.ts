/** XML text to and from typed values. */
import { errors } from '../../errors/index.js';
import { containsType, field, STRING, structType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { fromText, schemaOfSample, toText } from './conversions.js';
import { inferXmlType } from './xml-inference.js';
import { readRecord, xmlOptions } from './xml-members.js';
import { xmlPrinter } from './xml-printer.js';
import { XmlConverter } from './xml-values.js';

const fromXml = fromText({
  name: 'from_xml',
  summary:
    'Reads an XML element as a struct or variant. An attribute is a field with _ before its name; text is _VALUE.',
  examples: [{ sql: `from_xml('<tree id="7"><age>90</age></tree>', '_id INT, age INT')`, result: '{7, 90}' }],
  check: (type) => {
    if (type.kind !== 'struct' && type.kind !== 'variant')
      throw errors.typeMismatch('INVALID_XML_SCHEMA', `XML is read as a STRUCT or a VARIANT, not ${typeSql(type)}.`);
    if (containsType(type, (inner) => inner.kind === 'map' && inner.key.kind !== 'string'))
      throw errors.typeMismatch('INVALID_XML_MAP_KEY_TYPE', 'A map that is read from XML must have STRING keys.');
  },
  reader: (type, options, settings) => {
    const converter = new XmlConverter(type, xmlOptions(options, settings));
    return (text) => {
      const reading = readRecord(text);
      return reading.root ? converter.convert(reading.root) : { value: null, fault: () => reading.fault };
    };
  },
});

const toXml = toText({
  name: 'to_xml',
  summary: 'Writes a struct or variant as an XML element, named by the option rowTag.',
  examples: [{ sql: "to_xml(named_struct('_id', 7), map('rowTag', 'tree'))", result: '<tree id="7"/>' }],
  check: (type) => {
    if (type.kind !== 'struct' && type.kind !== 'variant')
      throw errors.wrongArgumentType('to_xml', 1, 'STRUCT or VARIANT', type);
  },
  writer: (type, options, settings) => xmlPrinter(type, xmlOptions(options, settings)),
});

const schemaOfXml = schemaOfSample({
  name: 'schema_of_xml',
  summary: 'The type of a constant XML element, in the form that from_xml takes.',
  examples: [
    { sql: "schema_of_xml('<tree><ring>3</ring><ring>4</ring></tree>')", result: 'STRUCT<ring: ARRAY<BIGINT>>' },
  ],
  infer: (text, given, settings) => {
    const options = xmlOptions(given, settings);
    const reading = readRecord(text);
    if (reading.root) return inferXmlType(reading.root, options);
    if (options.cells.mode === 'FAILFAST') throw errors.malformedDocument('schema_of_xml', text, reading.fault);
    return structType([field(options.cells.corruptColumn, STRING)]);
  },
});

export const xmlConversions = [fromXml, toXml, schemaOfXml];
