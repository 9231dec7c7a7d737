/** A connection to another database for the length of one read or write: it obeys the statement's signal, and fails in our words. */
import { untilAborted } from '../../engine/cancellation.js';
import { errors, known, SqlError } from '../../errors/index.js';
import type { Cell, Dialect, Driver, RemoteColumn } from './dialect.js';
import type { JdbcOptions } from './options.js';

const NETWORK_REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens there.',
  ENOTFOUND: 'no host has that name.',
  EAI_AGAIN: 'its name cannot be looked up.',
  ETIMEDOUT: 'it does not answer.',
  ECONNRESET: 'the connection was cut.',
  EPIPE: 'the connection was cut.',
};
const CONNECTION_FAILURE = '08006';

async function loadDialect({ address }: JdbcOptions): Promise<Dialect> {
  return address.product === 'mysql'
    ? (await import('./mysql.js')).mysql
    : (await import('./postgresql.js')).postgresql;
}

export class Connection {
  /** What messages call it. */
  readonly server: string;
  #driver: Driver | undefined;

  private constructor(
    readonly dialect: Dialect,
    readonly options: JdbcOptions,
    private readonly signal: AbortSignal,
  ) {
    this.server = `${dialect.name} at ${options.address.host}:${options.address.port}`;
  }

  /** The caller closes it. */
  static async open(options: JdbcOptions, signal: AbortSignal): Promise<Connection> {
    const connection = new Connection(await loadDialect(options), options, signal);
    try {
      await connection.#connect(options.address.encryption !== 'disable');
      await connection.execute(...connection.dialect.setUp(options));
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  close(): void {
    this.#driver?.close();
  }

  async execute(...statements: readonly string[]): Promise<void> {
    for (const statement of statements) await this.#call((driver) => driver.execute(statement));
  }

  /** Runs the option `sessionInitStatement`, which Spark runs before reads only. */
  async initialize(): Promise<void> {
    if (this.options.initStatement) await this.execute(this.options.initStatement);
  }

  /** Those of the table or query that the options name. */
  columns(relation = this.options.relation): Promise<RemoteColumn[]> {
    return this.#call((driver) => driver.describe(`${this.options.prefix} SELECT * FROM ${relation}\nWHERE 1 = 0`));
  }

  /** The server sends rows only about as fast as they are taken. */
  async *rows(query: string): AsyncGenerator<readonly (readonly Cell[])[]> {
    const next = known(this.#driver).open(`${this.options.prefix} ${query}`, this.options.fetchRows);
    for (let rows = await this.#call(next); rows.length > 0; rows = await this.#call(next)) yield rows;
  }

  async #connect(encrypted: boolean): Promise<void> {
    const { address } = this.options;
    const driver = (this.#driver = this.dialect.connect(address, encrypted, this.options));
    try {
      await untilAborted(driver.ready, this.signal);
    } catch (error) {
      this.signal.throwIfAborted();
      driver.close();
      if (encrypted && address.encryption === 'prefer' && this.dialect.lacksTls(error)) return this.#connect(false);
      throw errors.jdbcConnectionFailed(this.server, this.#reason(error));
    }
  }

  async #call<T>(work: (driver: Driver) => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    const driver = known(this.#driver);
    const { timeoutSeconds } = this.options;
    const stop = new AbortController();
    const timeOut = (): void => stop.abort(errors.jdbcTimedOut(this.server, timeoutSeconds));
    const timer = timeoutSeconds > 0 ? setTimeout(timeOut, timeoutSeconds * 1000) : undefined;
    try {
      return await untilAborted(untilAborted(work(driver), stop.signal), this.signal);
    } catch (error) {
      if (this.signal.aborted || stop.signal.aborted) driver.cancel();
      else if (!(error instanceof SqlError))
        throw errors.jdbcStatementFailed(this.server, stateOf(error), this.#reason(error));
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** What a server says may repeat what it was sent. */
  #reason(error: unknown): string {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const { password } = this.options.address;
    return NETWORK_REASONS[code] ?? ((password ? message.replaceAll(password, '*********') : message) || code);
  }
}

/** `mysql2` has it in `sqlState`, and `pg` in `code`. The other server's internal errors must not pass for ours. */
function stateOf(error: unknown): string {
  const { sqlState, code } = error as { sqlState?: string; code?: string };
  const state = sqlState ?? code ?? '';
  if (!/^[\dFHPX][\dA-Z]{4}$/.test(state)) return CONNECTION_FAILURE;
  return state.startsWith('XX') ? '58000' : state;
}

export async function withConnection<T>(
  options: JdbcOptions,
  signal: AbortSignal,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await Connection.open(options, signal);
  try {
    return await work(connection);
  } finally {
    connection.close();
  }
}
