/** Decides whether an HTTP request may reach a route. */
import { isIP } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { User } from '../../catalog/index.js';
import { matchesPassword } from '../../src/commands/users/verifier.js';
import { LIMITS } from '../../src/limits.js';
import type { Access } from '../access.js';
import type { Log } from '../log.js';
import { LOG_OUT } from './api.js';
import { LoginTurns } from './login-turns.js';

const users = new WeakMap<FastifyRequest, User>();

/** Undefined where no password is needed. */
export function userOf(request: FastifyRequest): User | undefined {
  return users.get(request);
}

/** Whether the caller may see and stop what a user is doing. */
export function mayWatch(request: FastifyRequest, userId: number | undefined): boolean {
  const user = userOf(request);
  return user === undefined || user.administrator || user.id === userId;
}

export function guard(
  access: Access,
  host: string,
  log: Log,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  const logins = new LoginTurns();
  return async (request, reply) => {
    reply.headers({
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      'cross-origin-resource-policy': 'same-origin',
    });
    if (!access.exposed && !isOwnName(request.hostname, host)) {
      return reply
        .code(403)
        .send({ message: 'The Host header does not name this server. Use localhost or its address.' });
    }
    if (isFromAnotherSite(request))
      return reply.code(403).send({ message: "Another site's page may not use this server." });
    const given = basicCredentials(request.headers.authorization);
    const isLoggedOut = given.name === LOG_OUT.name && given.password === LOG_OUT.password;
    if (request.url === `/${LOG_OUT.path}`) return isLoggedOut ? reply.code(204).send() : askForPassword(reply);
    const { name, password } = isLoggedOut ? { name: '', password: '' } : given;
    const challenge = await access.challenge(name);
    if (!challenge) return undefined;
    const { verifier, user } = challenge;
    const check = async (): Promise<boolean> => (await matchesPassword(verifier, password)) && user !== undefined;
    // A browser's first request has no password, and is no attempt to log in.
    const verdict =
      name === '' ? 'refused' : await logins.attempt(`${request.ip} ${name.slice(0, LIMITS.nameLength)}`, check);
    if (verdict === 'accepted' && user) return void users.set(request, user);
    if (verdict === 'crowded') {
      return reply
        .code(429)
        .header('retry-after', '60')
        .send({ message: 'Too many logins have failed. Wait a minute.' });
    }
    if (name !== '') log('warning', 'login_failed', { user: name, client: request.ip });
    return askForPassword(reply);
  };
}

function askForPassword(reply: FastifyReply): FastifyReply {
  reply.code(401).header('www-authenticate', 'Basic realm="Flintwire", charset="UTF-8"');
  return reply.send({ message: 'Give a user name and its password.' });
}

/**
 * A page of another site can have that site's name resolve to loopback, but the Host header still shows the name. A server
 * beyond loopback has names that it cannot know, and always asks for a password, which a browser keeps for each name apart.
 */
function isOwnName(hostname: string, host: string): boolean {
  const name = hostname.toLowerCase().replace(/^\[(.*)\]$/, '$1');
  return name === 'localhost' || name === host.toLowerCase() || isIP(name) !== 0;
}

/** A browser says where a request comes from, and a page cannot change that. A link may still open the console. */
function isFromAnotherSite({ headers, method, url }: FastifyRequest): boolean {
  const { origin, host = '', 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = headers;
  const isOwnOrigin = ['http', 'https'].some((scheme) => origin === `${scheme}://${host.toLowerCase()}`);
  if (origin !== undefined && !isOwnOrigin) return true;
  const opensConsole = method === 'GET' && url === '/' && destination === 'document';
  return site !== 'same-origin' && site !== 'none' && !opensConsole;
}

function basicCredentials(header = ''): { name: string; password: string } {
  const pair = Buffer.from(/^basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64').toString();
  const [name = '', ...rest] = pair.split(':');
  return { name, password: rest.join(':') };
}
