/** Writes values as JSON, as Spark does. */
import { errors } from '../../errors/index.js';
import { type DataType, type Field, isNested, isNumeric, type MapType } from '../../types/data-type.js';
import type { Row, Value } from '../../types/value.js';
import type { JsonOptions } from './json-options.js';
import { patternedPrinter } from './record-options.js';
import { scalarPrinter, type TextPrinter } from './scalar-text.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function jsonString(text: string, asciiOnly = false): string {
  return `"${text.replace(asciiOnly ? /["\\\0-\x1f\x80-\uffff]/g : /["\\\0-\x1f]/g, escaped)}"`;
}

/** The printer takes NULL too. */
export function jsonPrinter(type: DataType, options: JsonOptions): TextPrinter {
  const print = presentPrinter(type, options);
  return (value) => (value === null ? 'null' : print(value));
}

function presentPrinter(type: DataType, options: JsonOptions): TextPrinter {
  if (type.kind === 'struct') return structPrinter(type.fields, options);
  if (type.kind === 'map') return mapPrinter(type, options);
  if (type.kind === 'array') {
    const print = jsonPrinter(type.element, options);
    return (value) => `[${(value as Row).map(print).join(',')}]`;
  }
  if (type.kind === 'binary') return (value) => `"${Buffer.from(value as Uint8Array).toString('base64')}"`;
  const print = patternedPrinter(type, options);
  if (type.kind === 'boolean') return print;
  if (!isNumeric(type)) return (value) => jsonString(print(value), options.writeNonAsciiCharacterAsCodePoint);
  return (value) => (typeof value === 'number' && !Number.isFinite(value) ? `"${print(value)}"` : print(value));
}

function structPrinter(fields: readonly Field[], options: JsonOptions): TextPrinter {
  const members = fields.map(({ name, type }) => ({
    label: `${jsonString(name, options.writeNonAsciiCharacterAsCodePoint)}:`,
    print: jsonPrinter(type, options),
  }));
  return (struct) => {
    let text = '';
    members.forEach(({ label, print }, i) => {
      const value = (struct as Row)[i] ?? null;
      if (value !== null || !options.ignoreNullFields) text += (text === '' ? '' : ',') + label + print(value);
    });
    return `{${text}}`;
  };
}

function mapPrinter(type: MapType, options: JsonOptions): TextPrinter {
  if (isNested(type.key)) throw errors.unsupported('Writing a map with nested keys as JSON');
  const printKey = scalarPrinter(type.key, options.zone);
  const print = jsonPrinter(type.value, options);
  const member = ([key, value]: readonly [Value, Value]): string =>
    `${jsonString(printKey(key), options.writeNonAsciiCharacterAsCodePoint)}:${print(value)}`;
  return (map) => `{${(map as readonly (readonly [Value, Value])[]).map(member).join(',')}}`;
}
