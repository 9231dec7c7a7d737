/** One statement's use of a connection: admission, interruption, and handing the connection back clean. */
import duckdb from '@duckdb/node-bindings';
import { errors, type Notice } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { isAbortable, untilAborted } from '../cancellation.js';
import type { HostRoutine, HostTable } from '../host.js';
import { admission } from './admission.js';
import type { Connection } from './connection.js';
import type { Instance, Tenant } from './instance.js';
import { startProfile } from './profile.js';
import type { Sql } from './sql.js';
import { translateError } from './translate-error.js';

/** DuckDB forgets an interrupt that comes just before a query starts, so it is repeated this often. */
const INTERRUPT_MILLISECONDS = 10;
/** A prepared statement holds on to its hash tables, and saves only a short query a noticeable part of its time. */
const BRIEF_MILLISECONDS = 15;

/** The signals of host tables' readers. Their queries skip admission, as the query that waits for them holds a place. */
const readerSignals = new WeakSet<AbortSignal>();

export class Execution implements Tenant {
  readonly tables: HostTable[] = [];
  readonly routines = new Map<number, HostRoutine>();
  readonly #instance: Instance;
  readonly #connection: Promise<Connection>;
  readonly #needsAdmission: boolean;
  readonly #startTime = performance.now();
  #handle: duckdb.Connection | undefined;
  #prepared: duckdb.PreparedStatement | undefined;
  #inFlight: Promise<unknown> | undefined;
  #ended: Promise<void> | undefined;
  #finished: AbortController | undefined;
  #readerFailure: Error | undefined;
  #endProfile: (() => Promise<string | undefined>) | undefined;

  constructor(
    instance: Instance,
    readonly statement: Sql,
    signal: AbortSignal,
    readonly notify: (notice: Notice) => void,
    private readonly onProfile?: (json: string) => void,
  ) {
    signal.throwIfAborted();
    this.#needsAdmission = !readerSignals.has(signal);
    if (this.#needsAdmission && isAbortable(signal)) admission.requireRoom();
    if (statement.text.length > LIMITS.engineSqlLength) {
      throw errors.limitExceeded('the size of a planned statement, in characters,', LIMITS.engineSqlLength);
    }
    for (const required of statement.traits.requires ?? []) {
      if (required.kind === 'table') this.tables.push(required);
      else if (required.kind === 'function') instance.register(required);
      else {
        this.routines.set(required.id, required);
        instance.prepareFor(required);
      }
    }
    this.#instance = instance;
    this.#connection = onProfile ? this.#acquireProfiling() : instance.acquire(this);
  }

  get finished(): AbortSignal {
    this.#finished ??= new AbortController();
    if (this.#ended) this.#finished.abort(errors.canceledByUser());
    readerSignals.add(this.#finished.signal);
    return this.#finished.signal;
  }

  /** From 0 to 1, where DuckDB can tell. */
  get progress(): number | undefined {
    if (!this.#handle || this.#ended) return undefined;
    const { percentage } = duckdb.query_progress(this.#handle);
    return percentage > 0 ? Math.min(percentage / 100, 1) : undefined;
  }

  readonly fail = (error: unknown): void => {
    if (error instanceof Error) this.#readerFailure ??= error;
  };

  /** The error that a host table's reader or a routine threw, which is then why the statement failed. */
  get readerFailure(): Error | undefined {
    return this.#readerFailure;
  }

  /** Makes one blocking call to DuckDB. */
  async call<T>(work: (connection: duckdb.Connection) => Promise<T>): Promise<T> {
    const { handle } = await this.#connection;
    this.#handle = handle;
    const admitted = async (): Promise<T> => {
      if (this.#ended) throw errors.canceledByUser();
      try {
        return await (this.#inFlight = work(handle));
      } catch (error) {
        throw this.#readerFailure ?? translateError(error, this.statement);
      } finally {
        this.#inFlight = undefined;
      }
    };
    return this.#needsAdmission ? admission.run(admitted, () => this.#ended !== undefined) : admitted();
  }

  async stream(): Promise<duckdb.Result> {
    const connection = await this.#connection;
    return this.call(() => connection.stream(this.statement));
  }

  /** Whether it has so far taken little enough time to be worth keeping prepared. */
  get isBrief(): boolean {
    return performance.now() - this.#startTime < BRIEF_MILLISECONDS;
  }

  /** The statement, prepared now or on an earlier run with this connection. */
  async prepare(): Promise<duckdb.PreparedStatement> {
    this.#prepared ??= (await this.#connection).take(this.statement);
    return (
      this.#prepared ??
      this.call(async (connection) => (this.#prepared = await duckdb.prepare(connection, this.statement.text)))
    );
  }

  /** Waits for a step of the statement. Its failure or an abort abandons the statement, which is not waited for. */
  async await<T>(step: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
    try {
      return await untilAborted(step, signal);
    } catch (error) {
      void this.abandon();
      throw error;
    }
  }

  /** For a statement that has run to its end. If it was prepared and brief, it stays prepared. */
  complete(): void {
    const keep = this.isBrief;
    this.#ended ??= this.#connection.then(async (connection) => {
      const profile = this.#endProfile && (await this.#endProfile());
      this.#release(connection, keep);
      if (profile) this.#report(profile);
    });
  }

  abandon(): Promise<void> {
    this.#ended ??= this.#connection.then(
      async (connection) => {
        await this.#stop(connection);
        await this.#endProfile?.();
        this.#release(connection, false);
      },
      () => undefined,
    );
    return this.#ended;
  }

  async #acquireProfiling(): Promise<Connection> {
    const connection = await this.#instance.acquire(this);
    this.#endProfile = await startProfile(connection, this.#instance.spillFolder);
    return connection;
  }

  /** The statement has succeeded and nobody waits for this, so a profile that cannot be read costs only the figures. */
  #report(profile: string): void {
    try {
      this.onProfile?.(profile);
    } catch {
      // The logical plan stays in its place.
    }
  }

  async #stop({ handle }: Connection): Promise<void> {
    this.#finished?.abort(errors.canceledByUser());
    duckdb.interrupt(handle);
    const timer = setInterval(() => duckdb.interrupt(handle), INTERRUPT_MILLISECONDS);
    await this.#inFlight?.catch(() => undefined);
    clearInterval(timer);
    // Starting a query ends the open one. That waits for its tasks, which may be waiting for a host function on this
    // thread, so it must not be left to a synchronous call.
    await duckdb.query(handle, 'SELECT 1').catch(() => undefined);
  }

  #release(connection: Connection, keep: boolean): void {
    this.#finished?.abort(errors.canceledByUser());
    if (this.#prepared && keep) connection.keep(this.statement, this.#prepared);
    else if (this.#prepared) duckdb.destroy_prepare_sync(this.#prepared);
    this.#instance.release(connection);
  }
}
