/** Converts an XML element to a value of a given type. */
import { known } from '../../errors/index.js';
import { cellParser } from '../../sources/records/csv-values.js';
import { type Fault, misfit } from '../../sources/records/parsed-record.js';
import type { TextParser } from '../../sources/records/scalar-text.js';
import { BOOLEAN, type DataType, type Field, isFloating, isIntegral } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { encodeVariant } from '../../types/variant/encode.js';
import { type Variant, variantArray, variantObject } from '../../types/variant/variant.js';
import type { Reading } from './conversions.js';
import { variantGuesser } from './variant-guess.js';
import type { XmlElement, XmlNode } from './xml-document.js';
import { type Content, groupedMembers, membersOf, onlyTextOf, textOf, type XmlOptions } from './xml-members.js';

/** Gives undefined for content that does not fit. */
type Convert = (content: Content) => Value | undefined;

/** As in Spark, reading stops at the first value that does not fit: the root keeps its fields up to there. */
export class XmlConverter {
  readonly #convert: Convert;
  #fault: Fault | undefined;

  constructor(
    type: DataType,
    readonly options: XmlOptions,
  ) {
    this.#convert = type.kind === 'struct' ? this.#struct(type.fields, true) : this.#converter(type, 'the record');
  }

  convert(root: XmlElement): Reading {
    this.#fault = undefined;
    const value = this.#convert(root) ?? null;
    return { value, fault: this.#fault };
  }

  #converter(type: DataType, name: string): Convert {
    const convert = this.#unchecked(type, name);
    return (content) => {
      const value = convert(content);
      if (value === undefined) this.#fault ??= misfit(`'${innerText(content, this.options)}'`, name, type);
      return value;
    };
  }

  #unchecked(type: DataType, name: string): Convert {
    const { options } = this;
    if (type.kind === 'struct') return this.#struct(type.fields, false);
    if (type.kind === 'map') return this.#map(this.#converter(type.value, name));
    if (type.kind === 'array') return this.#list(this.#converter(type.element, name));
    if (type.kind === 'variant') {
      const guess = variantGuesser([BOOLEAN], options.cells);
      return (content) => encodeVariant(variantOf(content, options, guess));
    }
    const parse = textParser(type, options);
    return (content) => {
      const text = type.kind === 'string' ? innerText(content, options) : textOf(content, options);
      if (text === undefined) return undefined;
      return text === options.nullValue || (text === '' && type.kind !== 'string') ? null : parse(text);
    };
  }

  /** A field that is an array takes an item from each member with its name; any other takes the last. */
  #struct(fields: readonly Field[], isRoot: boolean): Convert {
    const { options } = this;
    const key = (name: string): string => (options.caseSensitive ? name : name.toLowerCase());
    const byName = new Map(
      fields.map(({ name, type }, slot) => {
        const repeats = type.kind === 'array';
        return [key(name), { slot, repeats, convert: this.#converter(repeats ? type.element : type, name) }];
      }),
    );
    const wildcard = byName.get(key(options.wildcardColName));
    return (content) => {
      if (typeof content === 'string') return undefined;
      const values = fields.map((): Value => null);
      for (const [name, member] of membersOf(content, options)) {
        const field = byName.get(key(name)) ?? (typeof member === 'string' ? undefined : wildcard);
        if (!field) continue;
        const value = field.convert(member);
        if (value === undefined) return isRoot ? values : undefined;
        if (field.repeats) ((values[field.slot] ??= []) as Value[]).push(value);
        else values[field.slot] = value;
      }
      return values;
    };
  }

  /** An array that is not a field, and so has an element of its own. */
  #list(convert: Convert): Convert {
    return (content) => {
      const items =
        typeof content === 'string' ? undefined : membersOf(content, this.options).map(([, item]) => convert(item));
      return items?.every((item) => item !== undefined) ? items : undefined;
    };
  }

  #map(convert: Convert): Convert {
    return (content) => {
      if (typeof content === 'string') return undefined;
      const entries = new Map<string, Value>();
      for (const [name, member] of membersOf(content, this.options)) {
        const value = convert(member);
        if (value === undefined) return undefined;
        entries.set(name, value);
      }
      return entries.size > 0 ? [...entries] : null;
    };
  }
}

/** Numbers may have commas between their digits, a boolean may be 1 or 0, and bytes are as to_xml writes them. */
function textParser(type: DataType, { cells }: XmlOptions): TextParser {
  const parse = cellParser(type, cells);
  if (type.kind === 'boolean') return (text) => (text === '1' || text === '0' ? text === '1' : parse(text));
  if (isIntegral(type) || isFloating(type)) return (text) => parse(text.replace(/(?<=\d),(?=\d)/g, ''));
  if (type.kind !== 'binary') return parse;
  return (text) =>
    /^\[[\dA-F ]*\]$/i.test(text) ? Buffer.from(text.slice(1, -1).replaceAll(' ', ''), 'hex') : parse(text);
}

/** What a STRING holds: the text, or else the markup between the element's tags. */
function innerText(content: Content, options: XmlOptions): string {
  return textOf(content, options) ?? (content as XmlElement).children.map(markup).join('');
}

function markup(node: XmlNode): string {
  if (node.kind !== 'element') return node.kind === 'text' ? node.text : '';
  const attributes = node.attributes.map(([name, value]) => ` ${name}="${value}"`).join('');
  return `<${node.name}${attributes}>${node.children.map(markup).join('')}</${node.name}>`;
}

function variantOf(content: Content, options: XmlOptions, guess: (text: string) => Variant): Variant {
  const text = onlyTextOf(content, options);
  if (text !== undefined) return text === '' ? null : guess(text);
  return variantObject(
    Array.from(groupedMembers(content as XmlElement, options), ([name, contents]) => {
      const items = contents.map((each) => variantOf(each, options, guess));
      return [name, items.length > 1 ? variantArray(items) : known(items[0])];
    }),
  );
}
