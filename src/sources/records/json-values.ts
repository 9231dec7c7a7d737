/** Converts parsed JSON to values of given types, keeping as much of a malformed record as Spark keeps. */
import { type DataType, type Field, type IntegralKind, type MapType, structType } from '../../types/data-type.js';
import { fitsLong, MICROS_PER_SECOND } from '../../types/datetime/calendar.js';
import { parseDecimal } from '../../types/number-text.js';
import type { Value } from '../../types/value.js';
import { wholeNumberParser } from './csv-values.js';
import type { JsonOptions } from './json-options.js';
import type { Json, JsonReading } from './json-parser.js';
import { jsonAsVariant } from './json-variant.js';
import { type Fault, misfit, type ParsedRecord } from './parsed-record.js';
import { patternedParser } from './record-options.js';
import { scalarParser } from './scalar-text.js';

/** Gives undefined where nothing of the value can be kept. */
type Convert = (json: Json) => Value | undefined;

/** The text of a value as it was written; for a string, its content. */
export function jsonText(json: Json): string {
  return json !== null && typeof json === 'object' ? json.text : String(json);
}

function kindOf(json: Json): string {
  return json !== null && typeof json === 'object' ? json.kind : typeof json;
}

/** Converts values of one type. A field that does not fit becomes NULL; an element that does not takes its array with it. */
export class JsonConverter {
  readonly #convert: Convert;
  #fault: Fault | undefined;

  /** `asString` gives what a STRING holds for a value. */
  constructor(
    type: DataType,
    readonly options: JsonOptions,
    readonly asString: (json: Json) => string = jsonText,
  ) {
    this.#convert = this.#converter(type, 'the record');
  }

  convert(json: Json): { readonly value: Value; readonly fault: Fault | undefined } {
    this.#fault = undefined;
    const value = this.#convert(json) ?? null;
    return { value, fault: this.#fault };
  }

  #converter(type: DataType, name: string): Convert {
    const convert = this.#unchecked(type, name);
    return (json) => {
      const value = json === null && type.kind !== 'variant' ? null : convert(json);
      if (value === undefined)
        this.#fault ??= misfit(typeof json === 'string' ? `"${json}"` : jsonText(json), name, type);
      return value;
    };
  }

  #unchecked(type: DataType, name: string): Convert {
    if (type.kind === 'struct') return this.#struct(type.fields);
    if (type.kind === 'map') return this.#map(type, name);
    if (type.kind === 'string') return this.asString;
    if (type.kind !== 'array') return scalarConverter(type, this.options);
    const convert = this.#converter(type.element, name);
    return (json) => {
      const items = typeof json === 'object' && json?.kind === 'array' ? json.items.map(convert) : undefined;
      return items?.every((item) => item !== undefined) ? items : undefined;
    };
  }

  #struct(fields: readonly Field[]): Convert {
    const byName = new Map(
      fields.map(({ name, type }, slot) => [name, { slot, convert: this.#converter(type, name) }]),
    );
    const blank = fields.map((): Value => null);
    return (json) => {
      if (typeof json !== 'object' || json?.kind !== 'object') return undefined;
      const values = blank.slice();
      json.keys.forEach((key, i) => {
        const field = byName.get(key);
        const value = field?.convert(json.items[i] ?? null);
        if (field && value !== undefined) values[field.slot] = value;
      });
      return values;
    };
  }

  /** The engine's maps hold a key once, so the last value for it is kept. */
  #map(type: MapType, name: string): Convert {
    const parseKey = scalarParser(type.key, this.options.zone);
    const convert = this.#converter(type.value, name);
    return (json) => {
      if (typeof json !== 'object' || json?.kind !== 'object') return undefined;
      const entries = new Map<Value, Value>();
      for (const [i, text] of json.keys.entries()) {
        const [key, value] = [parseKey(text), convert(json.items[i] ?? null)];
        if (key === undefined || key === null || value === undefined) return undefined;
        entries.set(key, value);
      }
      return [...entries];
    };
  }
}

function scalarConverter(type: DataType, options: JsonOptions): Convert {
  const parse = patternedParser(type, options);
  const fromString: Convert = (json) => (typeof json === 'string' && json !== '' ? parse(json) : undefined);
  switch (type.kind) {
    case 'variant':
      return jsonAsVariant;
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return wholeNumberConverter(type.kind);
    case 'float':
    case 'double':
      return (json) => {
        const value = floatingValue(json, options);
        return value !== undefined && type.kind === 'float' ? Math.fround(value) : value;
      };
    case 'decimal':
      return (json) => parseDecimal(typeof json === 'string' ? json.replaceAll(',', '') : jsonText(json), type);
    case 'binary':
      return (json) => (typeof json === 'string' && isBase64(json) ? Buffer.from(json, 'base64') : undefined);
    case 'timestamp':
      return (json) => {
        if (kindOf(json) !== 'integer') return fromString(json);
        const micros = BigInt(jsonText(json)) * MICROS_PER_SECOND;
        return fitsLong(micros) ? micros : undefined;
      };
    case 'date': {
      // Spark 1.5 wrote a date as its number of days, in a string.
      const days = options.patterns.date === undefined ? wholeNumberParser('int') : () => undefined;
      return (json) => fromString(json) ?? (typeof json === 'string' ? days(json) : undefined);
    }
    default:
      return fromString;
  }
}

function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}

/** Spark takes 128 to 255 for a byte too, as the unsigned spelling of its bits. */
function wholeNumberConverter(kind: IntegralKind): Convert {
  const parse = wholeNumberParser(kind === 'tinyint' ? 'smallint' : kind);
  return (json) => {
    const value = kindOf(json) === 'integer' ? parse(jsonText(json)) : undefined;
    if (kind !== 'tinyint' || typeof value !== 'number') return value;
    return value >= -128 && value <= 255 ? (value << 24) >> 24 : undefined;
  };
}

function floatingValue(json: Json, { allowNonNumericNumbers }: JsonOptions): number | undefined {
  const text = jsonText(json);
  const isSpecial = typeof json === 'string' && allowNonNumericNumbers && /^(?:NaN|[+-]?Infinity|[+-]INF)$/.test(text);
  const kind = kindOf(json);
  if (kind === 'integer') return Number(text) + 0;
  return isSpecial || kind === 'fraction' ? Number(text.replace('INF', 'Infinity')) : undefined;
}

/** The objects that a record stands for: itself, or the items of an array. Undefined where it is not made of objects. */
export function recordObjects(json: Json): readonly Json[] | undefined {
  const items = typeof json === 'object' && json?.kind === 'array' ? json.items : [json];
  return items.every((item) => kindOf(item) === 'object') ? items : undefined;
}

/** Gives the rows of a file's record: none for an empty one, and one of NULLs for what is not JSON objects. */
export function jsonRecordParser(
  fields: readonly Field[],
  options: JsonOptions,
): (reading: JsonReading) => ParsedRecord[] {
  const converter = new JsonConverter(structType(fields), options);
  const unread = (reason: string): ParsedRecord[] => [{ values: fields.map(() => null), fault: () => reason }];
  return (reading) => {
    if (reading.kind === 'empty') return [];
    if (reading.kind === 'invalid') return unread(`it is not valid JSON at character ${reading.at + 1}`);
    const rows = recordObjects(reading.value)?.map((object) => {
      const { value, fault } = converter.convert(object);
      return { values: value as Value[], fault };
    });
    return rows ?? unread('it is neither an object nor an array of objects');
  };
}
