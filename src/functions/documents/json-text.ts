/** Reads JSON as Spark's functions do, and writes a part of it back, which Spark does from its tokens and not its text. */
import type { JsonSyntax } from '../../sources/records/json-options.js';
import type { Json } from '../../sources/records/json-parser.js';
import { readJsonValue, STANDARD_JSON } from '../../sources/records/json-variant.js';
import { escapeCodeUnit, jsonString } from '../../types/json-string.js';
import { doubleText } from '../../types/number-text.js';

const HIVE_JSON: JsonSyntax = { ...STANDARD_JSON, allowSingleQuotes: true, allowUnquotedControlChars: true };

/** For get_json_object and its kin, which take single quotes and ignore what follows the value. Undefined for bad text. */
export function readLooseJson(text: string): Json | undefined {
  return readJsonValue(text, HIVE_JSON);
}

function quoted(text: string): string {
  return jsonString(text).replace(/[\ud800-\udfff]/g, escapeCodeUnit);
}

/** With no white space, and with every fraction as a DOUBLE is written. */
export function compactJson(json: Json): string {
  if (typeof json === 'string') return quoted(json);
  if (json === null || typeof json === 'boolean') return String(json);
  switch (json.kind) {
    case 'integer':
      return /^-?0/.test(json.text) ? BigInt(json.text).toString() : json.text;
    case 'fraction': {
      const value = Number(json.text.replace('INF', 'Infinity'));
      return Number.isFinite(value) ? doubleText(value) : `"${doubleText(value)}"`;
    }
    case 'array':
      return `[${json.items.map(compactJson).join(',')}]`;
    case 'object':
      return `{${json.keys.map((key, i) => `${quoted(key)}:${compactJson(json.items[i] ?? null)}`).join(',')}}`;
  }
}

/** A string's content, and the JSON of anything else. */
export function contentOf(json: Json): string {
  return typeof json === 'string' ? json : compactJson(json);
}
