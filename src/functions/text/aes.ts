/** AES in Spark's layout: the initialization vector, the cipher text, and for GCM the tag. */
import { createCipheriv, createDecipheriv, type CipherGCM, type DecipherGCM, randomBytes } from 'node:crypto';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { errors } from '../../errors/index.js';
import { literal } from '../../plan/typed/expression.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { type Example, scalar, type ScalarFunction } from '../definition.js';
import { defaulted } from '../signature.js';
import { orNull } from './arguments.js';

interface Mode {
  readonly name: string;
  readonly padding: string;
  readonly vectorBytes: number;
  readonly tagBytes: number;
}

const MODES: readonly Mode[] = [
  { name: 'ECB', padding: 'PKCS', vectorBytes: 0, tagBytes: 0 },
  { name: 'CBC', padding: 'PKCS', vectorBytes: 16, tagBytes: 0 },
  { name: 'GCM', padding: 'NONE', vectorBytes: 12, tagBytes: 16 },
];

function modeOf(key: Uint8Array, name: string, padding: string, additional: Uint8Array): Mode {
  if (![16, 24, 32].includes(key.length)) {
    throw errors.invalidArgumentValue('AES_KEY_LENGTH', `An AES key has 16, 24 or 32 bytes, not ${key.length}.`);
  }
  const mode = MODES.find((each) => each.name === name.toUpperCase());
  if (!mode || ![mode.padding, 'DEFAULT'].includes(padding.toUpperCase())) {
    const choices = MODES.map((each) => `${each.name} with ${each.padding}`).join(', ');
    throw errors.unsupportedAes('AES_MODE', `The AES modes and their paddings are ${choices}.`);
  }
  if (additional.length > 0 && mode.tagBytes === 0) {
    throw errors.unsupportedAes('AES_MODE_AAD', 'Only GCM takes additional authenticated data.');
  }
  return mode;
}

function cipherName(key: Uint8Array, mode: Mode): string {
  return `aes-${key.length * 8}-${mode.name.toLowerCase()}`;
}

function vectorFor(mode: Mode, given: Uint8Array): Uint8Array {
  if (given.length === 0) return randomBytes(mode.vectorBytes);
  if (given.length === mode.vectorBytes) return given;
  if (mode.vectorBytes === 0) throw errors.unsupportedAes('AES_MODE_IV', 'ECB takes no initialization vector.');
  const reason = `An initialization vector for ${mode.name} has ${mode.vectorBytes} bytes, not ${given.length}.`;
  throw errors.invalidArgumentValue('AES_IV_LENGTH', reason);
}

type Common = [input: Uint8Array, key: Uint8Array, mode: string, padding: string];

function encrypt(...[input, key, name, padding, given, additional]: [...Common, Uint8Array, Uint8Array]): Buffer {
  const mode = modeOf(key, name, padding, additional);
  const vector = vectorFor(mode, given);
  const cipher = createCipheriv(cipherName(key, mode), key, vector) as CipherGCM;
  if (mode.tagBytes > 0) cipher.setAAD(additional);
  const parts = [vector, cipher.update(input), cipher.final()];
  return Buffer.concat(mode.tagBytes > 0 ? [...parts, cipher.getAuthTag()] : parts);
}

function decrypt(...[input, key, name, padding, additional]: [...Common, Uint8Array]): Uint8Array {
  const mode = modeOf(key, name, padding, additional);
  const failure = 'The value cannot be decrypted: the key, the mode or the additional data is wrong, or it is damaged.';
  const end = input.length - mode.tagBytes;
  if (end < mode.vectorBytes) throw errors.invalidArgumentValue('AES_CRYPTO_ERROR', failure);
  const body = input.subarray(mode.vectorBytes, end);
  if (body.length === 0 && mode.tagBytes === 0) return body;
  const cipher = createDecipheriv(cipherName(key, mode), key, input.subarray(0, mode.vectorBytes)) as DecipherGCM;
  if (mode.tagBytes > 0) cipher.setAAD(additional).setAuthTag(input.subarray(end));
  try {
    return Buffer.concat([cipher.update(body), cipher.final()]);
  } catch {
    throw errors.invalidArgumentValue('AES_CRYPTO_ERROR', failure);
  }
}

const COMMON_TYPES = [BINARY, BINARY, STRING, STRING];
const MODE = defaulted(STRING, literal(STRING, 'GCM'));
const PADDING = defaulted(STRING, literal(STRING, 'DEFAULT'));
const NO_BYTES = defaulted(BINARY, literal(STRING, ''));
const KEY = "'sixteen byte key'";

// Volatile, so that DuckDB never reuses one random vector for the rows of a constant argument.
const hostEncrypt = hostFunction({
  parameters: [...COMMON_TYPES, BINARY, BINARY],
  returns: BINARY,
  volatile: true,
  run: encrypt,
});

const aesEncrypt = scalar({
  name: 'aes_encrypt',
  usage: 'bytes, key[, mode[, padding[, vector[, additional]]]]',
  summary:
    'Encrypts with a key of 16, 24 or 32 bytes, in the mode GCM (the default), CBC or ECB. The initialization vector, ' +
    'random unless one is given, starts the result. Only GCM authenticates additional data.',
  examples: [{ sql: `base64(aes_encrypt('flint', ${KEY}, 'ECB'))`, result: 'HfRuEOdNz8a72TRtWWG3Nw==' }],
  parameters: [BINARY, BINARY, MODE, PADDING, NO_BYTES, NO_BYTES],
  returns: BINARY,
  nullable: true,
  lower: (args) => hostEncrypt(...args),
});

function decryption(name: string, lenient: boolean, summary: string, example: Example): ScalarFunction {
  const run = lenient ? orNull(decrypt) : decrypt;
  const host = hostFunction({ parameters: [...COMMON_TYPES, BINARY], returns: BINARY, run });
  return scalar({
    name,
    usage: 'bytes, key[, mode[, padding[, additional]]]',
    summary,
    examples: [example],
    parameters: [BINARY, BINARY, MODE, PADDING, NO_BYTES],
    returns: BINARY,
    nullable: true,
    lower: (args) => host(...args),
  });
}

export const aesFunctions = [
  aesEncrypt,
  decryption('aes_decrypt', false, 'Decrypts what `aes_encrypt` gave.', {
    sql: `aes_decrypt(aes_encrypt('flint', ${KEY}), ${KEY})`,
    result: 'flint',
  }),
  decryption('try_aes_decrypt', true, 'The same as `aes_decrypt`, with NULL in place of an error.', {
    sql: `try_aes_decrypt('not a secret', ${KEY})`,
    result: null,
  }),
];
