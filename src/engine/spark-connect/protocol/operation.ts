/**
 * One execution of a plan on the cluster. It outlives any one call: the server ends a call every two minutes, and the network
 * may end one at any time, so we attach again after the last response that we have. Only Spark's mark of completion ends it.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { errors, known } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { untilAborted } from '../../cancellation.js';
import type { Responses } from './channel.js';
import { isBrokenConnection, isOperationUnknown, isSessionLost, translateFailure } from './failure.js';
import { type ExecutePlanResponse, INTERRUPT_BY_OPERATION, type RemotePlan, type RequestOf } from './messages.js';
import type { Conf, Lease, Sessions } from './sessions.js';

/** Small, as gRPC reads sixteen responses ahead, and the server can repeat only its last 10 MB. */
const CHUNK_BYTES = 256 * 1024;
const OPTIONS = [{ reattach: { allowed: true } }, { chunking: { allowed: true, bytes: CHUNK_BYTES } }];
const RETRY_MILLISECONDS = 100;
/** How often a plan is sent to a server that turns out not to have it. */
const ATTEMPTS = 3;

export class Operation {
  readonly #id = randomUUID();
  readonly #stopping = new AbortController();
  #lease: Lease | undefined;
  #responses: Responses | undefined;
  #attempts = 0;
  #isConnected = false;
  /** Whether the plan may have reached the server. */
  #sent = false;
  #lastResponseId: string | undefined;
  /** Whether the server has said that the operation is over, well or badly. */
  #ended = false;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly sessions: Sessions,
    private readonly conf: Conf,
    private readonly plan: RemotePlan,
  ) {}

  /** Undefined after the last. One call at a time. It closes the operation at the end, on an error and on an abort. */
  async next(signal?: AbortSignal): Promise<ExecutePlanResponse | undefined> {
    if (this.#ended) return undefined;
    try {
      const response = await untilAborted(this.#receive(), signal);
      this.#lastResponseId = response.responseId;
      this.#ended = response.complete !== undefined;
      if (this.#ended) void this.close();
      return response;
    } catch (error) {
      void this.close();
      throw translateFailure(error, this.sessions.channel.address.endpoint);
    }
  }

  /** Stops the job if it still runs, and frees what the server keeps. It never fails, and need not be awaited. */
  close(): Promise<void> {
    this.#stopping.abort(errors.canceledByUser());
    return (this.#closing ??= this.#stop()
      .catch(() => undefined)
      .finally(() => {
        this.#responses?.cancel();
        this.#lease?.release();
      }));
  }

  async #receive(): Promise<ExecutePlanResponse> {
    const { signal } = this.#stopping;
    let brokenSince: number | undefined;
    for (;;) {
      signal.throwIfAborted();
      try {
        this.#responses ??= await this.#attach();
        const response = await this.#responses.next();
        if (response) return response;
        this.#responses = brokenSince = undefined;
      } catch (error) {
        this.#responses = undefined;
        if (this.#startsOver(error)) continue;
        brokenSince ??= Date.now();
        const isDown = !this.#isConnected && this.#lastResponseId === undefined;
        const isHopeless = isDown || !this.#sent || Date.now() - brokenSince > LIMITS.clusterPatienceMilliseconds;
        if (!isBrokenConnection(error) || isHopeless) throw error;
        await sleep(RETRY_MILLISECONDS);
      }
    }
  }

  async #attach(): Promise<Responses> {
    const { channel } = this.sessions;
    const { signal } = this.#stopping;
    this.#lease ??= await this.sessions.lease(this.conf, signal);
    this.#isConnected = await channel.connect(signal);
    signal.throwIfAborted();
    if (this.#sent) return channel.open('ReattachExecute', { ...this.#head, lastResponseId: this.#lastResponseId });
    this.#sent = this.#isConnected;
    return channel.open('ExecutePlan', { ...this.#head, plan: this.plan, options: OPTIONS });
  }

  /** A plan that the server does not have may be sent again, but never once part of its result has been passed on. */
  #startsOver(error: unknown): boolean {
    if (isSessionLost(error)) {
      this.#lease?.discard();
      this.#lease?.release();
      this.#lease = undefined;
    } else if (!isOperationUnknown(error)) return false;
    this.#sent = false;
    return this.#lastResponseId === undefined && ++this.#attempts < ATTEMPTS;
  }

  get #head(): Omit<RequestOf<'ReleaseExecute'>, 'all'> {
    return { ...known(this.#lease).head, operationId: this.#id };
  }

  async #stop(): Promise<void> {
    if (!this.#sent) return;
    const head = this.#head;
    const { channel } = this.sessions;
    const signal = AbortSignal.timeout(LIMITS.clusterPatienceMilliseconds);
    // An interruption can overtake its plan, and then finds nothing. So it is repeated until the plan is known to be there.
    let hasArrived = this.#lastResponseId !== undefined || !this.#responses;
    for (let isStopped = this.#ended; !isStopped; hasArrived ||= this.#responses?.hasAnswered ?? true) {
      const request = { ...head, by: INTERRUPT_BY_OPERATION };
      const answer = await channel.ask('Interrupt', request, { signal }).catch((error: unknown) => {
        if (!isBrokenConnection(error)) throw error;
      });
      isStopped = answer !== undefined && (hasArrived || answer.operationIds.length > 0);
      if (!isStopped) await sleep(RETRY_MILLISECONDS, undefined, { signal });
    }
    await channel.ask('ReleaseExecute', { ...head, all: {} }, { signal });
  }
}
