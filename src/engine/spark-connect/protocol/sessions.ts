/**
 * Our sessions on the cluster. Spark takes settings only from a session, so there is one for each set of settings. It never
 * changes and holds no object, which lets all our connections share it, and lets a lost one be replaced unnoticed.
 */
import { randomUUID } from 'node:crypto';
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { untilAborted } from '../../cancellation.js';
import type { Channel } from './channel.js';
import { pairsOf, type SessionHead } from './messages.js';

export type Conf = Readonly<Record<string, string>>;

export interface Lease {
  readonly head: SessionHead;
  /** Says that the server no longer has the session. */
  discard(): void;
  release(): void;
}

interface Kept {
  readonly head: Promise<SessionHead>;
  users: number;
}

const FAREWELL_MILLISECONDS = 2000;

export class Sessions {
  /** The one that was used last comes last. */
  readonly #kept = new Map<string, Kept>();
  /** They take no more statements, and end with the last that they have. */
  readonly #retired = new Set<Kept>();

  constructor(readonly channel: Channel) {}

  async lease(conf: Conf, signal: AbortSignal): Promise<Lease> {
    const key = JSON.stringify(Object.entries(conf).sort(([a], [b]) => (a < b ? -1 : 1)));
    const kept = this.#kept.get(key) ?? this.#open(key, conf);
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    kept.users++;
    const release = (): void => {
      kept.users--;
      this.#retire(this.#kept.size - LIMITS.clusterSessions);
    };
    try {
      return { head: await untilAborted(kept.head, signal), discard: () => this.#forget(key, kept), release };
    } catch (error) {
      release();
      throw error;
    }
  }

  retireAll(): void {
    this.#retire(this.#kept.size);
  }

  /** Ending a session also stops whatever still runs in it. */
  async close(): Promise<void> {
    await Promise.all([...this.#kept.values(), ...this.#retired].map((kept) => this.#end(kept)));
  }

  #open(key: string, conf: Conf): Kept {
    const kept = { head: this.#configure(conf), users: 0 };
    kept.head.catch(() => this.#forget(key, kept));
    return kept;
  }

  async #configure(conf: Conf): Promise<SessionHead> {
    const { userId, userAgent, endpoint } = this.channel.address;
    const head = { sessionId: randomUUID(), user: { id: userId }, client: userAgent };
    const request = { ...head, operation: { set: { pairs: pairsOf(conf) } } };
    const milliseconds = LIMITS.clusterSessionMilliseconds;
    const { serverSessionId } = await this.channel.ask('Config', request, { milliseconds });
    if (!serverSessionId) throw errors.clusterTooOld(endpoint);
    return { ...head, serverSessionId };
  }

  #forget(key: string, kept: Kept): void {
    if (this.#kept.get(key) === kept) this.#kept.delete(key);
  }

  /** Retires so many of those that were used longest ago. */
  #retire(count: number): void {
    for (const [key, kept] of [...this.#kept].slice(0, Math.max(count, 0))) {
      this.#kept.delete(key);
      this.#retired.add(kept);
    }
    for (const kept of this.#retired) if (kept.users === 0) void this.#end(kept);
  }

  /** A session that cannot be reached expires on the server. */
  async #end(kept: Kept): Promise<void> {
    this.#retired.delete(kept);
    const signal = AbortSignal.timeout(FAREWELL_MILLISECONDS);
    await untilAborted(kept.head, signal)
      .then((head) => this.channel.ask('ReleaseSession', head, { signal }))
      .catch(() => undefined);
  }
}
