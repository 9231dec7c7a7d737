/** The Spark engine: runs one session's plans on the cluster. */
import { known } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { SourceContext } from '../../sources/format.js';
import type { SourceFile } from '../../sources/source.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { collectRows } from '../batch-stream.js';
import type { CompiledQuery, Engine, PhysicalOperator } from '../engine.js';
import type { SparkCluster } from './cluster.js';
import { type LocalParts, withoutLocalParts } from './local-parts.js';
import { measuredOperators, plannedOperators } from './physical-plan.js';
import { type Finish, type Printed, printPlan } from './print/index.js';
import { EXPLAIN_SIMPLE, pairsOf, type RemotePlan, WRITE_UNLESS_EXISTS } from './protocol/messages.js';
import type { Conf } from './protocol/sessions.js';
import type { Result } from './result.js';
import { sessionConf } from './session-conf.js';
import { integer, spark, word } from './spark-sql.js';
import { type TableWrite, writeTableFiles } from './table-write.js';

/** What the engine asks of the session that it works for. */
export interface SparkHost extends LocalParts {
  settings(): QuerySettings;
  /** The user's settings that only tune a cluster. */
  tuning(): Conf;
}

export interface ClusterWrite {
  /** It must not exist yet. */
  readonly folder: string;
  /** Gives the files' columns, and then those that name their folders. */
  readonly finish: Finish;
  readonly partitionBy: readonly string[];
  readonly options: Conf;
}

const numbered: Finish = (values) =>
  values.length > 0 ? values.map((value, i) => spark`${value} AS ${word(`o${i}`)}`) : [integer(0)];

export class SparkEngine implements Engine {
  #latest: WeakRef<Result> | undefined;

  constructor(
    private readonly cluster: SparkCluster,
    private readonly host: SparkHost,
  ) {}

  /** How far the latest statement has come, from 0 to 1, where that is known. */
  progress(): number | undefined {
    return this.#latest?.deref()?.progress;
  }

  compile(plan: Plan): CompiledQuery {
    const run = async (signal: AbortSignal): Promise<Result> => {
      const printed = await this.#print(plan, numbered, signal);
      return this.#execute({ root: printed.relation }, printed, plan).start(signal);
    };
    const explain = async (measure: boolean, signal: AbortSignal): Promise<PhysicalOperator> => {
      if (!measure) return this.#explain(plan, signal);
      const result = await run(signal);
      while (await result.next(signal));
      return measuredOperators(result.operators);
    };
    return { run, explain };
  }

  /** Like `writeFiles`, for a table of Parquet files. */
  writeTable(plan: Plan, write: TableWrite, context: SourceContext): Promise<SourceFile[]> {
    return writeTableFiles(this, plan, write, context);
  }

  /** Has the cluster write the plan's rows as Parquet, and gives its count of them. After a failure it has been stopped. */
  async write(
    plan: Plan,
    { folder, finish, partitionBy, options }: ClusterWrite,
    signal: AbortSignal,
  ): Promise<number> {
    const printed = await this.#print(plan, finish, signal);
    const input = {
      observe: { input: printed.relation, name: 'written', values: [{ sql: { text: 'count(1) AS n' } }] },
    };
    // The newer way of committing would leave the files of a task that failed halfway.
    const all = pairsOf({ ...options, 'mapreduce.fileoutputcommitter.algorithm.version': '1' });
    const write = {
      input,
      format: 'parquet',
      path: `file:${folder}`,
      mode: WRITE_UNLESS_EXISTS,
      partitionBy,
      options: all,
    };
    const result = this.#execute({ command: { write } }, printed);
    try {
      await collectRows(result, signal);
    } catch (error) {
      await result.stopped();
      throw error;
    }
    return known(result.observedCount, 'a count of the written rows');
  }

  async #explain(plan: Plan, signal: AbortSignal): Promise<PhysicalOperator> {
    const { relation, settings } = await this.#print(plan, numbered, signal);
    const question = { explain: { plan: { root: relation }, mode: EXPLAIN_SIMPLE } };
    const { explain } = await this.cluster.analyze(question, this.#conf(settings), signal);
    return plannedOperators(known(explain, 'a plan').text, plan);
  }

  async #print(plan: Plan, finish: Finish, signal: AbortSignal): Promise<Printed> {
    const settings = this.host.settings();
    return printPlan(await withoutLocalParts(plan, settings, this.host, signal), settings, finish);
  }

  #execute(remote: RemotePlan, { settings, explain }: Printed, plan?: Plan): Result {
    const result = this.cluster.execute(
      remote,
      this.#conf(settings),
      plan?.columns.map(({ type }) => type),
      explain,
    );
    this.#latest = new WeakRef(result);
    return result;
  }

  #conf(settings: QuerySettings): Conf {
    return { ...this.host.tuning(), ...sessionConf(settings) };
  }
}
