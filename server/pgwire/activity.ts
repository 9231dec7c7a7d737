/** What a connection is working on, and the one way to stop it: for a cancel, a time-out or a client that has gone. */
import { errors, type SqlError } from '../../src/errors/index.js';

export class Activity {
  /** The text of the statement that runs, or that ran last. */
  text = '';
  /** When that began, in milliseconds since 1970. */
  startedAt: number | undefined;
  private current: AbortController | undefined;

  constructor(private readonly closed: AbortSignal) {
    closed.addEventListener('abort', () => this.current?.abort(closed.reason));
  }

  get busy(): boolean {
    return this.current !== undefined;
  }

  /** A time-out of zero is none. */
  async perform<T>(text: string, timeout: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.closed.throwIfAborted();
    this.text = text;
    this.startedAt = Date.now();
    this.current = new AbortController();
    const timer = timeout > 0 ? setTimeout(() => this.stop(errors.statementTimedOut()), timeout) : undefined;
    try {
      return await work(this.current.signal);
    } finally {
      clearTimeout(timer);
      this.current = undefined;
    }
  }

  /** Between statements it does nothing, as in PostgreSQL. */
  stop(reason: SqlError): void {
    this.current?.abort(reason);
  }
}
