/** A Spark cluster, reached over Spark Connect. Nothing is sent until it is first used, so it need not be up at the start. */
import { known } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../types/query-settings.js';
import type { Row } from '../../types/value.js';
import { collectRows } from '../batch-stream.js';
import type { ClusterAddress } from './address.js';
import { SparkEngine, type SparkHost } from './engine.js';
import { Channel } from './protocol/channel.js';
import { isBrokenConnection, isSessionLost, translateFailure } from './protocol/failure.js';
import type { RemotePlan, RequestOf, ResponseOf } from './protocol/messages.js';
import { Operation } from './protocol/operation.js';
import { type Conf, Sessions } from './protocol/sessions.js';
import { type ClusterFields, fieldsFrom } from './remote-types.js';
import { Result } from './result.js';
import { sessionConf } from './session-conf.js';
import type { SparkSql } from './spark-sql.js';

export type { ClusterFields } from './remote-types.js';

export interface ClusterOptions {
  readonly address: ClusterAddress;
  /** What our users call the cluster's own catalog. */
  readonly catalogName: string;
  /** The certificates, in PEM, that may vouch for the cluster in place of those that Node trusts. */
  readonly authorities?: Buffer;
}

/** What it takes to read the cluster's own catalog. Both methods fail with a SqlError, or with the signal's reason. */
export interface Cluster {
  readonly catalogName: string;
  /** For a result that is known to be small. */
  rows(query: SparkSql, signal: AbortSignal): Promise<Row[]>;
  /** It runs no job. */
  fields(query: SparkSql, signal: AbortSignal): Promise<ClusterFields>;
  /** A session on the cluster keeps each table's columns and files for good. After this, statements get new sessions. */
  forgetTables(): void;
}

type Question = Pick<RequestOf<'AnalyzePlan'>, 'schema' | 'explain'>;

const DEFAULT_CONF = sessionConf(DEFAULT_QUERY_SETTINGS);

export class SparkCluster implements Cluster {
  readonly catalogName: string;
  readonly #sessions: Sessions;

  constructor({ address, authorities, catalogName }: ClusterOptions) {
    this.catalogName = catalogName;
    this.#sessions = new Sessions(new Channel(address, authorities));
  }

  rows({ text }: SparkSql, signal: AbortSignal): Promise<Row[]> {
    return collectRows(this.execute({ root: { sql: { text } } }, DEFAULT_CONF), signal);
  }

  async fields({ text }: SparkSql, signal: AbortSignal): Promise<ClusterFields> {
    const { schema } = await this.analyze({ schema: { plan: { root: { sql: { text } } } } }, DEFAULT_CONF, signal);
    return fieldsFrom(known(schema, 'a schema').type);
  }

  forgetTables(): void {
    this.#sessions.retireAll();
  }

  engineFor(host: SparkHost): SparkEngine {
    return new SparkEngine(this, host);
  }

  /** The plan is sent when the result is first read. */
  execute(plan: RemotePlan, conf: Conf, types?: readonly DataType[], explain?: (error: unknown) => unknown): Result {
    return new Result(new Operation(this.#sessions, conf, plan), types, explain);
  }

  /** It changes nothing, so it is asked once more where the session or the connection turns out to be gone. */
  async analyze(question: Question, conf: Conf, signal: AbortSignal): Promise<ResponseOf<'AnalyzePlan'>> {
    const { channel } = this.#sessions;
    const ask = async (isLast: boolean): Promise<ResponseOf<'AnalyzePlan'>> => {
      const lease = await this.#sessions.lease(conf, signal);
      try {
        return await channel.ask('AnalyzePlan', { ...lease.head, ...question }, { signal });
      } catch (error) {
        if (isSessionLost(error)) lease.discard();
        if (isLast || !(isSessionLost(error) || isBrokenConnection(error))) throw error;
        return await ask(true);
      } finally {
        lease.release();
      }
    };
    return ask(false).catch((error: unknown) => {
      throw translateFailure(error, channel.address.endpoint);
    });
  }

  async close(): Promise<void> {
    await this.#sessions.close();
    this.#sessions.channel.close();
  }
}
