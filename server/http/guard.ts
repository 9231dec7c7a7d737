/** Decides whether an HTTP request may reach a route. */
import { isIP } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { User } from '../../catalog/index.js';
import { matchesPassword } from '../../src/commands/users/verifier.js';
import type { Access } from '../access.js';
import type { Log } from '../log.js';

const users = new WeakMap<FastifyRequest, User>();

/** Undefined where no password is needed. */
export function userOf(request: FastifyRequest): User | undefined {
  return users.get(request);
}

export function guard(
  access: Access,
  host: string,
  log: Log,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    reply.headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    if (!access.exposed && !isOwnName(request.hostname, host)) {
      return reply
        .code(403)
        .send({ message: 'The Host header does not name this server. Use localhost or its address.' });
    }
    const { name, password } = basicCredentials(request.headers.authorization);
    const challenge = await access.challenge(name);
    if (!challenge) return undefined;
    if ((await matchesPassword(challenge.verifier, password)) && challenge.user) {
      users.set(request, challenge.user);
      return undefined;
    }
    // A browser's first request has no password, and is no attempt to log in.
    if (name !== '') log('warning', 'login_failed', { user: name, client: request.ip });
    reply.code(401).header('www-authenticate', 'Basic realm="Flintwire", charset="UTF-8"');
    return reply.send({ message: 'Give a user name and its password.' });
  };
}

/**
 * A page of another site can have that site's name resolve to loopback, but the Host header still shows the name. A server
 * beyond loopback has names that it cannot know, and always asks for a password, which a browser keeps for each name apart.
 */
function isOwnName(hostname: string, host: string): boolean {
  const name = hostname.toLowerCase().replace(/^\[(.*)\]$/, '$1');
  return name === 'localhost' || name === host.toLowerCase() || isIP(name) !== 0;
}

function basicCredentials(header = ''): { name: string; password: string } {
  const pair = Buffer.from(/^basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64').toString();
  const [name = '', ...rest] = pair.split(':');
  return { name, password: rest.join(':') };
}
