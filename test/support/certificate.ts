/** A new self-signed certificate for 127.0.0.1 and localhost. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { generate } from 'selfsigned';
import { afterAll } from 'vitest';

/** Its files are removed after the tests of the calling file. */
export async function useCertificate(
  algorithm = 'sha256',
): Promise<{ pem: string; file: string; keyFile: string; flags: string[] }> {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-tls-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const made = await generate([{ name: 'commonName', value: 'localhost' }], { keyType: 'ec', algorithm });
  const [file, keyFile] = [path.join(folder, 'cert.pem'), path.join(folder, 'key.pem')];
  writeFileSync(file, made.cert);
  writeFileSync(keyFile, made.private);
  return { pem: made.cert, file, keyFile, flags: ['--tls-cert', file, '--tls-key', keyFile] };
}
