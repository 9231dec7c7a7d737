/** Murmur3 and xxHash64 as Spark applies them: each value is hashed with the hash so far as its seed. */

export interface HashAlgorithm<Hash> {
  readonly seed: Hash;
  int(value: number, seed: Hash): Hash;
  long(value: bigint, seed: Hash): Hash;
  bytes(value: Buffer, seed: Hash): Hash;
}

function rotate32(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(rotate32(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate32(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
}

function finish32(mixed: number, length: number): number {
  let hash = mixed ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export const MURMUR3: HashAlgorithm<number> = {
  seed: 42,
  int: (value, seed) => finish32(mixWord(seed, value), 4),
  long: (value, seed) => finish32(mixWord(mixWord(seed, Number(BigInt.asIntN(32, value))), Number(value >> 32n)), 8),
  bytes(value, seed) {
    let [hash, at] = [seed, 0];
    for (; at + 4 <= value.length; at += 4) hash = mixWord(hash, value.readInt32LE(at));
    // Unlike the standard algorithm, Spark mixes each remaining byte as a whole signed word.
    for (; at < value.length; at++) hash = mixWord(hash, value.readInt8(at));
    return finish32(hash, value.length);
  },
};

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

function rotate64(value: bigint, bits: bigint): bigint {
  const unsigned = wrap(value);
  return wrap(unsigned << bits) | (unsigned >> (64n - bits));
}

const round = (lane: bigint, word: bigint): bigint => wrap(rotate64(lane + word * PRIME_2, 31n) * PRIME_1);
const takeLong = (hash: bigint, word: bigint): bigint => rotate64(hash ^ round(0n, word), 27n) * PRIME_1 + PRIME_4;
const takeInt = (hash: bigint, word: number): bigint =>
  rotate64(hash ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3;

function finish64(mixed: bigint): bigint {
  let hash = wrap(mixed);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

/** Hashes the whole blocks of 32 bytes, in four lanes. */
function takeStripes(value: Buffer, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1].map((start, i) => {
    let lane = start;
    for (let at = 0; at + 32 <= value.length; at += 32) lane = round(lane, value.readBigUInt64LE(at + i * 8));
    return lane;
  });
  const sum = [1n, 7n, 12n, 18n].reduce((total, bits, i) => total + rotate64(lanes[i] ?? 0n, bits), 0n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

export const XXHASH64: HashAlgorithm<bigint> = {
  seed: 42n,
  int: (value, seed) => finish64(takeInt(seed + PRIME_5 + 4n, value)),
  long: (value, seed) => finish64(takeLong(seed + PRIME_5 + 8n, value)),
  bytes(value, seed) {
    let at = value.length - (value.length % 32);
    let hash = (at > 0 ? takeStripes(value, seed) : seed + PRIME_5) + BigInt(value.length);
    for (; at + 8 <= value.length; at += 8) hash = takeLong(hash, value.readBigUInt64LE(at));
    for (; at + 4 <= value.length; at += 4) hash = takeInt(hash, value.readInt32LE(at));
    for (; at < value.length; at++) hash = rotate64(hash ^ (BigInt(value.readUInt8(at)) * PRIME_5), 11n) * PRIME_1;
    return finish64(hash);
  },
};
