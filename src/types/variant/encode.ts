/** Writes a VARIANT in its binary form, with the narrowest fields that hold it. */
import { errors, known } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { BASIC, PRIMITIVE, type Variant, type VariantScalar, VERSION } from './variant.js';

const LONGEST_SHORT_STRING = 63;
const MOST_ITEMS_IN_A_BYTE = 255;
const NULL = Buffer.of(PRIMITIVE.null);

export function encodeVariant(variant: Variant): Uint8Array {
  const keys = new Map<string, number>();
  const value = encodeValue(variant, keys, 0);
  return Buffer.concat([encodeKeys([...keys.keys()]), value]);
}

/** The bytes that an unsigned number needs. */
function widthOf(largest: number): number {
  return largest < 0x100 ? 1 : largest < 0x1_0000 ? 2 : largest < 0x100_0000 ? 3 : 4;
}

function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

/** Writes where each part starts and where the last one ends, and then the parts. */
function writeParts(bytes: Buffer, start: number, parts: readonly Uint8Array[], width: number): Buffer {
  const data = start + (parts.length + 1) * width;
  let offset = 0;
  parts.forEach((part, i) => {
    bytes.writeUIntLE(offset, start + i * width, width);
    bytes.set(part, data + offset);
    offset += part.length;
  });
  bytes.writeUIntLE(offset, data - width, width);
  return bytes;
}

function encodeKeys(keys: readonly string[]): Buffer {
  const parts = keys.map((key) => Buffer.from(key));
  const length = totalLength(parts);
  const width = widthOf(Math.max(length, parts.length));
  const bytes = Buffer.allocUnsafe(1 + (parts.length + 2) * width + length);
  bytes[0] = VERSION | ((width - 1) << 6);
  bytes.writeUIntLE(parts.length, 1, width);
  return writeParts(bytes, 1 + width, parts, width);
}

/** `keys` numbers each key as it is first met. */
function encodeValue(variant: Variant, keys: Map<string, number>, depth: number): Buffer {
  if (variant === null) return NULL;
  if (variant.kind === 'scalar') return encodeScalar(variant);
  if (depth >= LIMITS.documentDepth) throw errors.limitExceeded('levels of nesting in a VARIANT', LIMITS.documentDepth);
  const encode = (item: Variant): Buffer => encodeValue(item, keys, depth + 1);
  if (variant.kind === 'array') return container(variant.items.map(encode));
  const names = [...variant.members.keys()].sort();
  for (const name of names) if (!keys.has(name)) keys.set(name, keys.size);
  return container(
    names.map((name) => encode(variant.members.get(name) ?? null)),
    names.map((name) => known(keys.get(name))),
  );
}

/** An object where there are `ids`, and otherwise an array. */
function container(parts: readonly Buffer[], ids?: readonly number[]): Buffer {
  const length = totalLength(parts);
  const width = widthOf(length);
  const isLarge = Number(parts.length > MOST_ITEMS_IN_A_BYTE);
  const countWidth = isLarge ? 4 : 1;
  const idWidth = ids ? widthOf(ids.reduce((most, id) => Math.max(most, id), 0)) : 0;
  const offsets = 1 + countWidth + parts.length * idWidth;
  const bytes = Buffer.allocUnsafe(offsets + (parts.length + 1) * width + length);
  const layout = ids ? (isLarge << 4) | ((idWidth - 1) << 2) : isLarge << 2;
  bytes[0] = ((layout | (width - 1)) << 2) | (ids ? BASIC.object : BASIC.array);
  bytes.writeUIntLE(parts.length, 1, countWidth);
  ids?.forEach((id, i) => bytes.writeUIntLE(id, 1 + countWidth + i * idWidth, idWidth));
  return writeParts(bytes, offsets, parts, width);
}

/** The first byte, and room for what follows it. */
function primitive(code: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(1 + length);
  bytes[0] = code << 2;
  return bytes;
}

function writeSigned(bytes: Buffer, value: bigint, start: number): Buffer {
  const width = bytes.length - start;
  if (width <= 4) bytes.writeIntLE(Number(value), start, width);
  else {
    for (let at = 0; at < width; at += 8) bytes.writeBigInt64LE(BigInt.asIntN(64, value >> BigInt(at * 8)), start + at);
  }
  return bytes;
}

function encodeInteger(value: bigint): Buffer {
  const size = [8, 16, 32, 64].findIndex((bits) => BigInt.asIntN(bits, value) === value);
  return writeSigned(primitive(PRIMITIVE.int8 + size, 1 << size), value, 1);
}

function encodeDecimal(unscaled: bigint, precision: number, scale: number): Buffer {
  const size = precision <= 9 ? 0 : precision <= 18 ? 1 : 2;
  const bytes = primitive(PRIMITIVE.decimal4 + size, 1 + (4 << size));
  bytes[1] = scale;
  return writeSigned(bytes, unscaled, 2);
}

function encodeBytes(code: number, content: Uint8Array): Buffer {
  const bytes = primitive(code, 4 + content.length);
  bytes.set(content, bytes.writeUInt32LE(content.length, 1));
  return bytes;
}

function encodeString(text: string): Buffer {
  const length = Buffer.byteLength(text);
  if (length > LONGEST_SHORT_STRING) return encodeBytes(PRIMITIVE.string, Buffer.from(text));
  const bytes = Buffer.allocUnsafe(1 + length);
  bytes[0] = (length << 2) | BASIC.shortString;
  bytes.write(text, 1);
  return bytes;
}

function encodeFloating(value: number, isDouble: boolean): Buffer {
  const bytes = isDouble ? primitive(PRIMITIVE.double, 8) : primitive(PRIMITIVE.float, 4);
  if (isDouble) bytes.writeDoubleLE(value, 1);
  else bytes.writeFloatLE(value, 1);
  return bytes;
}

function encodeScalar({ type, value }: VariantScalar): Buffer {
  switch (type.kind) {
    case 'boolean':
      return primitive(value ? PRIMITIVE.true : PRIMITIVE.false, 0);
    case 'bigint':
      return encodeInteger(value as bigint);
    case 'decimal':
      return encodeDecimal(value as bigint, type.precision, type.scale);
    case 'float':
    case 'double':
      return encodeFloating(value as number, type.kind === 'double');
    case 'string':
      return encodeString(value as string);
    case 'binary':
      return encodeBytes(PRIMITIVE.binary, value as Uint8Array);
    case 'date':
      return writeSigned(primitive(PRIMITIVE.date, 4), BigInt(value as number), 1);
    case 'timestamp':
      return writeSigned(primitive(PRIMITIVE.timestamp, 8), value as bigint, 1);
    case 'timestamp_ntz':
      return writeSigned(primitive(PRIMITIVE.timestampNtz, 8), value as bigint, 1);
    default:
      throw new Error(`A VARIANT holds no ${type.kind}.`);
  }
}
