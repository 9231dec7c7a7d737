/** Writes a struct or a VARIANT as XML. Members whose names have the attribute prefix become attributes. */
import { errors } from '../../errors/index.js';
import { cellPrinter } from '../../sources/records/csv-printer.js';
import type { TextPrinter } from '../../sources/records/scalar-text.js';
import { type DataType, innerTypes, isNested } from '../../types/data-type.js';
import { heldText } from '../../types/json-string.js';
import type { Row, Value } from '../../types/value.js';
import { decodeVariant } from '../../types/variant/decode.js';
import type { Variant } from '../../types/variant/variant.js';
import type { XmlOptions } from './xml-members.js';

/** A value with its scalars already written: NULL, text, a list, or named members. */
type Shape = null | string | { readonly items: readonly Shape[] } | { readonly members: readonly Member[] };
type Member = readonly [name: string, value: Shape];

export function xmlPrinter(type: DataType, options: XmlOptions): TextPrinter {
  const shapeOf = shaper(type, options);
  const end = options.indent === '' ? '\n' : '';
  return (value) => element(options.rowTag, shapeOf(value), options, '') + end;
}

function shaper(type: DataType, options: XmlOptions): (value: Value | undefined) => Shape {
  const inner = innerTypes(type).map((each) => shaper(each, options));
  const part = (slot: number, value: Value | undefined): Shape => inner[slot]?.(value) ?? null;
  const print = isNested(type) || type.kind === 'variant' ? String : cellPrinter(type, options.cells);
  return (value) => {
    if (value === null || value === undefined) return null;
    switch (type.kind) {
      case 'array':
        return { items: (value as Row).map((item) => part(0, item)) };
      case 'map':
        return { members: (value as Row[]).map(([key = null, item]) => [heldText(key, type.key), part(1, item)]) };
      case 'struct':
        return { members: type.fields.map(({ name }, i) => [name, part(i, (value as Row)[i])]) };
      case 'variant':
        return variantShape(decodeVariant(value as Uint8Array), options);
      default:
        return print(value);
    }
  };
}

function variantShape(variant: Variant, options: XmlOptions): Shape {
  if (variant === null) return null;
  if (variant.kind === 'scalar') return cellPrinter(variant.type, options.cells)(variant.value);
  if (variant.kind === 'array') return { items: variant.items.map((item) => variantShape(item, options)) };
  return { members: Array.from(variant.members, ([key, item]) => [key, variantShape(item, options)]) };
}

const NAME = /^[\p{L}_:][\p{L}\p{M}\p{N}_:.\u00b7-]*$/u;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const IN_TEXT = /[&<\0-\x08\x0b-\x1f]|(?<=^|\])>/g;
const IN_ATTRIBUTE = /[&<"\0-\x1f]/g;

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    const code = character.charCodeAt(0);
    if (code < 0x20 && !'\t\n\r'.includes(character)) throw errors.invalidXmlCharacter(code);
    return ENTITIES[character] ?? `&#x${code.toString(16)};`;
  });
}

function checkedName(name: string, { validateName }: XmlOptions): string {
  if (validateName && !NAME.test(name)) throw errors.invalidXmlName(name);
  return name;
}

/** A list stands for its name once for each item. NULL is left out unless the option nullValue spells it. */
function flattened([name, value]: Member, { nullValue }: XmlOptions): Member[] {
  const items = typeof value === 'object' && value && 'items' in value ? value.items : [value];
  return items.flatMap((item): Member[] =>
    item === null && nullValue === undefined ? [] : [[name, item ?? nullValue ?? null]],
  );
}

function membersIn(shape: Shape, options: XmlOptions): Member[] {
  if (shape === null || typeof shape === 'string') return flattened([options.valueTag, shape], options);
  if ('items' in shape) return flattened([options.arrayElementName, shape], options);
  return shape.members.flatMap((member) => flattened(member, options));
}

/** `margin` is the indentation of the element's own tags. */
function element(name: string, shape: Shape, options: XmlOptions, margin: string): string {
  const { attributePrefix, valueTag, indent } = options;
  const lineAt = (depth: string): string => (indent === '' ? '' : `\n${depth}`);
  let tag = checkedName(name, options);
  let content: string | undefined;
  let closing = '';
  for (const [key, value] of membersIn(shape, options)) {
    if (typeof value === 'string' && key === valueTag) content = (content ?? '') + escaped(value, IN_TEXT);
    else if (typeof value === 'string' && attributePrefix !== '' && key.startsWith(attributePrefix)) {
      tag += ` ${checkedName(key.slice(attributePrefix.length), options)}="${escaped(value, IN_ATTRIBUTE)}"`;
    } else {
      content = (content ?? '') + lineAt(margin + indent) + element(key, value, options, margin + indent);
      closing = lineAt(margin);
    }
  }
  return content === undefined ? `<${tag}/>` : `<${tag}>${content}${closing}</${name}>`;
}
