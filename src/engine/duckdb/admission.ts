/**
 * Bounds the calls that block in DuckDB. Each takes a thread of libuv's pool, which files, DNS and the metastore need too,
 * so some threads are always left free.
 */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';

const DEFAULT_POOL_SIZE = 4;

export class Admission {
  #free: number;
  readonly #waiting: { readonly start: () => void; readonly isAbandoned: () => boolean }[] = [];

  constructor(places: number) {
    this.#free = places;
  }

  /** Asked before a statement starts. One that has started is never refused its later calls. */
  requireRoom(): void {
    const limit = LIMITS.waitingQueries;
    if (this.#waiting.length < limit) return;
    if (this.#waiting.filter(({ isAbandoned }) => !isAbandoned()).length >= limit) throw errors.queueFull(limit);
  }

  /** Runs the work as soon as it has a place, in the order of arrival. */
  async run<T>(work: () => Promise<T>, isAbandoned = (): boolean => false): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((start) => this.#waiting.push({ start, isAbandoned }));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next.start();
      else this.#free++;
    }
  }
}

const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_POOL_SIZE;

/** There is one pool in a process, however many engines it opens. */
export const admission = new Admission(Math.max(1, Math.min(LIMITS.runningQueries, poolSize - 1)));
