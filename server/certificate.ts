/** The server's TLS certificate and key. */
import { createHash, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContext, type SecureContextOptions } from 'node:tls';

export interface Certificate {
  readonly options: SecureContextOptions;
  readonly context: SecureContext;
  readonly fingerprint: string;
  /** The `tls-server-end-point` value of RFC 5929, which binds a login to this certificate. Ed25519 and others have none. */
  readonly binding: Buffer | undefined;
}

/** The hash for each signature algorithm, by its encoded OID: RSA, then ECDSA. SHA-1 gives way to SHA-256. */
const BINDING_HASHES: Readonly<Record<string, string>> = {
  '2a864886f70d010105': 'sha256',
  '2a864886f70d01010b': 'sha256',
  '2a864886f70d01010c': 'sha384',
  '2a864886f70d01010d': 'sha512',
  '2a8648ce3d0401': 'sha256',
  '2a8648ce3d040302': 'sha256',
  '2a8648ce3d040303': 'sha384',
  '2a8648ce3d040304': 'sha512',
};

export function loadCertificate(certificateFile: string, keyFile: string): Certificate {
  const options = { cert: readFileSync(certificateFile), key: readFileSync(keyFile), minVersion: 'TLSv1.2' } as const;
  const { raw, fingerprint256: fingerprint } = new X509Certificate(options.cert);
  const hash = BINDING_HASHES[signatureAlgorithm(raw).toString('hex')];
  return {
    options,
    context: createSecureContext(options),
    fingerprint,
    binding: hash === undefined ? undefined : createHash(hash).update(raw).digest(),
  };
}

/** A certificate is a sequence of what is signed, the algorithm, and the signature. Node 20 does not give the second. */
function signatureAlgorithm(certificate: Buffer): Buffer {
  const afterSigned = firstElement(firstElement(certificate).content).rest;
  return firstElement(firstElement(afterSigned).content).content;
}

/** DER is a tag, a length and the content. A length from 128 on is preceded by the number of its bytes. */
function firstElement(der: Buffer): { content: Buffer; rest: Buffer } {
  const marker = der.readUInt8(1);
  const lengthBytes = marker < 0x80 ? 0 : marker - 0x80;
  const start = 2 + lengthBytes;
  const end = start + (lengthBytes === 0 ? marker : der.readUIntBE(2, lengthBytes));
  return { content: der.subarray(start, end), rest: der.subarray(end) };
}
