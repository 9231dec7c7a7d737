/** Reads JSON as a VARIANT. */
import { SqlError } from '../../errors/index.js';
import { BIGINT, BOOLEAN, DOUBLE, STRING } from '../../types/data-type.js';
import { fitsLong } from '../../types/datetime/calendar.js';
import { parseExactNumber } from '../../types/number-text.js';
import { encodeVariant } from '../../types/variant/encode.js';
import {
  type Variant,
  variantArray,
  variantDecimal,
  variantObject,
  variantScalar,
} from '../../types/variant/variant.js';
import type { JsonSyntax } from './json-options.js';
import { type Json, type JsonNumber, readJson } from './json-parser.js';

export const STANDARD_JSON: JsonSyntax = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: false,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: false,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

/** The first value in a text, whatever follows it, though a bare number must end at white space. Undefined for none. */
export function readJsonValue(text: string, syntax: JsonSyntax): Json | undefined {
  const reading = readJson(text, syntax);
  if (reading.kind !== 'value') return undefined;
  const runsOn = reading.end < text.length && /\d/.test(text.charAt(reading.end - 1));
  return runsOn ? undefined : reading.value;
}

/** Undefined for text that is not JSON, or that no VARIANT holds. */
export function parseVariant(text: string): Uint8Array | undefined {
  const json = readJsonValue(text, STANDARD_JSON);
  return json === undefined ? undefined : jsonAsVariant(json);
}

/** Undefined where a key repeats, or a string holds half of a surrogate pair. */
export function jsonAsVariant(json: Json): Uint8Array | undefined {
  try {
    return encodeVariant(treeOf(json));
  } catch (error) {
    if (error instanceof SqlError || error instanceof URIError) return undefined;
    throw error;
  }
}

function wellFormed(text: string): string {
  if (/\p{Surrogate}/u.test(text)) throw new URIError('Half of a surrogate pair.');
  return text;
}

function treeOf(json: Json): Variant {
  if (json === null) return null;
  if (typeof json === 'boolean') return variantScalar(BOOLEAN, json);
  if (typeof json === 'string') return variantScalar(STRING, wellFormed(json));
  if (json.kind === 'array') return variantArray(json.items.map(treeOf));
  if (json.kind !== 'object') return numberOf(json);
  return variantObject(json.keys.map((key, i) => [wellFormed(key), treeOf(json.items[i] ?? null)]));
}

/** The longest spelling that is tried as an exact number. */
const EXACT_LENGTH = 100;

/** A number stays exact unless it has an exponent or too many digits. */
function numberOf({ kind, text }: JsonNumber): Variant {
  const exact = text.length <= EXACT_LENGTH && /^[-\d.]+$/.test(text) ? parseExactNumber(text) : undefined;
  if (exact && kind === 'integer' && fitsLong(exact.unscaled)) return variantScalar(BIGINT, exact.unscaled);
  return (exact && variantDecimal(exact)) ?? variantScalar(DOUBLE, Number(text.replace('INF', 'Infinity')));
}
