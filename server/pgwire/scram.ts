/** The server's half of a SCRAM-SHA-256 exchange (RFC 5802), in which the password never crosses the wire. */
import { randomBytes } from 'node:crypto';
import { hmac, matchesClientKey, type Verifier } from '../../src/commands/users/verifier.js';
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import type { Channel } from './channel.js';
import * as backend from './codec/backend.js';
import { decodeSaslStart } from './codec/frontend.js';

const PLAIN = 'SCRAM-SHA-256';
const BOUND = 'SCRAM-SHA-256-PLUS';
const CLIENT_FIRST = /^((n|y|p=tls-server-end-point),,)(n=[^,]*,r=([!-+\--~]+)(?:,.*)?)$/s;
const CLIENT_FINAL = /^(c=([^,]*),r=([^,]*)(?:,.*)?),p=([^,]*)$/s;

/** Whether the client knows the password. `binding` is that of the certificate, where the channel is encrypted. */
export async function provesPassword(
  channel: Channel,
  verifier: Verifier,
  binding: Buffer | undefined,
): Promise<boolean> {
  const offered = binding ? [BOUND, PLAIN] : [PLAIN];
  backend.authentication(channel.out, 'sasl', `${offered.join('\0')}\0\0`);
  const { mechanism, response } = decodeSaslStart(await readResponse(channel));
  const [, header = '', flag, clientFirst, clientNonce] = CLIENT_FIRST.exec(response) ?? [];
  if (!offered.includes(mechanism) || flag === undefined) throw malformed();
  // "y" says that the client saw no offer of binding: if there was one, someone in between removed it.
  if ((mechanism === BOUND) !== flag.startsWith('p') || (flag === 'y' && binding)) throw bindingFailed();

  const nonce = `${clientNonce}${randomBytes(18).toString('base64')}`;
  const serverFirst = `r=${nonce},s=${verifier.salt.toString('base64')},i=${verifier.iterations}`;
  backend.authentication(channel.out, 'saslContinue', serverFirst);

  const [, clientFinal, bound, echoed, proof = ''] = CLIENT_FINAL.exec((await readResponse(channel)).toString()) ?? [];
  if (echoed !== nonce) throw malformed();
  const expected = Buffer.concat([Buffer.from(header), ...(binding && mechanism === BOUND ? [binding] : [])]);
  if (bound !== expected.toString('base64')) throw bindingFailed();

  const transcript = `${clientFirst},${serverFirst},${clientFinal}`;
  const signature = hmac(verifier.storedKey, transcript);
  const clientKey = Buffer.from(Buffer.from(proof, 'base64').map((byte, i) => byte ^ (signature[i] ?? 0)));
  if (!matchesClientKey(verifier, clientKey)) return false;
  backend.authentication(channel.out, 'saslFinal', `v=${hmac(verifier.serverKey, transcript).toString('base64')}`);
  return true;
}

async function readResponse(channel: Channel): Promise<Buffer> {
  const { type, body } = await channel.readFrame(LIMITS.handshakeMessageBytes);
  if (type !== 'p') throw errors.unexpectedMessage(type);
  return body;
}

const malformed = (): Error => errors.protocolViolation('The SCRAM message is malformed.');
const bindingFailed = (): Error => errors.protocolViolation("SCRAM's channel binding does not match this connection.");
