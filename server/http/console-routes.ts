/** Serves the console, which the build puts in a folder beside the bundle. */
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';

const ASSETS = { 'main.js': 'text/javascript', 'main.css': 'text/css', 'icon.svg': 'image/svg+xml' };
const hidden = { schema: { hide: true } };

const read = (name: string): Promise<string> => readFile(new URL(`console/${name}`, import.meta.url), 'utf8');

export function addConsoleRoutes(app: FastifyInstance): void {
  app.get('/', hidden, async (_request, reply) => {
    const nonce = randomBytes(16).toString('base64');
    reply.headers({ 'content-security-policy': policy(nonce), 'cross-origin-opener-policy': 'same-origin' });
    return reply.type('text/html; charset=utf-8').send((await read('index.html')).replace('{{nonce}}', nonce));
  });
  for (const [name, type] of Object.entries(ASSETS)) {
    app.get(`/console/${name}`, hidden, async (_request, reply) =>
      reply.type(`${type}; charset=utf-8`).send(await read(name)),
    );
  }
}

/** The nonce is for the editor, which writes a style sheet of its own. No string may become markup. */
function policy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}
