/**
 * What is gathered while one plan is printed.
 *
 * Each part of a plan has settings of its own, those of the view that it came from, while Spark has one set for a query. So
 * the parts say what they need of it, and where that is not what was assumed the plan is printed again.
 */
import { randomUUID } from 'node:crypto';
import { errors, known, SqlError } from '../../../errors/index.js';
import type { Plan } from '../../../plan/typed/plan.js';
import type { QuerySettings } from '../../../types/query-settings.js';
import type { Relation } from '../protocol/messages.js';
import { call, join, spark, type SparkSql, text, word } from '../spark-sql.js';

const ZONE = 'spark.sql.session.timeZone';

type Fault = (shown: string) => SqlError;

export class Printing {
  /** The reads of files that the SQL names. */
  readonly references: Relation[] = [];
  /** What is written for each variable of a `let`, by its id. */
  readonly variables = new Map<number, SparkSql>();
  readonly #referred = new Map<string, SparkSql>();
  readonly #faults: Fault[] = [];
  readonly #mark = randomUUID();
  readonly #needs = new Map<string, string>();
  readonly #modes = new Set<boolean>();
  #preferredZone: string | undefined;
  #lastName = 0;

  constructor(
    /** Those of the session that will run it. */
    readonly settings: QuerySettings,
    readonly subquery: (plan: Plan, printing: Printing) => SparkSql,
  ) {}

  /** The settings that suit all that has been printed. */
  get wanted(): QuerySettings {
    const { [ZONE]: timeZone = this.#preferredZone ?? this.settings.timeZone, ...conf } = Object.fromEntries(
      this.#needs,
    );
    const ansi = this.#modes.size === 0 ? this.settings.ansi : !this.#modes.has(false);
    return { ...this.settings, ansi, timeZone, conf: { ...this.settings.conf, ...conf } };
  }

  /**
   * For a part whose answer turns on ANSI mode. A strict part can be written for a lenient session, but not the other way
   * round. Gives whether this part must be.
   */
  mustGuard(ansi: boolean): boolean {
    this.#modes.add(ansi);
    return ansi && !this.settings.ansi;
  }

  /** For a part that can be written for a session in any zone. Gives whether the session's zone is its own. */
  isInZone({ timeZone }: QuerySettings): boolean {
    this.#preferredZone ??= timeZone;
    return timeZone === this.settings.timeZone;
  }

  needZone(what: string, { timeZone }: QuerySettings): void {
    this.need(what, ZONE, timeZone);
  }

  need(what: string, setting: string, value: string): void {
    const earlier = this.#needs.get(setting) ?? value;
    if (earlier !== value) throw errors.mixedSettingsOnCluster(what, setting, [earlier, value]);
    this.#needs.set(setting, value);
  }

  newName(prefix: string): SparkSql {
    return word(`${prefix}${++this.#lastName}`);
  }

  /** Those of the analyzer are not negative. */
  newColumnId(): number {
    return -++this.#lastName;
  }

  /** Gives a name by which the SQL can read the relation. Each costs Spark some planning, so equal ones share it. */
  refer(input: Relation): SparkSql {
    const key = JSON.stringify(input);
    const name = this.#referred.get(key) ?? this.newName('files');
    if (!this.#referred.has(key)) this.references.push({ alias: { input, name: name.text } });
    this.#referred.set(key, name);
    return name;
  }

  /** SQL that fails with an error of ours, which may show one value. */
  raise(fault: Fault, shown?: SparkSql): SparkSql {
    const start = text(`${this.#mark} ${this.#faults.push(fault) - 1} `);
    return call('raise_error', shown ? spark`concat(${start}, coalesce(CAST(${shown} AS STRING), 'NULL'))` : start);
  }

  /** Fails where the result is NULL though no input is. */
  unlessNull(result: SparkSql, inputs: readonly SparkSql[], failure: SparkSql): SparkSql {
    const given = inputs.map((input) => spark`${input} IS NOT NULL`);
    return spark`coalesce(${result}, CASE WHEN ${join(given, spark` AND `)} THEN ${failure} END)`;
  }

  /** The error that `raise` stood for, if this is one. Any other is given back fit for users. */
  explain(error: unknown): unknown {
    const raised = new RegExp(`\\[USER_RAISED_EXCEPTION\\] ${this.#mark} (\\d+) ?(.*)`, 's');
    const [, index, shown = ''] = (error instanceof SqlError && raised.exec(error.message)) || [];
    if (index !== undefined) return known(this.#faults[Number(index)])(shown);
    if (!(error instanceof SqlError) || !/^(?:42|0A)/.test(error.sqlState)) return error;
    // What Spark refuses to plan, it quotes, and draws: in our SQL, which the user never wrote.
    const reason = error.reason.replace(/\n[^]*/, '').replace(/"[^"]*(?:\bc\d+\b|raise_error)[^"]*"/g, '"…"');
    return Object.assign(new SqlError(error.condition, error.sqlState, reason), {
      where: error.where,
      cause: error.cause,
    });
  }
}
