/** Gathers the statistics of a column while it is written. */
import { type DataType, isFloating } from '../../types/data-type.js';
import { floorDivide } from '../../types/datetime/calendar.js';
import { decimalText, type Value } from '../../types/value.js';
import type { Bounds, Statistics } from './messages.js';

type Bound = number | bigint | string;

/** Longer bounds would swell the footer. Spark takes a string column with only one of them to be all NULL, so both go. */
const MAX_BOUND_LENGTH = 256;
/** From here up, UTF-16 and UTF-8 sort differently. */
const HIGH_UNIT = /[\ud800-\uffff]/;

function isBelow(a: Bound, b: Bound): boolean {
  if (typeof a === 'string' && typeof b === 'string' && HIGH_UNIT.test(a) && HIGH_UNIT.test(b)) {
    return Buffer.compare(Buffer.from(a), Buffer.from(b)) < 0;
  }
  return a < b;
}

export class Tally {
  #count = 0;
  #hasNull = false;
  #min: Bound | undefined;
  #max: Bound | undefined;
  /** Of floating-point values, of true booleans, or of the bytes in strings and binary values. */
  #sum = 0;

  constructor(private readonly type: DataType) {}

  /** None of the values is NULL. */
  add(values: readonly Value[], hasNull: boolean): void {
    this.#count += values.length;
    this.#hasNull ||= hasNull;
    const isSummed = this.type.kind === 'boolean' || isFloating(this.type);
    for (const value of values) {
      if (isSummed) this.#sum += Number(value);
      if (typeof value === 'string') this.#sum += Buffer.byteLength(value);
      else if (value instanceof Uint8Array) this.#sum += value.length;
      if (typeof value !== 'object' && typeof value !== 'boolean') this.#widen(value);
    }
  }

  merge(other: Tally): void {
    this.#count += other.#count;
    this.#hasNull ||= other.#hasNull;
    this.#sum += other.#sum;
    for (const bound of [other.#min, other.#max]) if (bound !== undefined) this.#widen(bound);
  }

  statistics(): Statistics {
    return { valueCount: String(this.#count), hasNull: this.#hasNull, ...this.#ofType() };
  }

  #widen(value: Bound): void {
    if (this.#min === undefined || isBelow(value, this.#min)) this.#min = value;
    if (this.#max === undefined || isBelow(this.#max, value)) this.#max = value;
  }

  #ofType(): Statistics {
    const [type, min, max, sum] = [this.type, this.#min, this.#max, this.#sum];
    if (type.kind === 'boolean') return { booleans: { trueCount: [String(sum)] } };
    if (type.kind === 'binary') return { binaries: { sum: String(sum) } };
    if (min === undefined || max === undefined) return {};
    const bounds = <T>(write: (bound: Bound) => T): Bounds<T> => ({ min: write(min), max: write(max) });
    switch (type.kind) {
      case 'float':
      case 'double':
        return Number.isNaN(sum) ? {} : { doubles: { ...bounds(Number), sum } };
      case 'string':
        if (Math.max(String(min).length, String(max).length) > MAX_BOUND_LENGTH) return {};
        return { strings: { ...bounds((text) => Buffer.from(String(text))), sum: String(sum) } };
      case 'decimal':
        return { decimals: bounds((digits) => decimalText(BigInt(digits), type.scale)) };
      case 'date':
        return { dates: bounds(Number) };
      case 'timestamp':
        return { timestamps: bounds((micros) => String(floorDivide(BigInt(micros), 1000n))) };
      case 'time':
        return { integers: bounds((micros) => String(BigInt(micros) * 1000n)) };
      default:
        return { integers: bounds(String) };
    }
  }
}
