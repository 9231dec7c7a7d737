/** Writes values as JSON, as Spark does. */
import { type DataType, type Field, isNumeric, type MapType } from '../../types/data-type.js';
import { heldText, jsonString } from '../../types/json-string.js';
import type { Row, Value } from '../../types/value.js';
import { variantText } from '../../types/variant/json.js';
import type { JsonOptions } from './json-options.js';
import { patternedPrinter } from './record-options.js';
import type { TextPrinter } from './scalar-text.js';

/** The printer takes NULL too. `depth` counts the objects around the value, for the option pretty. */
export function jsonPrinter(type: DataType, options: JsonOptions, depth = 0): TextPrinter {
  const print = presentPrinter(type, options, depth);
  return (value) => (value === null ? 'null' : print(value));
}

function presentPrinter(type: DataType, options: JsonOptions, depth: number): TextPrinter {
  if (type.kind === 'struct') return structPrinter(type.fields, options, depth);
  if (type.kind === 'map') return mapPrinter(type, options, depth);
  if (type.kind === 'array') {
    const print = jsonPrinter(type.element, options, depth);
    if (options.pretty) return (value) => `[${(value as Row).map((item) => ` ${print(item)}`).join(',')} ]`;
    return (value) => `[${(value as Row).map(print).join(',')}]`;
  }
  if (type.kind === 'variant') return (value) => variantText(value as Uint8Array, options.zone);
  if (type.kind === 'binary') return (value) => `"${Buffer.from(value as Uint8Array).toString('base64')}"`;
  const print = patternedPrinter(type, options);
  if (type.kind === 'boolean') return print;
  if (!isNumeric(type)) return (value) => jsonString(print(value), options.writeNonAsciiCharacterAsCodePoint);
  return (value) => (typeof value === 'number' && !Number.isFinite(value) ? `"${print(value)}"` : print(value));
}

/** What stands before a member's value. */
function memberLabel(name: string, options: JsonOptions, depth: number): string {
  const key = jsonString(name, options.writeNonAsciiCharacterAsCodePoint);
  return options.pretty ? `\n${'  '.repeat(depth + 1)}${key} : ` : `${key}:`;
}

function objectText(members: string, { pretty }: JsonOptions, depth: number): string {
  if (!pretty) return `{${members}}`;
  return members === '' ? '{ }' : `{${members}\n${'  '.repeat(depth)}}`;
}

function inKeyOrder<Member extends { readonly name: string }>(members: Member[], { sortKeys }: JsonOptions): Member[] {
  return sortKeys ? members.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)) : members;
}

function structPrinter(fields: readonly Field[], options: JsonOptions, depth: number): TextPrinter {
  const declared = fields.map(({ name, type }, slot) => ({
    name,
    slot,
    label: memberLabel(name, options, depth),
    print: jsonPrinter(type, options, depth + 1),
  }));
  const members = inKeyOrder(declared, options);
  return (struct) => {
    let text = '';
    for (const { slot, label, print } of members) {
      const value = (struct as Row)[slot] ?? null;
      if (value !== null || !options.ignoreNullFields) text += (text === '' ? '' : ',') + label + print(value);
    }
    return objectText(text, options, depth);
  };
}

function mapPrinter(type: MapType, options: JsonOptions, depth: number): TextPrinter {
  const print = jsonPrinter(type.value, options, depth + 1);
  return (map) => {
    const entries = (map as (readonly [Value, Value])[]).map(([key, value]) => ({
      name: heldText(key, type.key),
      value,
    }));
    const members = inKeyOrder(entries, options).map(
      ({ name, value }) => memberLabel(name, options, depth) + print(value),
    );
    return objectText(members.join(','), options, depth);
  };
}
