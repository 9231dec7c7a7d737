/** A server's HTTP port, and one request to it. */
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { connect, isIP, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { pipeline, type Readable } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { errors } from '../../errors/index.js';
import { MEDIA_TYPE, ROUTE } from './protocol.js';

export interface Endpoint {
  /** Such as `https://db.example:8433`. */
  readonly origin: string;
  readonly user: string;
  readonly password?: string;
  /** The one certificate to trust, in place of those that Node trusts. */
  readonly fingerprint?: string;
}

/** The name of whoever runs this process, unless a variable gives another. */
export function defaultUser(): string {
  const { env } = process;
  return env.FLINTWIRE_USER || env.PGUSER || env.USER || env.USERNAME || 'flintwire';
}

/** A user and password in the address come before the variables. No message repeats the address, as it may hold them. */
export function endpointOf(address: string): Endpoint {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== '/' || url.search !== '' || url.hash !== '') {
    throw errors.invalidCall("A server's address is that of its HTTP port, such as http://127.0.0.1:8433.");
  }
  const { FLINTWIRE_PASSWORD, PGPASSWORD } = process.env;
  return {
    origin: url.origin,
    user: unescape(url.username) || defaultUser(),
    password: unescape(url.password) || FLINTWIRE_PASSWORD || PGPASSWORD,
  };
}

/** Nothing is sent until the server has proved who it is. */
async function openSocket({ origin, fingerprint }: Endpoint): Promise<Socket> {
  const url = new URL(origin);
  const isSecure = url.protocol === 'https:';
  const address = { host: url.hostname.replace(/^\[(.*)\]$/, '$1'), port: Number(url.port || (isSecure ? 443 : 80)) };
  const servername = isIP(address.host) ? undefined : address.host;
  const secure = isSecure ? connectTls({ ...address, servername, rejectUnauthorized: !fingerprint }) : undefined;
  const socket = secure ?? connect(address);
  await once(socket, secure ? 'secureConnect' : 'connect').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code ?? error.message;
    const advice = `its certificate is not trusted (${cause}). NODE_EXTRA_CA_CERTS may name a file of certificates to trust`;
    throw errors.serverUnreachable(origin, /SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)/.test(cause) ? advice : cause);
  });
  if (fingerprint && secure?.getPeerCertificate().fingerprint256 !== fingerprint) {
    socket.destroy();
    throw errors.serverUnreachable(origin, 'its certificate is not the one that the data folder names');
  }
  return socket.setNoDelay().setKeepAlive(true, 60_000);
}

/** Each request has a connection of its own: one that is reused may be closed under a write, which cannot be sent again. */
export async function post(endpoint: Endpoint, line: string, file?: Readable): Promise<IncomingMessage> {
  const { origin, user, password = '' } = endpoint;
  const socket = await openSocket(endpoint);
  const headers = { 'content-type': MEDIA_TYPE, host: new URL(origin).host };
  const sending = request({
    method: 'POST',
    path: ROUTE,
    headers,
    auth: `${user}:${password}`,
    createConnection: () => socket,
  });
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    sending.on('response', resolve).on('error', () => reject(errors.serverLost(origin)));
    sending.write(`${line}\n`);
    // A failure on either side destroys the request, which reports it.
    if (file) pipeline(file, sending, () => undefined);
    else sending.end();
  });
  if (response.headers['content-type'] === MEDIA_TYPE) return response;
  response.destroy();
  if (response.statusCode === 401) throw errors.loginFailed(user);
  throw errors.serverUnreachable(origin, `the answer was HTTP ${response.statusCode}`);
}
