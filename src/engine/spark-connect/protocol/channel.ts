/** The gRPC connection to the cluster. It connects when it is first used, and again whenever it has been lost. */
import grpc from '@grpc/grpc-js';
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { untilAborted } from '../../cancellation.js';
import type { ClusterAddress } from '../address.js';
import {
  decodeMessage,
  encodeMessage,
  type ExecutePlanResponse,
  type Method,
  type RequestOf,
  type ResponseOf,
  RESPONSES,
} from './messages.js';

const { READY, TRANSIENT_FAILURE } = grpc.connectivityState;

/** The longest pause between attempts to connect. A statement waits for two, so it finds a cluster that is back. */
const RECONNECT_MILLISECONDS = 500;
/** What the server may send before it hears from us. HTTP/2's own 64 KB would give 6 MB/s over a round trip of 10 ms. */
const WINDOW_BYTES = 2 * 1024 * 1024;

export class Channel {
  readonly #client: grpc.Client;
  readonly #headers = new grpc.Metadata();

  /** `authorities` is PEM, and replaces the certificates that Node trusts. */
  constructor(
    readonly address: ClusterAddress,
    authorities: Buffer | undefined,
  ) {
    const { endpoint, usesTls, headers, messageBytes, keepAlive, isLoopback } = address;
    for (const [name, value] of Object.entries(headers)) this.#headers.set(name, value);
    const credentials = usesTls ? grpc.credentials.createSsl(authorities) : grpc.credentials.createInsecure();
    this.#client = new grpc.Client(`dns:${endpoint}`, credentials, {
      'grpc.max_receive_message_length': messageBytes,
      'grpc.max_send_message_length': messageBytes,
      'grpc.initial_reconnect_backoff_ms': RECONNECT_MILLISECONDS / 5,
      'grpc.max_reconnect_backoff_ms': RECONNECT_MILLISECONDS,
      'grpc.dns_min_time_between_resolutions_ms': RECONNECT_MILLISECONDS * 2,
      'grpc.service_config_disable_resolution': 1,
      'grpc.enable_http_proxy': isLoopback ? 0 : 1,
      'grpc-node.flow_control_window': WINDOW_BYTES,
      'grpc.use_local_subchannel_pool': 1,
      ...(keepAlive && {
        'grpc.keepalive_time_ms': keepAlive.interval,
        'grpc.keepalive_timeout_ms': keepAlive.timeout,
        'grpc.keepalive_permit_without_calls': Number(keepAlive.whileIdle),
      }),
    });
  }

  /** Waits for a connection. Gives false where the cluster refuses one: a call then fails at once, with the reason. */
  async connect(signal?: AbortSignal): Promise<boolean> {
    const channel = this.#client.getChannel();
    const start = Date.now();
    for (let state = channel.getConnectivityState(true); state !== READY; state = channel.getConnectivityState(true)) {
      const isRefused = state === TRANSIENT_FAILURE;
      const deadline = start + (isRefused ? RECONNECT_MILLISECONDS * 3 : LIMITS.clusterPatienceMilliseconds);
      const timedOut = new Promise((resolve) => channel.watchConnectivityState(state, deadline, resolve));
      if (!(await untilAborted(timedOut, signal))) continue;
      if (isRefused) return false;
      throw errors.clusterUnavailable(this.address.endpoint, 'it does not answer');
    }
    return true;
  }

  /** Fails with gRPC's own error. */
  async ask<M extends Method>(
    method: M,
    request: RequestOf<M>,
    { signal, milliseconds = Infinity }: { readonly signal?: AbortSignal; readonly milliseconds?: number },
  ): Promise<ResponseOf<M>> {
    await this.connect(signal);
    let call: grpc.ClientUnaryCall | undefined;
    const answer = new Promise<ResponseOf<M>>((resolve, reject) => {
      const settle: grpc.requestCallback<ResponseOf<M>> = (error, response) =>
        response ? resolve(response) : reject(error);
      const options = { deadline: Date.now() + milliseconds };
      call = this.#client.makeUnaryRequest(...codecOf(method), request, this.#headers, options, settle);
    });
    return untilAborted(answer, signal).finally(() => signal?.aborted && call?.cancel());
  }

  open<M extends 'ExecutePlan' | 'ReattachExecute'>(method: M, request: RequestOf<M>): Responses {
    return new Responses(this.#client.makeServerStreamRequest(...codecOf(method), request, this.#headers));
  }

  close(): void {
    this.#client.close();
  }
}

function codecOf<M extends Method>(
  method: M,
): [path: string, encode: (request: RequestOf<M>) => Buffer, decode: (bytes: Buffer) => ResponseOf<M>] {
  return [
    `/spark.connect.SparkConnectService/${method}`,
    (request) => encodeMessage(`${method}Request` as const, request),
    (bytes) => decodeMessage(RESPONSES[method], bytes),
  ];
}

/** The responses of one call. The server is held back while they are not taken. */
export class Responses {
  #failure: Error | undefined;
  #ended = false;
  /** Whether the server has sent anything, or ended the call. */
  hasAnswered = false;
  #wake: (() => void) | undefined;

  constructor(private readonly call: grpc.ClientReadableStream<ExecutePlanResponse>) {
    const notice = (): void => {
      this.hasAnswered = true;
      this.#wake?.();
    };
    call.on('readable', notice);
    call.on('error', (error) => (this.#failure = error));
    call.on('status', () => {
      this.#ended = true;
      notice();
    });
  }

  /** Undefined at the end. All that arrived before a failure is given first. */
  async next(): Promise<ExecutePlanResponse | undefined> {
    for (;;) {
      const response = this.call.read() as ExecutePlanResponse | null;
      if (response) return response;
      if (this.#failure) throw this.#failure;
      if (this.#ended) return undefined;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  cancel(): void {
    this.call.cancel();
  }
}
