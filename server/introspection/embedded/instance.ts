/** One running PostgreSQL with its mirror. It runs one catalog query at a time, each in a transaction that is rolled back. */
import { errors, known, type SqlError } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import { Mirror, type Snapshot } from '../mirror/mirror.js';
import { Child } from './child.js';
import type { Image } from './image.js';
import { type Call, callWithJson, decodeResponse, encodeCalls, type Response } from './protocol.js';

export interface Job {
  readonly snapshot: Snapshot;
  /** What `pg_flintwire_enter` takes. */
  readonly caller: object;
  readonly calls: readonly Call[];
}

/** A query that has run this long no longer keeps others waiting. */
const SLOW_MILLISECONDS = 500;
/** How long a cancelled query may take to end by itself, which saves a restart. */
const GRACE_MILLISECONDS = 200;
/** The SQLSTATE for a setting that we take and PostgreSQL does not, such as a zone whose offset has seconds. */
const INVALID_SETTING = '22023';

export class Instance {
  /** Whether the query that it runs is a slow one. */
  slow = false;
  private readonly child: Child;
  private readonly mirror = new Mirror();
  private started = false;

  constructor(
    private readonly image: Image,
    log: (message: string) => void,
    private readonly onSlow: () => void,
  ) {
    this.child = new Child(log);
  }

  get alive(): boolean {
    return this.child.alive;
  }

  /** Gives a response for each call. Starting and mirroring go on after an abort, since the next query needs them too. */
  async run(job: Job, signal: AbortSignal): Promise<Response[]> {
    try {
      if (!this.started) await this.child.request({ kind: 'start', image: await this.image.load() });
      this.started = true;
      const changes = this.mirror.changeTo(job.snapshot);
      if (changes.length > 0) requireSuccess(await this.exchange(changes));
    } catch (error) {
      throw this.child.stop(error as Error);
    }
    signal.throwIfAborted();
    return this.watched(signal, () => this.query(job));
  }

  stop(): void {
    this.child.stop(errors.shuttingDown());
  }

  /** If entering fails, so does the transaction, and the caller's text never runs as the mirror's owner. */
  private async query({ caller, calls }: Job): Promise<Response[]> {
    const enter = [{ text: 'BEGIN READ ONLY' }, callWithJson('SELECT pg_flintwire_enter($1)', JSON.stringify(caller))];
    const responses = await this.exchange([enter, ...calls.map((call) => [call]), [{ text: 'ROLLBACK' }]]);
    const [entered, rolledBack] = [known(responses.shift()), known(responses.pop())];
    if (entered.error?.C === INVALID_SETTING) throw errors.catalogQueryFailed(INVALID_SETTING, entered.error.M ?? '');
    requireSuccess([entered, rolledBack]);
    return responses;
  }

  /** PGlite goes on after it overflows its stack or aborts, with the statement unanswered and its own state in doubt. */
  private async exchange(runs: readonly (readonly Call[])[]): Promise<Response[]> {
    const replies = await this.child.request({ kind: 'exchange', messages: runs.map(encodeCalls) });
    return runs.map((calls, i) => {
      const response = decodeResponse(known(replies[i]));
      const { error, described, completed } = response;
      const answered = described === calls.length && completed === calls.filter((call) => !call.describeOnly).length;
      if (error ? error.V !== 'ERROR' : !answered) throw this.child.stop(errors.catalogUnavailable());
      return response;
    });
  }

  private async watched<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const limit = LIMITS.catalogQueryMilliseconds;
    const stopAfter = (milliseconds: number, reason: () => Error): NodeJS.Timeout =>
      setTimeout(() => this.child.stop(reason()), milliseconds);
    const timers = [
      stopAfter(limit, () => errors.catalogQueryTimedOut(limit / 1000)),
      setTimeout(() => {
        this.slow = true;
        this.onSlow();
      }, SLOW_MILLISECONDS),
    ];
    const onAbort = (): void => void timers.push(stopAfter(GRACE_MILLISECONDS, () => signal.reason as SqlError));
    signal.addEventListener('abort', onAbort);
    try {
      return await work();
    } finally {
      signal.removeEventListener('abort', onAbort);
      timers.forEach(clearTimeout);
      this.slow = false;
    }
  }
}

/** These statements are our own, so a failure is a bug. */
function requireSuccess(responses: readonly Response[]): void {
  const error = responses.find((response) => response.error)?.error;
  if (error) throw new Error(`The embedded PostgreSQL refused a statement: ${error.M}. ${error.D ?? ''}`);
}
