/** Finds the type of JSON values as Spark does. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import * as types from '../../types/data-type.js';
import type { DataType, Field, StructType } from '../../types/data-type.js';
import { digitCount } from '../../types/decimal.js';
import { parseExactNumber } from '../../types/number-text.js';
import { wholeNumberParser } from './csv-values.js';
import type { JsonOptions } from './json-options.js';
import type { Json, JsonNumber, JsonObject } from './json-parser.js';
import { widerNumber } from './number-inference.js';
import { patternedParser } from './record-options.js';
import type { TextParser } from './scalar-text.js';

const parseLong = wholeNumberParser('bigint');
const EMPTY_STRUCT = types.structType([]);
const VOID_ARRAY = types.arrayType(types.VOID);
const positionsByStruct = new WeakMap<StructType, Map<string, number>>();

/** Widens a type until it holds every value that it has been shown. VOID stands for a part that has had no value. */
export class JsonInference {
  readonly #parseTimestamp: TextParser | undefined;

  constructor(readonly options: JsonOptions) {
    this.#parseTimestamp = options.inferTimestamp ? patternedParser(types.TIMESTAMP, options) : undefined;
  }

  /** Gives the same object back where the type already holds the value, so most values cost no allocation. */
  widen(type: DataType, json: Json): DataType {
    if (json === null || json === '' || type.kind === 'string') return type;
    if (typeof json === 'object' && json.kind === 'object') {
      const struct = type.kind === 'void' ? EMPTY_STRUCT : type;
      return struct.kind === 'struct' ? this.#widenStruct(struct, json) : types.STRING;
    }
    if (typeof json === 'object' && json.kind === 'array') {
      const array = type.kind === 'void' ? VOID_ARRAY : type;
      if (array.kind !== 'array') return types.STRING;
      const element = json.items.reduce((sofar: DataType, item) => this.widen(sofar, item), array.element);
      return element === array.element ? array : types.arrayType(element);
    }
    const own = this.#scalarType(json);
    const wider = types.isNumeric(type) && types.isNumeric(own) ? widerNumber(type, own) : own;
    if (types.sameType(type, wider)) return type;
    return type.kind === 'void' || (types.isNumeric(type) && types.isNumeric(own)) ? wider : types.STRING;
  }

  #widenStruct(struct: StructType, { keys, items }: JsonObject): StructType {
    let positions = positionsByStruct.get(struct) ?? new Map(struct.fields.map(({ name }, i) => [name, i]));
    positionsByStruct.set(struct, positions);
    let changed: Field[] | undefined;
    keys.forEach((key, i) => {
      const position = positions.get(key);
      const old = position === undefined ? undefined : (changed ?? struct.fields)[position]?.type;
      const type = this.widen(old ?? types.VOID, items[i] ?? null);
      if (type === old) return;
      if (!changed) [changed, positions] = [[...struct.fields], new Map(positions)];
      if (position === undefined) positions.set(key, changed.length);
      changed[position ?? changed.length] = types.field(key, type);
      if (changed.length > LIMITS.fileColumns) throw errors.limitExceeded('columns in a file', LIMITS.fileColumns);
    });
    return changed ? types.structType(changed) : struct;
  }

  #scalarType(json: boolean | string | JsonNumber): DataType {
    const { primitivesAsString, prefersDecimal } = this.options;
    if (typeof json === 'string') {
      const decimal = prefersDecimal ? decimalTypeOf(json) : undefined;
      return decimal ?? (this.#parseTimestamp?.(json) === undefined ? types.STRING : types.TIMESTAMP);
    }
    if (primitivesAsString) return types.STRING;
    if (typeof json === 'boolean') return types.BOOLEAN;
    if (json.kind === 'integer' && (json.text.length < 19 || parseLong(json.text) !== undefined)) return types.BIGINT;
    return (json.kind === 'integer' || prefersDecimal ? decimalTypeOf(json.text) : undefined) ?? types.DOUBLE;
  }

  /** Sorts fields by name, makes VOID a string, and drops structs with no fields. Undefined where nothing is left. */
  finish(type: DataType): DataType | undefined {
    if (type.kind === 'void') return this.options.dropFieldIfAllNull ? undefined : types.STRING;
    if (type.kind === 'array') {
      const element = this.finish(type.element);
      return element && types.arrayType(element);
    }
    if (type.kind !== 'struct') return type;
    const fields = type.fields.flatMap(({ name, type: inner }) => {
      const finished = name === '' ? undefined : this.finish(inner);
      return finished ? [types.field(name, finished)] : [];
    });
    return fields.length > 0 ? types.structType(fields.sort((a, b) => (a.name < b.name ? -1 : 1))) : undefined;
  }
}

function decimalTypeOf(text: string): DataType | undefined {
  const exact = parseExactNumber(text);
  if (!exact || exact.scale < 0) return undefined;
  const precision = Math.max(digitCount(exact.unscaled), exact.scale, 1);
  return precision <= types.MAX_DECIMAL_PRECISION ? types.decimalType(precision, exact.scale) : undefined;
}
