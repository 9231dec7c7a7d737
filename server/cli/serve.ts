/** `flintwire serve`. */
import { statSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { LIMITS } from '../../src/limits.js';
import { LONGEST_TIMER, millisecondsOf } from '../../src/session/settings/definition.js';
import { type Certificate, loadCertificate } from '../certificate.js';
import { LEVELS, type Log, logFrom } from '../log.js';
import { type ServerOptions, startServer } from '../server.js';
import { CLUSTER_FLAGS, clusterOptions } from './cluster-flags.js';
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
    threads: { value: 'N', help: 'The threads that run queries (default one for each core and 120MB of the limit)' },
    'max-connections': { value: 'N', default: String(LIMITS.connections), help: 'The most open connections' },
    'idle-timeout': {
      value: 'TIME',
      default: '0',
      help: 'Ends a session that idles this long, such as 30min; 0 is never',
    },
    'drain-timeout': { value: 'TIME', default: '5s', help: 'How long running statements may go on after SIGTERM' },
    'log-level': { value: 'LEVEL', default: 'warning', help: 'The least severe events to log: info, warning or error' },
    'tls-cert': { value: 'FILE', help: 'A PEM certificate chain; turns TLS on for both ports' },
    'tls-key': { value: 'FILE', help: 'Its PEM private key' },
    'require-tls': { help: 'Refuses PostgreSQL clients that do not use TLS' },
    ...CLUSTER_FLAGS,
  },
  notes:
    'If there are no users yet, FLINTWIRE_ADMIN_PASSWORD adds the first, named by FLINTWIRE_ADMIN_USER or admin.\n' +
    "FLINTWIRE_SPARK_TOKEN holds the cluster's token, which other users of this machine could read in a flag.",

  async run(args) {
    const options = serverOptions(args);
    const { log } = options;
    const stopRequested = firstSignal();
    const server = await startServer(options);
    tuneForRows();
    // A stray failure in one statement must not end every other session.
    process.on('unhandledRejection', (thrown) =>
      log('error', 'fault', { message: `Internal error: ${inspect(thrown)}` }),
    );
    const host = ['0.0.0.0', '::'].includes(options.host) ? '127.0.0.1' : options.host;
    const origin = `${options.certificate ? 'https' : 'http'}://${isIPv6(host) ? `[${host}]` : host}`;
    console.log(
      `Flintwire is ready, with its data in ${options.dataDir}\n` +
        `  psql -h ${host} -p ${server.port} spark\n` +
        `  ${origin}:${server.httpPort}`,
    );
    log('info', 'started', { host: options.host, port: server.port, httpPort: server.httpPort });
    await stopRequested;
    log('info', 'stopping');
    await server.close();
    log('info', 'stopped');
  },
};

function logOf(args: Arguments): Log {
  const level = LEVELS.find((each) => each === args.text('log-level'));
  if (!level) throw new UsageError(`--log-level must be one of ${LEVELS.join(', ')}.`);
  return logFrom(level);
}

function timeOf(args: Arguments, name: string): number {
  const text = args.text(name);
  const milliseconds = millisecondsOf(text);
  // A bare number would be of milliseconds, as in the settings, where its writer likely means seconds.
  if (milliseconds <= LONGEST_TIMER && /^0$|[a-z]$/.test(text)) return milliseconds;
  throw new UsageError(`--${name} must be 0 or a time with a unit, such as 30s or 5min, and "${text}" is not.`);
}

/** This waits until the server has started, as a changed flag turns off Node's cache of its own code. */
function tuneForRows(): void {
  // V8 counts buffers against a limit that it sets just above the live heap, so streaming rows would bring a full collection
  // every few megabytes.
  setFlagsFromString('--heap-growing-percent=300');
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
    ...clusterOptions(args),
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
    privateFiles: [...args.list('tls-cert'), ...args.list('tls-key')],
    idleMilliseconds: timeOf(args, 'idle-timeout'),
    drainMilliseconds: timeOf(args, 'drain-timeout'),
    log: logOf(args),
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
