/** `hash` and `xxhash64`, which must match Spark's bit for bit, since people store them as keys. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { engineType } from '../../engine/duckdb/representation.js';
import { join, type Sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { BIGINT, containsType, type DataType, INT, innerTypes, type TypeKind } from '../../types/data-type.js';
import { isCalendarInterval, isList, type Value } from '../../types/value.js';
import { type Example, scalar, type ScalarFunction } from '../definition.js';
import { rest } from '../signature.js';
import { asBuffer } from './characters.js';
import { type HashAlgorithm, MURMUR3, XXHASH64 } from './hash-algorithms.js';

const MAX_LONG_DIGITS = 18;
const scratch = new DataView(new ArrayBuffer(8));

/** All NaNs hash alike, and so do the two zeros. */
function floatBits(value: number): number {
  scratch.setFloat32(0, value + 0);
  return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  scratch.setFloat64(0, value + 0);
  return Number.isNaN(value) ? 0x7ff8000000000000n : scratch.getBigInt64(0);
}

/** The fewest bytes that hold the number in two's complement, the highest first. */
function twosComplement(value: bigint): Buffer {
  let size = 1;
  while (BigInt.asIntN(size * 8, value) !== value) size++;
  return Buffer.from(
    BigInt.asUintN(size * 8, value)
      .toString(16)
      .padStart(size * 2, '0'),
    'hex',
  );
}

function hashAll<H>(algorithm: HashAlgorithm<H>, types: readonly DataType[], values: readonly Value[], seed: H): H {
  // An array has one inner type and a map two, which repeat along its elements.
  return values.reduce<H>((hash, value, i) => hashValue(algorithm, types[i % types.length] ?? INT, value, hash), seed);
}

function hashValue<H>(algorithm: HashAlgorithm<H>, type: DataType, value: Value, seed: H): H {
  if (value === null) return seed;
  if (typeof value === 'boolean') return algorithm.int(Number(value), seed);
  if (typeof value === 'string') return algorithm.bytes(Buffer.from(value), seed);
  if (typeof value === 'number') {
    if (type.kind === 'double') return algorithm.long(doubleBits(value), seed);
    return algorithm.int(type.kind === 'float' ? floatBits(value) : value, seed);
  }
  if (typeof value === 'bigint') {
    if (type.kind === 'decimal' && type.precision > MAX_LONG_DIGITS)
      return algorithm.bytes(twosComplement(value), seed);
    // Spark holds a time in nanoseconds.
    return algorithm.long(type.kind === 'time' ? value * 1000n : value, seed);
  }
  if (isCalendarInterval(value)) {
    return algorithm.int(value.months, algorithm.int(value.days, algorithm.long(value.micros, seed)));
  }
  if (!isList(value)) return algorithm.bytes(asBuffer(value), seed);
  return hashAll(algorithm, innerTypes(type), type.kind === 'map' ? value.flat() : value, seed);
}

function hashing<H extends number | bigint>(
  help: { name: string; summary: string; examples: Example[] },
  algorithm: HashAlgorithm<H>,
  returns: DataType,
): ScalarFunction {
  /** Types that the engine holds alike also hash alike, so they share a host function. */
  const hosts = new Map<string, (...args: readonly Sql[]) => Sql>();
  return scalar({
    ...help,
    usage: 'value, ...',
    parameters: [rest('any', 1)],
    coerce: ([values], { settings }) => {
      const holds = (kind: TypeKind): boolean => values.some(({ type }) => containsType(type, (t) => t.kind === kind));
      if (holds('map') && settings.conf['spark.sql.legacy.allowHashOnMapType'] !== 'true') {
        throw errors.typeMismatch('HASH_MAP_TYPE', `${help.name} takes no map, as equal maps may differ in order.`);
      }
      if (holds('variant')) throw errors.typeMismatch('HASH_VARIANT_TYPE', `${help.name} takes no VARIANT.`);
      return values;
    },
    returns,
    nullable: false,
    lower: ([values], { args }) => {
      const parameters = args[0].map((argument) => argument.type);
      const key = join(parameters.map(engineType)).text;
      const run = (...row: Value[]): H => hashAll(algorithm, parameters, row, algorithm.seed);
      const host = hosts.get(key) ?? hostFunction({ parameters, returns, seesNulls: true, run });
      hosts.set(key, host);
      return host(...values);
    },
  });
}

export const hashFunctions = [
  hashing(
    {
      name: 'hash',
      summary: 'Gives the 32-bit Murmur3 hash of the values, the one by which Spark buckets rows. NULLs are skipped.',
      examples: [{ sql: "hash('flint', 7)", result: '1137097705' }],
    },
    MURMUR3,
    INT,
  ),
  hashing(
    {
      name: 'xxhash64',
      summary: 'Gives the 64-bit xxHash of the values, with the seed 42. NULLs are skipped.',
      examples: [{ sql: "xxhash64('flint', 7)", result: '1552709630059616147' }],
    },
    XXHASH64,
    BIGINT,
  ),
];
