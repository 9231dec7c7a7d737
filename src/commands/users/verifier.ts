/** SCRAM-SHA-256 verifiers (RFC 5802 and 7677): what is kept of a password, from which it cannot be recovered. */
import { createHash, createHmac, pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';

export interface Verifier {
  readonly iterations: number;
  readonly salt: Buffer;
  readonly storedKey: Buffer;
  readonly serverKey: Buffer;
}

/** PostgreSQL's own choices. A client repeats these iterations at every login. */
const ITERATIONS = 4096;
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const WRITTEN_FORM = /^SCRAM-SHA-256\$([1-9]\d{0,6}):([\w+/=]+)\$([\w+/]{43}=):([\w+/]{43}=)$/;

export function hmac(key: Buffer, text: string): Buffer {
  return createHmac('sha256', key).update(text).digest();
}

function sha256(bytes: Buffer): Buffer {
  return createHash('sha256').update(bytes).digest();
}

/** SASLprep. As in PostgreSQL and its clients, a password that it refuses is used as it is. */
async function normalized(password: string): Promise<string> {
  if (!/[^ -~]/.test(password)) return password;
  const { saslprep } = await import('@mongodb-js/saslprep');
  try {
    return saslprep(password) || password;
  } catch {
    return password;
  }
}

async function derive(password: string, salt: Buffer, iterations: number): Promise<Verifier> {
  const salted = await promisify(pbkdf2)(await normalized(password), salt, iterations, KEY_BYTES, 'sha256');
  return { iterations, salt, storedKey: sha256(hmac(salted, 'Client Key')), serverKey: hmac(salted, 'Server Key') };
}

/** The verifier to keep, in PostgreSQL's written form. A password that is already in that form is kept as it is. */
export async function verifierText(password: string): Promise<string> {
  if (WRITTEN_FORM.test(password)) return password;
  const { salt, storedKey, serverKey } = await derive(password, randomBytes(SALT_BYTES), ITERATIONS);
  const [saltText, stored, server] = [salt, storedKey, serverKey].map((bytes) => bytes.toString('base64'));
  return `SCRAM-SHA-256$${ITERATIONS}:${saltText}$${stored}:${server}`;
}

const DECOY_SECRET = randomBytes(KEY_BYTES);

/** A name with no verifier gets one that nothing matches, so that a login does not show which users exist. */
export function readVerifier(userName: string, text: string | undefined): Verifier {
  const [, iterations, ...parts] = WRITTEN_FORM.exec(text ?? '') ?? [];
  const [salt, storedKey, serverKey] = parts.map((part) => Buffer.from(part, 'base64'));
  return {
    iterations: Number(iterations ?? ITERATIONS),
    salt: salt ?? hmac(DECOY_SECRET, userName).subarray(0, SALT_BYTES),
    storedKey: storedKey ?? randomBytes(KEY_BYTES),
    serverKey: serverKey ?? randomBytes(KEY_BYTES),
  };
}

export function matchesClientKey({ storedKey }: Verifier, clientKey: Buffer): boolean {
  return timingSafeEqual(sha256(clientKey), storedKey);
}

export async function matchesPassword({ salt, iterations, storedKey }: Verifier, password: string): Promise<boolean> {
  return timingSafeEqual((await derive(password, salt, iterations)).storedKey, storedKey);
}
