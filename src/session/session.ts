/** One user's conversation with the engine: parses, describes and runs statements, one at a time. */
import type { ParameterBinding } from '../analyzer/environment.js';
import type { CommandContext, Outcome } from '../commands/context.js';
import { releasing } from '../engine/batch-stream.js';
import { neverAborted } from '../engine/cancellation.js';
import type { BatchStream, EmbeddedEngine } from '../engine/engine.js';
import { errors, type Notice, SqlError } from '../errors/index.js';
import { type ParsedStatement, parseStatements } from '../parser/index.js';
import type { ResultColumn } from '../plan/typed/plan.js';
import type { Statement } from '../plan/unresolved/statement.js';
import { type DataType, STRING } from '../types/data-type.js';
import type { TypedValue } from '../types/value.js';
import { SessionCatalog } from './catalog/index.js';
import { Engines } from './engines.js';
import type { QueryRecord } from './history/query-record.js';
import type { Runtime } from './runtime.js';
import { Settings } from './settings/settings.js';
import { StatementCache } from './statement-cache.js';
import type { Parameters } from './statement-environment.js';
import { findCommand, StatementRun } from './statement-run.js';
import { TransactionBlock } from './transaction.js';
import { Variables } from './variables.js';

export type { ParsedStatement } from '../parser/index.js';

export interface SessionOptions {
  readonly user: string;
  /** Set where the client logged in with a password. A session without one is trusted. */
  readonly userId?: number;
  /** The name that the client connects with, which chooses the dialect and the first database. */
  readonly database: string;
  /** What the session starts with, and what RESET goes back to. */
  readonly settings?: Readonly<Record<string, string>>;
  readonly onNotice?: (notice: Notice) => void;
  /** Called for the settings that PostgreSQL reports to clients. */
  readonly onSettingChange?: (name: string, value: string) => void;
  /** Another session has called `pg_cancel_backend` on this one. */
  readonly onCancel?: () => void;
  /** Another session has called `pg_terminate_backend` on this one. */
  readonly onTerminate?: () => void;
}

export interface ExecuteOptions {
  /** `$1` and the first `?` are the first. */
  readonly parameters?: readonly TypedValue[];
  readonly namedParameters?: ReadonlyMap<string, TypedValue>;
  /** Its reason, where that is a SqlError, is what the statement fails with. */
  readonly signal?: AbortSignal;
}

export interface Description {
  readonly parameterTypes: readonly DataType[];
  /** Left out for a statement that gives no rows. */
  readonly columns?: readonly ResultColumn[];
  /**
   * Set where the statement could not be described without the values of some parameters, as in `IDENTIFIER($1)`.
   * Nothing is then known but the types of those.
   */
  readonly awaiting?: { readonly error: SqlError; readonly indexes: readonly number[] };
}

/** What a caller needs of a parsed statement in order to run it. */
export type Runnable = Pick<ParsedStatement, 'statement'> & Partial<ParsedStatement>;

/** They may come between BEGIN and SET TRANSACTION. */
const SETTING_STATEMENTS = new Set<Statement['kind']>([
  'set',
  'reset',
  'show-setting',
  'list-settings',
  'set-time-zone',
]);

/**
 * Every method fails with a SqlError, after which the caller calls `fail`. A statement opens an implicit transaction where
 * none is open, and `sync` commits that.
 */
export class Session {
  readonly user: string;
  readonly userId: number | undefined;
  readonly connectionDatabase: string;
  readonly engine: EmbeddedEngine;
  readonly engines: Engines;
  readonly settings: Settings;
  readonly catalog: SessionCatalog;
  readonly transaction: TransactionBlock;
  readonly variables = new Variables();
  readonly cache = new StatementCache();
  readonly notify: (notice: Notice) => void;
  /** The statement that was last started or read from. */
  lastQuery: QueryRecord | undefined;
  readonly #streams = new Set<BatchStream>();
  #closed = false;

  /** Sessions are made by `Runtime.openSession`. */
  constructor(
    readonly runtime: Runtime,
    readonly processId: number,
    readonly options: SessionOptions,
  ) {
    this.user = options.user;
    this.userId = options.userId;
    this.connectionDatabase = options.database;
    this.notify = (notice) => options.onNotice?.(notice);
    this.engine = runtime.engine.notifying(this.notify);
    this.engines = new Engines(this);
    this.settings = new Settings({
      user: options.user,
      initial: options.settings ?? {},
      hasCluster: runtime.cluster !== undefined,
      onChange: options.onSettingChange,
    });
    this.catalog = new SessionCatalog(runtime, this.settings, options);
    this.transaction = new TransactionBlock(this.catalog, this.settings, this.notify);
  }

  /** No statements where the text is empty or only comments. */
  parse(text: string): Promise<readonly ParsedStatement[]> {
    const settings = this.settings.query;
    const parse = (): readonly ParsedStatement[] =>
      this.cache.statements(text, settings, () => parseStatements(text, settings));
    return this.#reporting(parse, (error) => this.#record(text).end(error));
  }

  /** A parameter's type is inferred where `types` has none for it. `values` are those that a description has awaited. */
  describe(
    parsed: Runnable,
    types: readonly (DataType | undefined)[] = [],
    signal?: AbortSignal,
    values: readonly (TypedValue | undefined)[] = [],
  ): Promise<Description> {
    const count = Math.max(parsed.parameterCount ?? 0, types.length);
    const declared = Array.from({ length: count }, (_, i) => values[i]?.type ?? types[i]);
    const missed = new Map<number, DataType>();
    const parameters = new Map<number, ParameterBinding>(
      declared.map((type, i) => [i + 1, values[i] ?? { type, onValueMissed: (used) => missed.set(i + 1, used) }]),
    );
    const filled = (inferred?: ReadonlyMap<number | string, DataType>): DataType[] =>
      declared.map((type, i) => type ?? inferred?.get(i + 1) ?? STRING);
    const describe = async (): Promise<Description> => {
      const run = await this.#begin(parameters, signal, parsed.statement);
      try {
        const { columns, parameterTypes } = await run.describe(parsed.statement);
        return { columns, parameterTypes: filled(parameterTypes) };
      } catch (error) {
        if (missed.size === 0 || !(error instanceof SqlError) || signal?.aborted) throw error;
        const indexes = [...missed.keys()].map((position) => position - 1);
        return { parameterTypes: filled(missed), awaiting: { error, indexes } };
      }
    };
    return this.#reporting(
      () => this.transaction.inspect(describe),
      (error) => this.#record(textOf(parsed)).end(error),
    );
  }

  /** Any number of results may be open at a time. Each keeps its snapshot until it ends or is closed. */
  execute(parsed: Runnable, options: ExecuteOptions = {}): Promise<Outcome> {
    const record = this.#record(textOf(parsed));
    const execute = async (): Promise<Outcome> => {
      const run = await this.#begin(parametersOf(options), options.signal, parsed.statement);
      run.record = record;
      const outcome = await run.run(parsed.statement);
      if (outcome.kind === 'rows') return { ...outcome, batches: this.#track(outcome.batches, record, options.signal) };
      record.rows = outcome.count ?? 0;
      record.end();
      return outcome;
    };
    return this.#reporting(execute, (error) => record.end(error));
  }

  /** Runs code of the caller's as one statement. */
  perform<T>(options: ExecuteOptions, work: (context: CommandContext) => T | Promise<T>): Promise<T> {
    return this.#reporting(async () => work(await this.#begin(parametersOf(options), options.signal)));
  }

  /** Lists work that `execute` does not run in the history, under the text. `rowsOf` counts the rows that it gave or wrote. */
  recording<T>(text: string, work: () => Promise<T>, rowsOf?: (result: T) => number): Promise<T> {
    const record = this.#record(text);
    const recorded = async (): Promise<T> => {
      const result = await work();
      record.rows = rowsOf?.(result) ?? 0;
      record.end();
      return result;
    };
    return this.#reporting(recorded, (error) => record.end(error));
  }

  /** Commits the implicit transaction. A block stays open. */
  sync(): Promise<void> {
    const { lastQuery: record, transaction } = this;
    const commit = async (): Promise<void> => {
      const start = transaction.status === 'I' && this.catalog.hasChanges ? performance.now() : undefined;
      await transaction.sync();
      if (record && start !== undefined) record.commitMilliseconds ??= performance.now() - start;
    };
    return this.#reporting(commit, (error) => record?.noteCommitFailure(error));
  }

  /** Undoes the implicit transaction, or marks the block as failed. It may be called again. */
  fail(): Promise<void> {
    return this.#reporting(() => this.transaction.fail());
  }

  discard(what: 'all' | 'temp' | 'plans' | 'sequences'): Promise<void> {
    return this.perform({}, async () => {
      if (what === 'all' || what === 'plans') this.cache.clear();
      if (what === 'all' || what === 'temp') await this.catalog.dropTemporary();
      if (what !== 'all') return;
      this.settings.resetAll();
      this.variables.clear();
    });
  }

  /** What `set_config` does. It gives the new value. */
  setConfig(name: string | null, value: string | null, local: boolean | null): string {
    if (name === null) throw errors.settingNotFound('NULL');
    const { settings, transaction } = this;
    if (value === null) settings.reset(name, { local: local === true });
    else if (name.toLowerCase() === 'transaction_isolation') transaction.setIsolation(value);
    else settings.set(name, value, { local: local === true });
    return settings.get(name) ?? '';
  }

  /** The milliseconds that the session may now wait for its client, by its own setting and the server's. Zero is for ever. */
  get patience(): number {
    const setting = this.transaction.status === 'I' ? 'idle_session_timeout' : 'idle_in_transaction_session_timeout';
    const [own, imposed] = [this.settings.milliseconds(setting), this.runtime.idleMilliseconds];
    return own > 0 && imposed > 0 ? Math.min(own, imposed) : own + imposed;
  }

  /** Whether this session may stop another, and see its statement. */
  mayControl(other: Session): boolean {
    return this.catalog.rights.administrator || this.userId === other.userId;
  }

  /** Cancels another session's statement, or ends that session. Gives false where there is none with that id. */
  signalSession(processId: number, terminate: boolean): boolean {
    const target = this.runtime.sessions.get(processId);
    if (!target) {
      this.notify({ severity: 'WARNING', message: `No session has the id ${processId}.` });
      return false;
    }
    if (!this.mayControl(target)) throw errors.cannotSignalSession(processId);
    (terminate ? target.options.onTerminate : target.options.onCancel)?.();
    return true;
  }

  /** Closes the open results, undoes the open transaction and drops the temporary objects. No statement may be running. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    for (const stream of this.#streams) stream.close();
    try {
      await this.transaction.abort();
      this.catalog.close();
    } finally {
      this.runtime.forget(this);
    }
  }

  async #begin(parameters: Parameters, signal = neverAborted(), statement?: Statement): Promise<StatementRun> {
    if (this.#closed) throw errors.sessionClosed();
    signal.throwIfAborted();
    const controlsTransaction = statement && findCommand(statement)?.controlsTransaction;
    if (!controlsTransaction) this.transaction.requireUsable();
    this.transaction.enter();
    const run = new StatementRun(this, parameters, signal);
    if (controlsTransaction) return run;
    await this.catalog.beginStatement(run);
    if (!statement || !SETTING_STATEMENTS.has(statement.kind)) this.transaction.noteQuery();
    const { version } = this.catalog;
    if (this.settings.needsResolving(version)) {
      await this.settings.resolveCurrentDatabase(version, (name) => this.catalog.names.schemaName(name));
    }
    return run;
  }

  #record(text: string): QueryRecord {
    return (this.lastQuery = this.runtime.history.begin(this, text));
  }

  #track(batches: BatchStream, record: QueryRecord, startSignal: AbortSignal | undefined): BatchStream {
    const release = this.catalog.retain();
    let lastSignal = startSignal;
    const next: BatchStream['next'] = async (signal) => {
      this.lastQuery = record;
      lastSignal = signal;
      // A result that was closed under its reader must not look as if it had ended.
      if (this.#closed) throw errors.sessionClosed();
      const batch = await batches.next(signal);
      if (record.state === 'canceled') throw errors.canceledByUser();
      if (batch) record.noteRows(batch.rowCount);
      return batch;
    };
    const reported: BatchStream = {
      next: (signal) =>
        this.#reporting(
          () => next(signal),
          (error) => record.end(error),
        ),
      close: () => batches.close(),
    };
    const stream = releasing(reported, () => {
      this.#streams.delete(stream);
      release();
      record.end(lastSignal?.reason instanceof SqlError ? lastSignal.reason : undefined);
    });
    record.closeResult = () => stream.close();
    this.#streams.add(stream);
    return stream;
  }

  async #reporting<T>(work: () => T | Promise<T>, onFailure?: (error: SqlError) => void): Promise<T> {
    try {
      return await work();
    } catch (thrown) {
      const error = this.runtime.toSqlError(thrown);
      onFailure?.(error);
      throw error;
    }
  }
}

/** A statement that a DataFrame built has no text. */
function textOf({ text, statement }: Runnable): string {
  return text ?? `-- DataFrame ${statement.kind}`;
}

function parametersOf({ parameters = [], namedParameters }: ExecuteOptions): Parameters {
  const all = new Map<number | string, TypedValue>(namedParameters);
  parameters.forEach((each, i) => all.set(i + 1, each));
  return all;
}
