/** Reads Spark Connect's connection string, `sc://host:port/;name=value;…`. */
import { errors } from '../../errors/index.js';

export interface ClusterAddress {
  /** `host:port`. Unlike the whole string, it holds no secret. */
  readonly endpoint: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly userId: string;
  readonly userAgent: string;
  /** Sent with every call: the token, and the parameters that Spark's clients leave to a proxy. */
  readonly headers: Readonly<Record<string, string>>;
  readonly messageBytes: number;
  /** Undefined where no pings are sent. */
  readonly keepAlive: { readonly interval: number; readonly timeout: number; readonly whileIdle: boolean } | undefined;
}

const DEFAULT_PORT = '15002';

/** `token` is used where the string has none. */
export function parseAddress(written: string, token?: string): ClusterAddress {
  const [, authority = '', list = ''] = /^sc:\/\/([^/;@?#\s]+)\/?(?:;(.*))?$/.exec(written) ?? [];
  const url = URL.canParse(`sc://${authority}`) ? new URL(`sc://${authority}`) : undefined;
  if (!url?.hostname) throw errors.badClusterAddress('it must have the form sc://host:port/;name=value');
  const parameters = new Parameters(list);
  if (parameters.take('session_id') !== undefined)
    throw errors.badClusterAddress('session_id is not taken, as Flintwire opens sessions with settings of its own');
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname);
  const bearer = parameters.take('token') ?? token;
  // As in Spark's own clients, a token never leaves this machine in the clear.
  const usesTls = parameters.flag('use_ssl', false) || (bearer !== undefined && !isLoopback);
  const keepAlive = {
    interval: parameters.count('grpc_keepalive_time_ms', 60_000),
    timeout: parameters.count('grpc_keepalive_timeout_ms', 20_000),
    whileIdle: parameters.flag('grpc_keepalive_without_calls', false),
  };
  return {
    endpoint: `${url.hostname}:${url.port || DEFAULT_PORT}`,
    isLoopback,
    usesTls,
    userId: parameters.take('user_id') ?? 'flintwire',
    userAgent: parameters.take('user_agent') ?? 'flintwire',
    messageBytes: parameters.count('grpc_max_message_size', 128 * 1024 * 1024),
    keepAlive: parameters.flag('grpc_keepalive_enabled', true) ? keepAlive : undefined,
    headers: asHeaders({ ...parameters.rest(), ...(bearer !== undefined && { authorization: `Bearer ${bearer}` }) }),
  };
}

function asHeaders(values: Readonly<Record<string, string>>): Readonly<Record<string, string>> {
  for (const [name, value] of Object.entries(values)) {
    if (!/^[\w.-]+$/.test(name) || name.endsWith('-bin') || !/^[ -~]*$/.test(value))
      throw errors.badClusterAddress('the token, and any parameter that becomes a header, must be printable ASCII');
  }
  return values;
}

class Parameters {
  readonly #values = new Map<string, string>();

  constructor(list: string) {
    for (const pair of list.split(';').filter(Boolean)) {
      const [, name, value = ''] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
      if (name === undefined) throw errors.badClusterAddress('each parameter must have the form name=value');
      try {
        this.#values.set(name, decodeURIComponent(value));
      } catch {
        throw errors.badClusterAddress(`a % in the value of ${name} must be written %25`);
      }
    }
  }

  take(name: string): string | undefined {
    const value = this.#values.get(name);
    this.#values.delete(name);
    return value;
  }

  flag(name: string, otherwise: boolean): boolean {
    const value = this.take(name)?.toLowerCase() ?? String(otherwise);
    if (value !== 'true' && value !== 'false') throw errors.badClusterAddress(`${name} must be true or false`);
    return value === 'true';
  }

  count(name: string, otherwise: number): number {
    const value = this.take(name) ?? String(otherwise);
    if (!/^[1-9]\d*$/.test(value) || Number(value) >= 2 ** 31)
      throw errors.badClusterAddress(`${name} must be a whole number from 1 to ${2 ** 31 - 1}`);
    return Number(value);
  }

  rest(): Record<string, string> {
    return Object.fromEntries(this.#values);
  }
}
