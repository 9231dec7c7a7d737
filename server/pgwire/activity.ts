/** What a connection is working on, and the one way to stop it: for a cancel, a time-out or a client that has gone. */
import { setImmediate } from 'node:timers/promises';
import { errors, type SqlError } from '../../src/errors/index.js';

const TURN_MILLISECONDS = 5;

export class Activity {
  /** The text of the statement that runs, or that ran last. */
  text = '';
  /** When that began, in milliseconds since 1970. */
  startedAt: number | undefined;
  /** When it ended. */
  endedAt: number | undefined;
  busy = false;
  private stopping = new AbortController();
  private turnEndsAt = 0;

  constructor(private readonly closed: AbortSignal) {
    closed.addEventListener('abort', () => this.stop(closed.reason as SqlError));
  }

  /** A time-out of zero is none. */
  async perform<T>(text: string, timeout: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.closed.throwIfAborted();
    this.text = text;
    this.startedAt = Date.now();
    this.busy = true;
    const timer = timeout > 0 ? setTimeout(() => this.stop(errors.statementTimedOut()), timeout) : undefined;
    try {
      if (performance.now() >= this.turnEndsAt) await this.shareThread();
      this.stopping.signal.throwIfAborted();
      return await work(this.stopping.signal);
    } finally {
      clearTimeout(timer);
      this.busy = false;
      this.endedAt = Date.now();
    }
  }

  /** Until this is called, a stop that came too late for one step of a pipeline falls on the next. */
  endExchange(): void {
    if (this.stopping.signal.aborted) this.stopping = new AbortController();
  }

  /** Between statements it does nothing, as in PostgreSQL. */
  stop(reason: SqlError): void {
    if (this.busy) this.stopping.abort(reason);
  }

  /** A long pipeline of statements that never wait would otherwise keep every other client waiting. */
  private async shareThread(): Promise<void> {
    await setImmediate();
    this.turnEndsAt = performance.now() + TURN_MILLISECONDS;
  }
}
