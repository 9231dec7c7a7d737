/** `flintwire serve`. */
import { statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { inspect } from 'node:util';
import { LIMITS } from '../../src/limits.js';
import { type Certificate, loadCertificate } from '../certificate.js';
import { type ServerOptions, startServer } from '../server.js';
import { type Arguments, type Command, STORAGE_FLAGS, storageOptions, UsageError } from './command.js';

const HIGHEST_PORT = 65_535;

export const command: Command = {
  usage: '[FLAGS]',
  flags: {
    ...STORAGE_FLAGS,
    host: { value: 'ADDRESS', default: '127.0.0.1', help: 'Where to listen; beyond loopback, a user must exist' },
    port: { value: 'N', default: '5433', help: 'The port for PostgreSQL clients; 0 takes a free one' },
    'http-port': { value: 'N', default: '8433', help: 'The HTTP port; 0 takes a free one' },
    'allow-path': { value: 'DIR', repeats: true, help: 'A folder that statements may read and write; may be repeated' },
    'functions-dir': { value: 'DIR', help: 'The folder of the JavaScript modules that CREATE FUNCTION may name' },
    'memory-limit': { value: 'SIZE', help: 'What queries may hold before they spill to disk, such as 4GB' },
    threads: { value: 'N', help: 'The threads that run queries (default one for each core)' },
    'max-connections': { value: 'N', default: String(LIMITS.connections), help: 'The most open connections' },
    'tls-cert': { value: 'FILE', help: 'A PEM certificate chain; turns TLS on for both ports' },
    'tls-key': { value: 'FILE', help: 'Its PEM private key' },
    'require-tls': { help: 'Refuses PostgreSQL clients that do not use TLS' },
  },
  notes: 'If there are no users yet, FLINTWIRE_ADMIN_PASSWORD adds the first, named by FLINTWIRE_ADMIN_USER or admin.',

  async run(args) {
    const options = serverOptions(args);
    const stopRequested = firstSignal();
    const server = await startServer(options);
    // A stray failure in one statement must not end every other session.
    process.on('unhandledRejection', (thrown) => log(`Internal error: ${inspect(thrown)}`));
    const host = ['0.0.0.0', '::'].includes(options.host) ? '127.0.0.1' : options.host;
    const origin = `${options.certificate ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}`;
    console.log(
      `Flintwire is ready, with its data in ${options.dataDir}\n` +
        `  psql -h ${host} -p ${server.port} spark\n` +
        `  ${origin}:${server.httpPort}`,
    );
    await stopRequested;
    await server.close();
  },
};

function log(message: string): void {
  console.error(`${new Date().toISOString()} ${message}`);
}

function serverOptions(args: Arguments): ServerOptions {
  if (args.positionals.length > 0)
    throw new UsageError(`serve takes only flags, and ${args.positionals[0]} is not one.`);
  const allowedPaths = args.list('allow-path');
  const missing = allowedPaths.find((folder) => !statSync(folder, { throwIfNoEntry: false }));
  if (missing !== undefined) throw new UsageError(`--allow-path names ${missing}, which does not exist.`);
  const functionsDir = args.optional('functions-dir');
  if (functionsDir !== undefined && !statSync(functionsDir, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`--functions-dir names ${functionsDir}, which is not a folder.`);
  const { FLINTWIRE_ADMIN_USER: name, FLINTWIRE_ADMIN_PASSWORD: password } = process.env;
  return {
    ...storageOptions(args),
    allowedPaths,
    functionsDir,
    memoryLimit: args.optional('memory-limit'),
    threads: args.optional('threads') === undefined ? undefined : args.integer('threads', 1, 1024),
    host: args.text('host'),
    port: args.integer('port', 0, HIGHEST_PORT),
    httpPort: args.integer('http-port', 0, HIGHEST_PORT),
    maxConnections: args.integer('max-connections', 1, 1_000_000),
    certificate: certificateOf(args),
    requireTls: args.isOn('require-tls'),
    firstUser: password ? { name: name || 'admin', password } : undefined,
    log,
  };
}

function certificateOf(args: Arguments): Certificate | undefined {
  const [certificate, key] = [args.optional('tls-cert'), args.optional('tls-key')];
  if (certificate === undefined && key === undefined && !args.isOn('require-tls')) return undefined;
  if (certificate === undefined || key === undefined) throw new UsageError('TLS needs both --tls-cert and --tls-key.');
  try {
    return loadCertificate(certificate, key);
  } catch (error) {
    throw new UsageError(
      `${certificate} and ${key} are not a usable certificate and key: ${(error as Error).message}.`,
    );
  }
}

/** A second signal finds no listener, and ends the process at once. */
function firstSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
