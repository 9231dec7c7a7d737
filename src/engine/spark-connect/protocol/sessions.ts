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
  readonly generation: number;
  users: number;
}

const FAREWELL_MILLISECONDS = 2000;

export class Sessions {
  /** The one that was used last comes last. */
  readonly #kept = new Map<string, Kept>();
  #generation = 0;

  constructor(readonly channel: Channel) {}

  async lease(conf: Conf, signal: AbortSignal): Promise<Lease> {
    const key = JSON.stringify([this.#generation, Object.entries(conf).sort(([a], [b]) => (a < b ? -1 : 1))]);
    const kept = this.#kept.get(key) ?? this.#open(key, conf);
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    kept.users++;
    const release = (): void => {
      kept.users--;
      void this.#trim(LIMITS.clusterSessions);
    };
    try {
      return { head: await untilAborted(kept.head, signal), discard: () => this.#forget(key, kept), release };
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Later leases are of new sessions. Each of the present ones ends once it is idle. */
  renew(): void {
    this.#generation++;
  }

  close(): Promise<void> {
    return this.#trim(0);
  }

  #open(key: string, conf: Conf): Kept {
    const kept = { head: this.#configure(conf), generation: this.#generation, users: 0 };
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

  /** Ends the idle sessions beyond that many, and those since renewed. One that cannot be reached expires on the server. */
  async #trim(most: number): Promise<void> {
    const excess = [...this.#kept]
      .filter(([, { users }]) => users === 0)
      .filter(([, { generation }], i) => i < this.#kept.size - most || generation < this.#generation);
    const signal = excess.length > 0 ? AbortSignal.timeout(FAREWELL_MILLISECONDS) : undefined;
    const end = async ([key, kept]: readonly [string, Kept]): Promise<void> => {
      this.#forget(key, kept);
      await this.channel.ask('ReleaseSession', await untilAborted(kept.head, signal), { signal });
    };
    await Promise.allSettled(excess.map(end));
  }
}
