/** Answers the queries of `pg_catalog` and `information_schema` with an embedded PostgreSQL. docs/introspection.md says how. */
import { errors, known } from '../../src/errors/index.js';
import { surveyCluster } from '../../src/session/cluster-catalog/survey.js';
import type { Runtime } from '../../src/session/runtime.js';
import type { Format } from '../pgwire/codec/frontend.js';
import type { Connection } from '../pgwire/connection.js';
import type { Result, Statement } from '../pgwire/statement.js';
import { callerState } from './caller.js';
import { interestOf } from './cluster-interest.js';
import { Image } from './embedded/image.js';
import { Pool } from './embedded/pool.js';
import type { Call, Response } from './embedded/protocol.js';
import { listCatalog } from './mirror/snapshot.js';
import { actOn, errorOf } from './reports.js';
import { type Encoded, ResultRows } from './result-rows.js';
import type { CatalogQuery } from './routing/find-queries.js';
import { wantedBy } from './wanted.js';

export { type CatalogQuery, findCatalogQueries } from './routing/find-queries.js';

/** Leaves the first statements after a start the machine to themselves. */
const BUILD_DELAY_MILLISECONDS = 2000;

type Encodings = readonly (readonly Format[])[];

/** A cursor, COPY or EXECUTE names its formats only as it reads the rows, so its query is run once for each. */
const EITHER_FORMAT: Encodings = [['text'], ['binary']];

export class Introspection {
  private readonly image: Image;
  private readonly pool: Pool;
  /** Mirroring a cluster's thousands of tables takes seconds, which a query about ours alone must not wait for. */
  private readonly clusterPool: Pool;
  private readonly building: NodeJS.Timeout;

  constructor(
    { dataDir, log }: Runtime,
    private readonly connections: ReadonlyMap<number, Connection>,
  ) {
    this.image = new Image(dataDir, log);
    this.pool = new Pool(this.image, log);
    this.clusterPool = new Pool(this.image, log);
    // A failure is in the log, and the first catalog query tries again.
    const build = (): void => void (this.image.isCached || this.image.load().catch(() => undefined));
    this.building = setTimeout(build, BUILD_DELAY_MILLISECONDS).unref();
  }

  /** `nested` is whether another statement reads its rows. */
  statement(connection: Connection, query: CatalogQuery, nested: boolean): Statement {
    const { text } = query;
    return {
      run: (signal) => this.run(connection, query, { text }, nested ? EITHER_FORMAT : [['text']], signal),
      prepare: async (declared, signal) => {
        const describe = { text, parameterOids: declared, describeOnly: true };
        const { parameterOids, columns } = known((await this.send(connection, query, [describe], signal))[0]);
        return {
          parameterOids,
          columns,
          bind: (args, formats) => {
            connection.session.transaction.requireUsable();
            const call = { text, parameterOids, args };
            return (running) => this.run(connection, query, call, formats ? [formats] : EITHER_FORMAT, running);
          },
        };
      },
    };
  }

  close(): void {
    clearTimeout(this.building);
    this.pool.close();
    this.clusterPool.close();
    this.image.close();
  }

  private async run(
    connection: Connection,
    query: CatalogQuery,
    call: Call,
    encodings: Encodings,
    signal: AbortSignal,
  ): Promise<Result> {
    const calls = encodings.map((formats) => ({ ...call, formats }));
    const send = (): Promise<Response[]> => this.send(connection, query, calls, signal);
    const responses = await connection.session.recording(query.text, send, ([first]) => first?.rows.length ?? 0);
    const { columns, rows, notices } = known(responses[0]);
    for (const notice of notices) actOn(notice, connection.session);
    signal.throwIfAborted();
    const encoded = responses.map(({ error, rows: own }, i): Encoded => {
      const usable = own.length === rows.length ? own : errors.unsupported('A binary form of rows that vary by chance');
      return { formats: known(encodings[i]), rows: error ? errorOf(error, query) : usable };
    });
    const result = new ResultRows(rows.length, columns.length, encoded);
    return { kind: 'rows', columns, rows: result, tag: (count) => `SELECT ${count}` };
  }

  /** Runs the calls on what the caller sees. It throws the error of the first. */
  private send(connection: Connection, query: CatalogQuery, calls: Call[], signal: AbortSignal): Promise<Response[]> {
    const { session } = connection;
    const { references } = query;
    return session.perform({ signal }, async () => {
      const [args, path] = [calls[0]?.args ?? [], session.settings.searchPath];
      const listing = await listCatalog(session, wantedBy(references, args, path), async (isOurs) => {
        const { cluster } = session.runtime.tables;
        if (!cluster) return { databases: [] };
        const interest = interestOf(references, calls[0]?.describeOnly ? undefined : args, path, cluster, isOurs);
        const survey = await surveyCluster(cluster, session.catalog.rights, interest, signal);
        if (survey.warning && !calls[0]?.describeOnly) session.notify({ severity: 'NOTICE', message: survey.warning });
        return survey;
      });
      const connections = [...this.connections.values()];
      const caller = await callerState({ connection, connections, listing }, references.names);
      const pool = listing.hasClusterTables ? this.clusterPool : this.pool;
      const responses = await pool.run({ snapshot: listing.snapshot, caller, calls }, signal);
      const { error } = known(responses[0]);
      if (error) throw errorOf(error, query);
      return responses;
    });
  }
}
