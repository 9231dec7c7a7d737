/** Checksums and cryptographic digests of bytes. */
import { createHash, createHmac } from 'node:crypto';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { BIGINT, BINARY, INT, STRING } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { defaulted } from '../signature.js';

const md5 = scalar({
  name: 'md5',
  usage: 'bytes',
  summary: 'Gives the MD5 digest in hexadecimal.',
  examples: [{ sql: "md5('flint')", result: 'e349b545d9f72d801dddebfd7d1a4ce2' }],
  parameters: [BINARY],
  returns: STRING,
  lower: ([bytes]) => sql`md5(${bytes})`,
});

const sha1 = scalar({
  name: 'sha1',
  aliases: ['sha'],
  usage: 'bytes',
  summary: 'Gives the SHA-1 digest in hexadecimal.',
  examples: [{ sql: "left(sha1('flint'), 12)", result: '7cbad4623955' }],
  parameters: [BINARY],
  returns: STRING,
  lower: ([bytes]) => sql`sha1(${bytes})`,
});

const hostSha2 = hostFunction({
  parameters: [BINARY, INT],
  returns: STRING,
  run: (bytes: Uint8Array, bits: number) => {
    if (![0, 224, 256, 384, 512].includes(bits)) return null;
    return createHash(`sha${bits || 256}`)
      .update(bytes)
      .digest('hex');
  },
});

const sha2 = scalar({
  name: 'sha2',
  usage: 'bytes, bits',
  summary: 'Gives the SHA-2 digest of 224, 256 (also written 0), 384 or 512 bits in hexadecimal; NULL for other sizes.',
  examples: [{ sql: "left(sha2('flint', 256), 12)", result: '06cca3daa6a7' }],
  parameters: [BINARY, INT],
  returns: STRING,
  nullable: true,
  lower: ([bytes, bits], { args }) => (literalValue(args[1]) === 256 ? sql`sha256(${bytes})` : hostSha2(bytes, bits)),
});

/** `zlib.crc32` is missing from the earlier releases of Node 20. */
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

const hostCrc32 = hostFunction({
  parameters: [BINARY],
  returns: BIGINT,
  run: (bytes: Uint8Array) =>
    BigInt(~bytes.reduce((sum, byte) => (sum >>> 8) ^ (CRC_TABLE[(sum ^ byte) & 0xff] ?? 0), -1) >>> 0),
});

const crc32 = scalar({
  name: 'crc32',
  usage: 'bytes',
  summary: 'Gives the CRC-32 checksum.',
  examples: [{ sql: "crc32('flint')", result: '1253064424' }],
  parameters: [BINARY],
  returns: BIGINT,
  lower: ([bytes]) => hostCrc32(bytes),
});

const HMAC_ALGORITHMS = 'MD5, SHA-1, SHA-224, SHA-256, SHA-384 or SHA-512';

const hostHmac = hostFunction({
  parameters: [BINARY, BINARY, STRING],
  returns: BINARY,
  run: (key: Uint8Array, message: Uint8Array, algorithm: string) => {
    if (!/^(md5|sha-?(1|224|256|384|512))$/i.test(algorithm)) {
      throw errors.invalidArgumentValue('HMAC_ALGORITHM', `The algorithm of hmac must be ${HMAC_ALGORITHMS}.`);
    }
    if (key.length === 0) throw errors.invalidArgumentValue('HMAC_CRYPTO_ERROR', 'The key of hmac must not be empty.');
    return createHmac(algorithm.replace('-', ''), key).update(message).digest();
  },
});

const hmac = scalar({
  name: 'hmac',
  usage: 'key, message[, algorithm]',
  summary: `Gives the keyed digest of the message as bytes, with ${HMAC_ALGORITHMS}; by default SHA-256.`,
  examples: [{ sql: "left(hex(hmac('secret', 'flint')), 12)", result: '3417CA71C616' }],
  parameters: [BINARY, BINARY, defaulted(STRING, literal(STRING, 'SHA-256'))],
  returns: BINARY,
  nullable: true,
  lower: (args) => hostHmac(...args),
});

export const digestFunctions = [md5, sha1, sha2, crc32, hmac];
