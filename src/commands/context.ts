/** What a command is, what it is given, and what it gives back. */
import type { Environment } from '../analyzer/environment.js';
import type { AnalyzedQuery } from '../analyzer/index.js';
import { streamOfRows } from '../engine/batch-stream.js';
import type { BatchStream, EmbeddedEngine } from '../engine/engine.js';
import type { Notice } from '../errors/index.js';
import type { Plan, ResultColumn } from '../plan/typed/plan.js';
import type { Expression } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Statement } from '../plan/unresolved/statement.js';
import type { SessionCatalog } from '../session/catalog/index.js';
import type { QueryRecord } from '../session/history/query-record.js';
import type { Runtime } from '../session/runtime.js';
import type { Session } from '../session/session.js';
import type { Settings } from '../session/settings/settings.js';
import type { Parameters } from '../session/statement-environment.js';
import type { TransactionBlock } from '../session/transaction.js';
import type { DataType } from '../types/data-type.js';
import type { Row, TypedValue } from '../types/value.js';

/** It lasts for one statement, which is always inside a transaction: an error undoes what the command did. */
export interface CommandContext {
  readonly runtime: Runtime;
  readonly session: Session;
  readonly engine: EmbeddedEngine;
  readonly catalog: SessionCatalog;
  readonly settings: Settings;
  readonly transaction: TransactionBlock;
  /** Holds the statement's parameters, the session's scope and its facts. */
  readonly environment: Environment;
  readonly signal: AbortSignal;
  /** The statement's entry in the history, where it has one of its own. */
  readonly record?: QueryRecord;
  analyze(query: Relation): Promise<AnalyzedQuery>;
  /** Runs an expression that reads no column. It may read variables and parameters, and hold subqueries. */
  evaluate(expression: Expression): Promise<TypedValue>;
  /** Optimizes the plan and starts it. */
  stream(plan: Plan): Promise<BatchStream>;
  /** The same, for a result that is known to be small. */
  rows(plan: Plan): Promise<Row[]>;
  /** Throws unless the user may run the statement; `run` asks this itself. With none, it asks again of the last one. */
  authorize(statement?: Statement): Promise<void>;
  /** Runs another statement as part of this one. */
  run(statement: Statement): Promise<Outcome>;
  describe(statement: Statement): Promise<Shape>;
  /** Fills in a deferred statement, and gives any other back. */
  complete(statement: Statement): Promise<Statement>;
  /** The context for a statement that has parameters of its own. */
  withParameters(parameters: Parameters): CommandContext;
  readonly notify: (notice: Notice) => void;
}

export type Outcome =
  /** `tag` is PostgreSQL's command tag without its numbers: `INSERT`, `CREATE TABLE`. */
  | { readonly kind: 'done'; readonly tag: string; readonly count?: number }
  /** The tag is `SELECT`, which is followed by the number of rows sent, or one with no number: `SHOW`, `EXPLAIN`. */
  | {
      readonly kind: 'rows';
      readonly tag: string;
      readonly columns: readonly ResultColumn[];
      readonly batches: BatchStream;
    };

/** What is known of a statement without running it. */
export interface Shape {
  /** Left out where it gives no rows. */
  readonly columns?: readonly ResultColumn[];
  /** The types that the use of its parameters implies. */
  readonly parameterTypes?: ReadonlyMap<number | string, DataType>;
}

export interface Command<S extends Statement> {
  /** Needed by a command that gives rows or takes parameters, which may have no values yet. It changes nothing. */
  describe?(statement: S, context: CommandContext): Shape | Promise<Shape>;
  run(statement: S, context: CommandContext): Outcome | Promise<Outcome>;
  /** Whether it changes stored data or the catalog, and so is refused in a read-only transaction. */
  readonly writes?: boolean;
  /** Whether it only controls the transaction: it takes no snapshot, and `transaction` decides if it may run after an error. */
  readonly controlsTransaction?: boolean;
}

/** Handlers by the kind of statement that each takes. */
export type Commands = { readonly [K in Statement['kind']]?: Command<Extract<Statement, { kind: K }>> };

export function done(tag: string, count?: number): Outcome {
  return { kind: 'done', tag, count };
}

export function answer(columns: readonly ResultColumn[], rows: readonly Row[], tag = 'SELECT'): Outcome {
  const types = columns.map((column) => column.type);
  return { kind: 'rows', tag, columns, batches: streamOfRows(types, rows) };
}

/** A command such as SHOW TABLES, whose columns follow from the statement alone. */
export function listing<S extends Statement>(
  columns: readonly ResultColumn[] | ((statement: S) => readonly ResultColumn[]),
  rows: (statement: S, context: CommandContext) => readonly Row[] | Promise<readonly Row[]>,
): Command<S> {
  const columnsOf = (statement: S): readonly ResultColumn[] =>
    typeof columns === 'function' ? columns(statement) : columns;
  return {
    describe: (statement) => ({ columns: columnsOf(statement) }),
    run: async (statement, context) => answer(columnsOf(statement), await rows(statement, context)),
  };
}
