/** Takes one statement through the stages, and is the context that its command gets. */
import { type AnalyzedQuery, analyzeQuery } from '../analyzer/index.js';
import type { Command, CommandContext, Outcome, Shape } from '../commands/context.js';
import { COMMANDS } from '../commands/index.js';
import { collectRows } from '../engine/batch-stream.js';
import type { Sql } from '../engine/duckdb/sql.js';
import type { BatchStream, EmbeddedEngine } from '../engine/engine.js';
import { errors, known, type Notice } from '../errors/index.js';
import { optimize } from '../optimizer/index.js';
import { completeStatement } from '../parser/index.js';
import type { Plan } from '../plan/typed/plan.js';
import type { Expression } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Statement } from '../plan/unresolved/statement.js';
import { authorize } from '../rights/statements.js';
import type { Row, TypedValue } from '../types/value.js';
import type { SessionCatalog } from './catalog/index.js';
import { ifShown, type QueryRecord } from './history/query-record.js';
import type { Runtime } from './runtime.js';
import type { Session } from './session.js';
import type { Settings } from './settings/settings.js';
import { parametersKey, type PlanKey, type PlannedQuery } from './statement-cache.js';
import { type Parameters, StatementEnvironment } from './statement-environment.js';
import type { TransactionBlock } from './transaction.js';

export class StatementRun implements CommandContext {
  readonly runtime: Runtime;
  readonly engine: EmbeddedEngine;
  readonly catalog: SessionCatalog;
  readonly settings: Settings;
  readonly transaction: TransactionBlock;
  readonly environment: StatementEnvironment;
  readonly notify: (notice: Notice) => void;
  record: QueryRecord | undefined;
  #authorized: Statement | undefined;

  constructor(
    readonly session: Session,
    parameters: Parameters,
    readonly signal: AbortSignal,
  ) {
    this.runtime = session.runtime;
    this.engine = session.engine;
    this.catalog = session.catalog;
    this.settings = session.settings;
    this.transaction = session.transaction;
    this.notify = session.notify;
    this.environment = new StatementEnvironment(session, parameters, signal);
  }

  withParameters(parameters: Parameters): CommandContext {
    return new StatementRun(this.session, parameters, this.signal);
  }

  async authorize(statement = this.#authorized): Promise<void> {
    this.#authorized = statement;
    if (statement) await authorize(statement, this);
  }

  async describe(statement: Statement): Promise<Shape> {
    if (statement.kind === 'deferred') return this.describe(await this.complete(statement));
    if (statement.kind !== 'query') {
      const command = commandFor(statement);
      if (command.describe) await this.authorize(statement);
      return (await command.describe?.(statement, this)) ?? {};
    }
    const key = this.#planKey();
    const cached = this.session.cache.shape(statement.query, key);
    if (cached) return cached;
    const analyzed = await this.analyze(statement.query);
    if (!this.#isCacheable(analyzed) || this.environment.opened.length > 0) return analyzed;
    if (key.parameters === '') this.#compile(statement.query, analyzed, key);
    else this.session.cache.keepShape(statement.query, key, analyzed);
    return analyzed;
  }

  async run(statement: Statement): Promise<Outcome> {
    if (statement.kind === 'deferred') return this.run(await this.complete(statement));
    if (statement.kind === 'query') return this.#query(statement.query);
    const command = commandFor(statement);
    if (command.writes && this.transaction.readOnly) throw errors.readOnlyTransaction();
    if (!command.controlsTransaction) await this.authorize(statement);
    return command.run(statement, this);
  }

  async complete(statement: Statement): Promise<Statement> {
    if (statement.kind !== 'deferred') return statement;
    const values = {
      setting: (name: string) => this.settings.get(name),
      evaluate: (expression: Expression) => this.evaluate(expression),
    };
    return (await completeStatement(statement, values, this.settings.query)).statement;
  }

  analyze(query: Relation): Promise<AnalyzedQuery> {
    return analyzeQuery(query, this.environment);
  }

  async evaluate(expression: Expression): Promise<TypedValue> {
    const query: Relation = { kind: 'select', input: { kind: 'one-row' }, items: [expression] };
    const { plan, parameterTypes } = await this.analyze(query);
    for (const [key, type] of parameterTypes) {
      const binding = this.environment.parameter(key);
      if (binding && 'onValueMissed' in binding) binding.onValueMissed?.(type);
    }
    const [row] = await this.rows(plan);
    return { type: known(plan.columns[0]).type, value: row?.[0] ?? null };
  }

  readonly embeddedQuery = (plan: Plan): Sql => this.session.engines.embeddedQuery(plan);

  async stream(plan: Plan): Promise<BatchStream> {
    return this.session.engines.for(plan).compile(optimize(plan)).run(this.signal);
  }

  async rows(plan: Plan): Promise<Row[]> {
    return collectRows(await this.stream(plan), this.signal);
  }

  async #query(query: Relation): Promise<Outcome> {
    const key = this.#planKey();
    const cached = this.session.cache.plan(query, key);
    const isCurrent = cached && (cached.opened.length === 0 || (await this.environment.findsAgain(cached.opened)));
    const { columns, compiled, shownPlan } = isCurrent ? cached : this.#compile(query, await this.analyze(query), key);
    this.record?.notePlan(shownPlan);
    return { kind: 'rows', tag: 'SELECT', columns, batches: await compiled.run(this.signal) };
  }

  #compile(query: Relation, analyzed: AnalyzedQuery, key: PlanKey): PlannedQuery {
    const plan = optimize(analyzed.plan);
    const planned = {
      columns: analyzed.columns,
      compiled: this.session.engines.for(plan, !analyzed.isAboutSession).compile(plan),
      shownPlan: ifShown(plan, analyzed),
      opened: this.environment.opened,
    };
    if (this.#isCacheable(analyzed)) this.session.cache.keepPlan(query, key, planned);
    return planned;
  }

  #isCacheable({ cacheable }: AnalyzedQuery): boolean {
    return cacheable && !this.environment.isVolatile;
  }

  #planKey(): PlanKey {
    const parameters = parametersKey(this.environment.parameters);
    return { settings: this.settings.query, catalogVersion: this.catalog.version, parameters };
  }
}

export function findCommand(statement: Statement): Command<Statement> | undefined {
  return COMMANDS[statement.kind] as Command<Statement> | undefined;
}

function commandFor(statement: Statement): Command<Statement> {
  const command = findCommand(statement);
  if (command) return command;
  throw errors.unsupported(`Here, ${statement.kind.replaceAll('-', ' ').toUpperCase()}`).at(statement.span);
}
