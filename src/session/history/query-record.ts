/** What is known of one statement, while it runs and afterwards. */
import type { AnalyzedQuery } from '../../analyzer/index.js';
import type { PhysicalOperator } from '../../engine/engine.js';
import { errors, type SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { TextTree } from '../../plan/print/tree.js';
import { typedTree } from '../../plan/print/typed.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Dialect } from '../../types/query-settings.js';
import type { Session } from '../session.js';
import { keptOperators, keptTree, readsMuch } from './kept-plan.js';
import { rememberingKeptText } from './kept-text.js';

export type QueryState = 'running' | 'finished' | 'failed' | 'canceled';

/** A plan that took less than this to make and run is small, and printing it would cost more than keeping it. */
const SMALL_PLAN_MILLISECONDS = 20;
const QUERY_CANCELED = '57014';

const keptName = rememberingKeptText(LIMITS.nameLength);
const keptStatement = rememberingKeptText(LIMITS.keptQueryLength);

export class QueryRecord {
  readonly processId: number;
  readonly user: string;
  readonly userId: number | undefined;
  readonly applicationName: string;
  readonly dialect: Dialect;
  readonly text: string;
  readonly startedAt = Date.now();
  state: QueryState = 'running';
  /** The rows that were read from its result, or that it wrote. */
  rows = 0;
  error: Pick<SqlError, 'condition' | 'sqlState' | 'reason'> | undefined;
  /** From its start until it had a plan. */
  planningMilliseconds: number | undefined;
  /** From its start until the first rows of its result were read. */
  firstRowMilliseconds: number | undefined;
  /** What the commit took that followed it, outside BEGIN. */
  commitMilliseconds: number | undefined;
  /** Set by whoever holds the result, so that a cancel frees one that nobody is reading. */
  closeResult: (() => void) | undefined;
  /** What EXPLAIN found, or what was measured as it ran. */
  operators: PhysicalOperator | undefined;
  readonly #mayHoldSecret: boolean;
  readonly #startTime = performance.now();
  #endTime: number | undefined;
  #session: Session | undefined;
  #plan: Plan | undefined;
  #printedPlan: TextTree | undefined;

  constructor(
    readonly id: number,
    session: Session,
    text: string,
    private readonly onEnd: (record: QueryRecord) => void,
  ) {
    this.#session = session;
    session.engine.measure(undefined);
    this.processId = session.processId;
    this.user = session.user;
    this.userId = session.userId;
    this.applicationName = keptName(session.settings.get('application_name') ?? '').text;
    this.dialect = session.settings.query.dialect;
    ({ text: this.text, mayHoldSecret: this.#mayHoldSecret } = keptStatement(text));
  }

  get milliseconds(): number {
    return (this.#endTime ?? performance.now()) - this.#startTime;
  }

  /** From 0 to 1, where the engine can tell. */
  get progress(): number | undefined {
    return this.#session?.lastQuery === this ? this.#session.engines.progress() : undefined;
  }

  /** The engine's operators where they are known, and otherwise the logical plan. */
  get plan(): PhysicalOperator | TextTree | undefined {
    return this.#mayHoldSecret ? undefined : (this.operators ?? this.#printed());
  }

  /** Undefined is for a plan that the user may not see. */
  notePlan(plan: Plan | undefined): void {
    this.planningMilliseconds = this.milliseconds;
    this.#printedPlan = undefined;
    this.#plan = this.#mayHoldSecret ? undefined : plan;
    const session = this.#session;
    if (!plan || !this.#plan || plan.kind === 'values' || !session) return;
    if (!session.runtime.history.isWatched && !readsMuch(plan)) return;
    session.engine.measure({ plan, onMeasured: (operators) => (this.operators = keptOperators(operators)) });
  }

  noteRows(count: number): void {
    this.firstRowMilliseconds ??= this.milliseconds;
    this.rows += count;
  }

  /** It does nothing to a statement that has ended, whatever its session has gone on to. */
  cancel(): void {
    const { closeResult } = this;
    if (this.#session?.lastQuery === this) this.#session.options.onCancel?.();
    if (!closeResult) return;
    this.end(errors.canceledByUser());
    closeResult();
  }

  /** Only the first call counts. */
  end(error?: SqlError): void {
    if (this.state !== 'running') return;
    this.#endTime = performance.now();
    if (this.#session?.lastQuery === this) this.#session.engine.measure(undefined);
    this.#session = this.closeResult = undefined;
    this.state = 'finished';
    if (error) this.#noteFailure(error);
    if (this.milliseconds > SMALL_PLAN_MILLISECONDS) this.#printed();
    this.onEnd(this);
  }

  noteCommitFailure(error: SqlError): void {
    if (this.state === 'finished') this.#noteFailure(error);
  }

  #noteFailure({ condition, sqlState, reason }: SqlError): void {
    const isCanceled = sqlState === QUERY_CANCELED || condition === 'CONNECTION_LOST';
    const shown = this.#mayHoldSecret && !isCanceled ? 'The message is not kept, as it may repeat a secret.' : reason;
    this.state = isCanceled ? 'canceled' : 'failed';
    this.error = { condition, sqlState, reason: Buffer.from(shown.slice(0, LIMITS.keptQueryLength)).toString() };
  }

  #printed(): TextTree | undefined {
    const plan = this.#plan;
    this.#plan = undefined;
    if (plan) this.#printedPlan = keptTree(typedTree(plan));
    return this.#printedPlan;
  }
}

/** A plan shows the tables behind a view, which its reader may have no right to. */
export function ifShown(plan: Plan, { dependencies }: Pick<AnalyzedQuery, 'dependencies'>): Plan | undefined {
  return dependencies.some(({ concealed }) => concealed) ? undefined : plan;
}
