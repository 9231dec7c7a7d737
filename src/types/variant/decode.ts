/** Reads the binary form of a VARIANT. The bytes may come from a file, so nothing in them is trusted. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import * as types from '../data-type.js';
import type { PathStep } from './path.js';
import { BASIC, PRIMITIVE, type Variant, variantArray, variantDecimal, variantScalar, VERSION } from './variant.js';

export function decodeVariant(bytes: Uint8Array): Variant {
  return variantAt(bytes, []) ?? null;
}

/** Decodes only the part that the path leads to. Undefined where there is none. */
export function variantAt(bytes: Uint8Array, path: readonly PathStep[]): Variant | undefined {
  const reader = new Reader(bytes);
  let at: number | undefined = reader.root;
  for (const step of path) at = at === undefined ? undefined : reader.child(at, step);
  return at === undefined ? undefined : reader.value(at, 0);
}

/** Where the metadata ends and the value begins. */
export function valueStart(bytes: Uint8Array): number {
  return new Reader(bytes).root;
}

/** Where the tables of an array or object lie. */
interface Container {
  readonly count: number;
  readonly ids: number;
  readonly idWidth: number;
  readonly offsets: number;
  readonly width: number;
}

class Reader {
  readonly root: number;
  readonly #bytes: Buffer;
  readonly #keyCount: number;
  readonly #keyWidth: number;
  readonly #keys: string[] = [];
  /** Parts that share their bytes could otherwise stand for a tree of any size. */
  #bytesLeft: number;

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#bytesLeft = bytes.length;
    const header = this.#unsigned(0, 1);
    if ((header & 0xf) !== VERSION) throw errors.malformedVariant();
    this.#keyWidth = (header >> 6) + 1;
    this.#keyCount = this.#unsigned(1, this.#keyWidth);
    this.root = this.#keyStart(this.#keyCount);
  }

  child(at: number, step: PathStep): number | undefined {
    if ((this.#unsigned(at, 1) & 3) !== (typeof step === 'number' ? BASIC.array : BASIC.object)) return undefined;
    const container = this.#container(at);
    if (typeof step === 'number') return step < container.count ? this.#item(container, step) : undefined;
    for (let i = 0; i < container.count; i++) if (this.#key(container, i) === step) return this.#item(container, i);
    return undefined;
  }

  value(at: number, depth: number): Variant {
    const header = this.#unsigned(this.#take(at, 1), 1);
    const basic = header & 3;
    if (basic === BASIC.primitive) return this.#primitive(header >> 2, at + 1);
    if (basic === BASIC.shortString) return variantScalar(types.STRING, this.#slice(at + 1, header >> 2).toString());
    if (depth >= LIMITS.documentDepth) throw errors.malformedVariant();
    const container = this.#container(at);
    const items: Variant[] = [];
    for (let i = 0; i < container.count; i++) items.push(this.value(this.#item(container, i), depth + 1));
    if (basic === BASIC.array) return variantArray(items);
    return { kind: 'object', members: new Map(items.map((item, i) => [this.#key(container, i), item])) };
  }

  #unsigned(at: number, width: number): number {
    if (at + width > this.#bytes.length) throw errors.malformedVariant();
    return this.#bytes.readUIntLE(at, width);
  }

  #take(at: number, length: number): number {
    this.#bytesLeft -= length;
    if (length < 0 || at + length > this.#bytes.length || this.#bytesLeft < 0) throw errors.malformedVariant();
    return at;
  }

  #slice(at: number, length: number): Buffer {
    return this.#bytes.subarray(this.#take(at, length), at + length);
  }

  #signed(at: number, width: number): bigint {
    this.#take(at, width);
    if (width <= 4) return BigInt(this.#bytes.readIntLE(at, width));
    const high = this.#bytes.readBigInt64LE(at + width - 8);
    return width === 8 ? high : (high << 64n) | this.#bytes.readBigUInt64LE(at);
  }

  #keyStart(id: number): number {
    const width = this.#keyWidth;
    return 1 + (this.#keyCount + 2) * width + this.#unsigned(1 + (id + 1) * width, width);
  }

  #key({ ids, idWidth }: Container, index: number): string {
    const id = this.#unsigned(ids + index * idWidth, idWidth);
    if (id >= this.#keyCount) throw errors.malformedVariant();
    const start = this.#keyStart(id);
    return (this.#keys[id] ??= this.#slice(start, this.#keyStart(id + 1) - start).toString());
  }

  #container(at: number): Container {
    const header = this.#unsigned(at, 1);
    const isObject = (header & 3) === BASIC.object;
    const countWidth = header & (isObject ? 0x40 : 0x10) ? 4 : 1;
    const count = this.#unsigned(at + 1, countWidth);
    const ids = at + 1 + countWidth;
    const idWidth = isObject ? ((header >> 4) & 3) + 1 : 0;
    const container = { count, ids, idWidth, offsets: ids + count * idWidth, width: ((header >> 2) & 3) + 1 };
    if (this.#item(container, count) > this.#bytes.length) throw errors.malformedVariant();
    return container;
  }

  #item({ count, offsets, width }: Container, index: number): number {
    return offsets + (count + 1) * width + this.#unsigned(offsets + index * width, width);
  }

  #decimal(at: number, width: number): Variant {
    const decimal = variantDecimal({ scale: this.#unsigned(at, 1), unscaled: this.#signed(at + 1, width) });
    if (!decimal) throw errors.malformedVariant();
    return decimal;
  }

  #primitive(code: number, at: number): Variant {
    switch (code) {
      case PRIMITIVE.null:
        return null;
      case PRIMITIVE.true:
      case PRIMITIVE.false:
        return variantScalar(types.BOOLEAN, code === PRIMITIVE.true);
      case PRIMITIVE.int8:
      case PRIMITIVE.int16:
      case PRIMITIVE.int32:
      case PRIMITIVE.int64:
        return variantScalar(types.BIGINT, this.#signed(at, 1 << (code - PRIMITIVE.int8)));
      case PRIMITIVE.decimal4:
      case PRIMITIVE.decimal8:
      case PRIMITIVE.decimal16:
        return this.#decimal(at, 4 << (code - PRIMITIVE.decimal4));
      case PRIMITIVE.float:
        return variantScalar(types.FLOAT, this.#bytes.readFloatLE(this.#take(at, 4)));
      case PRIMITIVE.double:
        return variantScalar(types.DOUBLE, this.#bytes.readDoubleLE(this.#take(at, 8)));
      case PRIMITIVE.date:
        return variantScalar(types.DATE, Number(this.#signed(at, 4)));
      case PRIMITIVE.timestamp:
        return variantScalar(types.TIMESTAMP, this.#signed(at, 8));
      case PRIMITIVE.timestampNtz:
        return variantScalar(types.TIMESTAMP_NTZ, this.#signed(at, 8));
      case PRIMITIVE.binary:
        return variantScalar(types.BINARY, this.#slice(at + 4, this.#unsigned(at, 4)));
      case PRIMITIVE.string:
        return variantScalar(types.STRING, this.#slice(at + 4, this.#unsigned(at, 4)).toString());
      default:
        throw errors.malformedVariant();
    }
  }
}
