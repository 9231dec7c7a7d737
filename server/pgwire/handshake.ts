/** From a new socket to a known user: encryption, the start-up message and the password. */
import { errors } from '../../src/errors/index.js';
import type { Access } from '../access.js';
import type { Certificate } from '../certificate.js';
import { ALPN_PROTOCOL, type Channel } from './channel.js';
import * as backend from './codec/backend.js';
import { decodePacket, type Packet, type Startup } from './codec/frontend.js';
import { provesPassword } from './scram.js';

export interface Security {
  readonly access: Access;
  readonly certificate: Certificate | undefined;
  readonly requireTls: boolean;
}

export interface Login {
  readonly user: string;
  /** Undefined where no password was needed. */
  readonly userId: number | undefined;
  readonly database: string;
  readonly settings: Readonly<Record<string, string>>;
}

type Request = Extract<Packet, { kind: 'startup' | 'cancel' }>;

const PROTOCOL_OPTION = '_pq_.';

/** Answers the requests for encryption, each at most once, and gives the packet that says what the client wants. */
export async function greet(channel: Channel, { certificate }: Security): Promise<Request> {
  const direct = certificate !== undefined && (await channel.opensWithTls());
  if (direct) channel.startTls(certificate.context);
  const answered = new Set<Packet['kind']>();
  for (;;) {
    const packet = decodePacket(await channel.readPacket());
    // Without this, a client of another protocol could be led to talk to this port.
    if (direct && channel.tls?.alpnProtocol !== ALPN_PROTOCOL) {
      throw errors.protocolViolation(`Direct TLS must name the ALPN protocol ${ALPN_PROTOCOL}.`);
    }
    if (packet.kind === 'startup' || packet.kind === 'cancel') return packet;
    if (answered.has(packet.kind) || channel.tls) throw errors.protocolViolation('Encryption was already negotiated.');
    answered.add(packet.kind);
    if (packet.kind === 'tlsRequest' && certificate) acceptTls(channel, certificate);
    else channel.out.ascii('N');
  }
}

function acceptTls(channel: Channel, { context }: Certificate): void {
  // Someone in between could have added it, to be run as if it came from the client.
  if (channel.hasInput) throw errors.protocolViolation('Unencrypted data followed the request for TLS.');
  channel.out.ascii('S');
  channel.send();
  channel.startTls(context);
}

export async function logIn(
  channel: Channel,
  { minorVersion, parameters }: Startup,
  security: Security,
): Promise<Login> {
  const protocolOptions = [...parameters.keys()].filter((name) => name.startsWith(PROTOCOL_OPTION));
  if (minorVersion > 0 || protocolOptions.length > 0) backend.negotiateProtocolVersion(channel.out, protocolOptions);
  if (security.requireTls && !channel.tls) throw errors.tlsRequired();

  const named = Object.fromEntries([...parameters].filter(([name]) => !protocolOptions.includes(name)));
  const { user, database, options = '', replication = 'false', ...settings } = named;
  if (!user) throw errors.userNameMissing();

  const challenge = await security.access.challenge(user);
  const binding = channel.tls && security.certificate?.binding;
  if (challenge && !(await provesPassword(channel, challenge.verifier, binding))) throw errors.loginFailed(user);
  backend.authentication(channel.out, 'ok');

  if (!['false', 'off', 'no', '0'].includes(replication)) throw errors.unsupported('A replication connection');
  const userId = challenge?.user?.id;
  return { user, userId, database: database || user, settings: { ...settingsIn(options), ...settings } };
}

/** Reads `-c name=value` and `--name=value`. A backslash protects a space. */
function settingsIn(options: string): Record<string, string> {
  const words = (options.match(/(?:\\.|\S)+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
  const settings: [string, string][] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, name, value = ''] = /^-[c-]([^=]+)=(.*)$/s.exec(word === '-c' ? word + (words.shift() ?? '') : word) ?? [];
    if (name === undefined) throw errors.invalidStartupOption(word);
    settings.push([name.replaceAll('-', '_'), value]);
  }
  return Object.fromEntries(settings);
}
