/** Chooses which engine runs each plan of a session, and carries rows between the two. */
import { batchesOf, collectRows } from '../engine/batch-stream.js';
import type { Batch } from '../engine/batch.js';
import { hostTable } from '../engine/duckdb/host-call.js';
import { lowerPlan } from '../engine/duckdb/lower/index.js';
import { type Sql, sql } from '../engine/duckdb/sql.js';
import type { Engine } from '../engine/engine.js';
import type { SparkEngine, SparkHost } from '../engine/spark-connect/engine.js';
import { known } from '../errors/index.js';
import { optimize } from '../optimizer/index.js';
import { ONE_ROW, project } from '../plan/typed/build.js';
import type { Expression } from '../plan/typed/expression.js';
import type { Plan } from '../plan/typed/plan.js';
import { mapInputs, nodesOf } from '../plan/typed/traversal.js';
import { mapSubqueries } from '../optimizer/subqueries.js';
import { writeFiles } from '../sources/index.js';
import type { FileSource, MemorySource } from '../sources/source.js';
import type { Value } from '../types/value.js';
import type { Session } from './session.js';
import { tunesCluster } from './settings/spark-settings.js';

/** The id of the one column of a constant's plan. The analyzer's ids are all lower. */
const CONSTANT_COLUMN_ID = 2 ** 31;

const scansCluster = (node: Plan): boolean => node.kind === 'scan' && node.source.kind === 'cluster';

export class Engines implements SparkHost {
  readonly #spark: SparkEngine | undefined;

  constructor(private readonly session: Session) {
    this.#spark = session.runtime.cluster?.engineFor(this);
  }

  /**
   * The Spark engine, if it is to run the plan. Only the cluster can read its own tables, whatever the session has chosen.
   * A plan that reads only our memory stays here, unless it is `queried`: `SELECT 1` tests the cluster, as a pool wants it to.
   */
  sparkFor(plan: Plan, queried = false): SparkEngine | undefined {
    if (!this.#spark) return undefined;
    const nodes = nodesOf(plan);
    const isChosen = this.session.settings.get('engine') === 'spark';
    const reads = nodes.some(
      (node) => node.kind === 'range' || (node.kind === 'scan' && node.source.kind !== 'memory'),
    );
    return (isChosen && (reads || queried)) || nodes.some(scansCluster) ? this.#spark : undefined;
  }

  for(plan: Plan, queried = false): Engine {
    return this.sparkFor(plan, queried) ?? this.session.engine;
  }

  /** How far the latest statement has come, from 0 to 1, where that is known. */
  progress(): number | undefined {
    return this.#spark?.progress() ?? this.session.engine.progress();
  }

  /** The plan's rows as a query of the embedded engine's, for what only that can do with them. */
  embeddedQuery(plan: Plan): Sql {
    const optimized = optimize(plan);
    const compiled = this.sparkFor(optimized)?.compile(optimized);
    if (!compiled) return lowerPlan(optimized);
    async function* read(signal: AbortSignal): AsyncGenerator<Batch> {
      yield* batchesOf(await known(compiled).run(signal), signal);
    }
    return sql`SELECT * FROM ${hostTable(
      plan.columns.map(({ type }) => type),
      read,
    )}`;
  }

  /** Runs a plan that must stay here into a memory table. What it reads of the cluster's tables is fetched first. */
  async runHere(plan: Plan, signal: AbortSignal): Promise<MemorySource> {
    const { engine } = this.session;
    const optimized = optimize(plan);
    const copies = new Map<Plan, Plan & { source: MemorySource }>();
    const local = (node: Plan): Plan =>
      copies.get(node) ?? mapSubqueries(mapInputs(node, local), (inner) => local(inner.plan));
    try {
      for (const scan of nodesOf(optimized)) {
        if (scan.kind !== 'scan' || !scansCluster(scan)) continue;
        copies.set(scan, {
          ...scan,
          source: await engine.createMemoryTable(scan.columns, this.embeddedQuery(scan), signal),
        });
      }
      return await engine.createMemoryTable(
        plan.columns,
        lowerPlan(copies.size > 0 ? local(optimized) : optimized),
        signal,
      );
    } finally {
      for (const { source } of copies.values()) await engine.dropMemoryTable(source);
    }
  }

  /** Constants are always worked out here. */
  async evaluate(value: Expression, signal: AbortSignal): Promise<Value> {
    const column = { id: CONSTANT_COLUMN_ID, name: 'constant', type: value.type, nullable: true };
    const compiled = this.session.engine.compile(optimize(project(ONE_ROW, [{ column, value }])));
    const [row] = await collectRows(await compiled.run(signal), signal);
    return row?.[0] ?? null;
  }

  async share(plan: Plan, signal: AbortSignal): Promise<FileSource> {
    const { transaction, warehouse, sources } = this.session.catalog.access;
    const source = { fields: plan.columns, partitionCount: 0, format: 'parquet', options: {} };
    const write = { ...source, query: lowerPlan(plan) };
    const staged = await transaction.stage((folder) => writeFiles({ ...write, folder }, { ...sources, signal }));
    const files = staged.map(({ key, file }) => ({ ...file, path: warehouse.filePath(key) }));
    return { kind: 'files', ...source, hidden: [], files };
  }

  settings(): ReturnType<SparkHost['settings']> {
    return this.session.settings.query;
  }

  tuning(): ReturnType<SparkHost['tuning']> {
    return Object.fromEntries(this.session.settings.explicit().filter(([name]) => tunesCluster(name)));
  }
}
