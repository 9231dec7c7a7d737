/** A query that is built step by step. Each transformation gives a new DataFrame at once, and runs nothing. */
import { errors } from '../errors/index.js';
import { parseExpression } from '../parser/index.js';
import type { Relation, SetOperation } from '../plan/unresolved/relation.js';
import { isOrderable } from '../types/data-type.js';
import type { Backend, LazyPlan } from './backend.js';
import { CachedRows } from './caching.js';
import {
  Column,
  columnOf,
  type ColumnOrName,
  type Columns,
  expressionsOf,
  literal,
  named,
  operand,
  sortKeysOf,
} from './column.js';
import { DataFrameActions, openRows } from './dataframe-actions.js';
import { Dataset } from './dataset.js';
import { type Aggregates, GroupedData } from './grouped-data.js';
import { DataFrameNaFunctions } from './missing-values.js';
import { acrossSides, filter, joinTypeOf, limit, setColumns } from './relations.js';
import type { SparkSession } from './spark-session.js';
import { DataFrameStatFunctions } from './statistics.js';
import { DESCRIBED, SUMMARIZED, summaryOf } from './summary.js';
import type { Row } from './to-javascript.js';
import { DataFrameWriter } from './writer.js';

/** The columns that both sides must agree on, or the conditions that must all hold. */
export type JoinCondition = string | readonly string[] | Column | readonly Column[];

type Names = readonly (string | readonly string[])[];

let lastTag = 0;

export class DataFrame extends DataFrameActions {
  readonly #source: LazyPlan;
  /** Marks this DataFrame's columns in the plan. It is given only when needed, which keeps plans shallow. */
  #tag: number | undefined;
  #cached: CachedRows | undefined;

  /** @internal */
  constructor(session: SparkSession, source: LazyPlan, started?: Promise<unknown>) {
    super(session, started);
    this.#source = source;
  }

  /** @internal */
  async plan(backend: Backend): Promise<Relation> {
    // Waiting first keeps a long chain of transformations off the call stack.
    await Promise.resolve();
    const source = async (): Promise<Relation> => this.#source(backend);
    const input = await (this.#cached?.reading(source, backend) ?? source());
    return this.#tag === undefined ? input : { kind: 'tagged', input, tag: this.#tag };
  }

  /** @internal */
  sibling(plan: LazyPlan): DataFrame {
    this.claim();
    return new DataFrame(this.sparkSession, plan);
  }

  /** @internal */
  derive(step: (input: Relation, backend: Backend) => Relation | Promise<Relation>): DataFrame {
    return this.sibling(async (backend) => step(await this.plan(backend), backend));
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this);
  }
  get na(): DataFrameNaFunctions {
    return new DataFrameNaFunctions(this);
  }
  get stat(): DataFrameStatFunctions {
    return new DataFrameStatFunctions(this);
  }

  /** A column of this DataFrame, which stays apart from one of the same name on the other side of a join. */
  col(name: string): Column {
    return columnOf(name, this.#ownTag());
  }

  select(...columns: Columns): DataFrame {
    const items = expressionsOf(columns);
    return this.derive((input) => ({ kind: 'select', input, items }));
  }

  /** Each expression is Spark SQL, and may have an alias. */
  selectExpr(...expressions: Names): DataFrame {
    return this.select(expressions.flat().map((text) => new Column(parseExpression(text))));
  }

  /** A string is a condition in Spark SQL. */
  where(condition: Column | string): DataFrame {
    if (typeof condition === 'function')
      throw errors.invalidCall('To filter with a JavaScript function, call as() first.');
    const column = typeof condition === 'string' ? new Column(parseExpression(condition)) : condition;
    return this.derive((input) => filter(input, column));
  }
  filter(condition: Column | string): DataFrame {
    return this.where(condition);
  }

  /** Replaces the column of that name, or adds one at the end. */
  withColumn(name: string, value: Column): DataFrame {
    return this.withColumns({ [name]: value });
  }
  withColumns(columns: Readonly<Record<string, Column>>): DataFrame {
    const entries = Object.entries(columns);
    if (entries.some(([, value]) => !(value instanceof Column)))
      throw errors.invalidCall('A new column must be a Column. Use col() or lit().');
    return this.derive((input) => setColumns(input, entries));
  }

  /** A name that no column has is passed over. */
  withColumnRenamed(from: string, to: string): DataFrame {
    return this.withColumnsRenamed({ [from]: to });
  }
  withColumnsRenamed(names: Readonly<Record<string, string>>): DataFrame {
    const renames = Object.entries(names).map(([from, to]) => ({ from, to }));
    return this.derive((input) => ({ kind: 'rename-columns', input, renames }));
  }

  /** Renames all the columns, in order. */
  toDF(...names: Names): DataFrame {
    const columns = names.flat();
    return columns.length === 0 ? this : this.derive((input) => ({ kind: 'aliased', input, columns }));
  }

  /** A name that no column has is passed over. */
  drop(...dropped: Columns): DataFrame {
    const columns = dropped.flat().map((column) => operand(typeof column === 'string' ? named(column) : column));
    return this.derive((input) => ({ kind: 'drop-columns', input, columns, mustExist: false }));
  }

  /** Lets the columns be named as `alias.column`. */
  alias(name: string): DataFrame {
    return this.derive((input) => ({ kind: 'aliased', input, name }));
  }

  /** With a name, the same as `alias`. Without one, the rows as values of a type that the caller vouches for. */
  as(name: string): DataFrame;
  as<T = Row>(): Dataset<T>;
  as<T>(name?: string): DataFrame | Dataset<T> {
    if (name !== undefined) return this.alias(name);
    this.claim();
    const rows = async (backend: Backend): Promise<AsyncIterable<Row[]>> => openRows(await this.plan(backend), backend);
    return new Dataset(this.sparkSession, rows, this) as Dataset<T>;
  }

  orderBy(...columns: Columns): DataFrame {
    const keys = sortKeysOf(columns);
    if (keys.length === 0) throw errors.invalidCall('orderBy() needs at least one column.');
    return this.derive((input) => ({ kind: 'sort', input, keys }));
  }
  sort(...columns: Columns): DataFrame {
    return this.orderBy(...columns);
  }
  /** The same as `orderBy`, as there is one partition. */
  sortWithinPartitions(...columns: Columns): DataFrame {
    return this.orderBy(...columns);
  }

  limit(count: number): DataFrame {
    return this.derive((input) => limit(input, count));
  }
  offset(count: number): DataFrame {
    return this.derive((input) => ({ kind: 'limit', input, offset: operand(count) }));
  }

  distinct(): DataFrame {
    return this.dropDuplicates();
  }
  /** Keeps one row for each value of the columns, or of all columns. */
  dropDuplicates(...names: Names): DataFrame {
    const keys = names.flat().map((name) => operand(named(name)));
    return this.derive((input) => ({ kind: 'deduplicate', input, keys: keys.length > 0 ? keys : undefined }));
  }

  /** Each row is taken with that probability. Without a seed, one is chosen now, so every action sees the same rows. */
  sample(fraction: number, seed?: number): DataFrame;
  sample(withReplacement: boolean, fraction: number, seed?: number): DataFrame;
  sample(first: boolean | number, second?: number, third?: number): DataFrame {
    const [withReplacement, fraction = NaN, given] =
      typeof first === 'boolean' ? [first, second, third] : [false, first, second];
    if (!(fraction >= 0 && (withReplacement || fraction <= 1)))
      throw errors.invalidCall(`${fraction} is not a fraction from 0 to 1.`);
    const seed = seedOf(given);
    return this.derive((input) => ({ kind: 'sample', input, fraction, seed, withReplacement }));
  }

  /** Puts each row in exactly one part, with chances in proportion to the weights. */
  randomSplit(weights: readonly number[], seed?: number): DataFrame[] {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0 && total < Infinity && weights.every((weight) => weight >= 0)))
      throw errors.invalidCall('Weights cannot be negative, and their sum must be above 0.');
    const sample = { kind: 'sample', seed: seedOf(seed) } as const;
    // A row's draw follows from its position, which must be the same for every part.
    const ordered = this.derive(async (input, backend) => {
      const positions = (await backend.describe(input)).flatMap(({ type }, i) =>
        isOrderable(type) ? [literal(i + 1)] : [],
      );
      return positions.length > 0 ? { kind: 'sort', input, keys: sortKeysOf(positions) } : input;
    });
    let reached = 0;
    return weights.map((weight) => {
      const [skipped, fraction] = [reached / total, (reached += weight) / total];
      return ordered.derive((input) => ({ ...sample, input, skipped, fraction }));
    });
  }

  /** By position, keeping duplicates. */
  union(other: DataFrame): DataFrame {
    return this.#combine(other, { operator: 'union', all: true });
  }
  unionAll(other: DataFrame): DataFrame {
    return this.union(other);
  }
  unionByName(other: DataFrame, allowMissingColumns = false): DataFrame {
    return this.#combine(other, { operator: 'union', all: true, byName: { allowMissing: allowMissingColumns } });
  }
  intersect(other: DataFrame): DataFrame {
    return this.#combine(other, { operator: 'intersect', all: false });
  }
  intersectAll(other: DataFrame): DataFrame {
    return this.#combine(other, { operator: 'intersect', all: true });
  }
  except(other: DataFrame): DataFrame {
    return this.#combine(other, { operator: 'except', all: false });
  }
  subtract(other: DataFrame): DataFrame {
    return this.except(other);
  }
  exceptAll(other: DataFrame): DataFrame {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /** `how` is inner, cross, left, right, full, semi or anti, in any of Spark's spellings. */
  join(other: DataFrame, on: JoinCondition | null = null, how = 'inner'): DataFrame {
    const type = joinTypeOf(how);
    const parts = [on ?? []].flat();
    const using = parts.filter((part) => typeof part === 'string');
    const conditions = parts.filter((part) => typeof part !== 'string');
    if (using.length > 0 && conditions.length > 0)
      throw errors.invalidCall('join() takes names or conditions, not both.');
    const sides = [++lastTag, ++lastTag] as const;
    const condition = conditions.length > 0 ? operand(conditions.reduce((all, each) => all.and(each))) : undefined;
    // Where one side was made from the other, a column belongs to the side whose tag is nearer.
    for (const frame of [this, other]) frame.#ownTag();
    return this.#pair(other, (left, right) => ({
      kind: 'join',
      type,
      left: { kind: 'tagged', input: left, tag: sides[0] },
      right: { kind: 'tagged', input: right, tag: sides[1] },
      on: condition && acrossSides(condition, sides),
      using: using.length > 0 ? using : undefined,
    }));
  }
  crossJoin(other: DataFrame): DataFrame {
    return this.join(other, null, 'cross');
  }

  groupBy(...columns: Columns): GroupedData {
    return this.#group('group', columns);
  }
  rollup(...columns: Columns): GroupedData {
    return this.#group('rollup', columns);
  }
  cube(...columns: Columns): GroupedData {
    return this.#group('cube', columns);
  }
  /** Aggregates all the rows as one group. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Turns each of `values`, or with null each column that is not among `ids`, into a row. */
  unpivot(
    ids: ColumnOrName | readonly ColumnOrName[],
    values: ColumnOrName | readonly ColumnOrName[] | null,
    nameColumn: string,
    valueColumn: string,
  ): DataFrame {
    const keep = expressionsOf([ids]);
    const sets = values === null ? undefined : expressionsOf([values]).map((column) => ({ columns: [column] }));
    return this.derive((input) => {
      return { kind: 'unpivot', input, keep, sets, nameColumn, valueColumns: [valueColumn], includeNulls: true };
    });
  }

  /** The count, mean, standard deviation, minimum and maximum of the columns, or of all numeric and text columns. */
  describe(...columns: Names): DataFrame {
    return this.derive((input, backend) => summaryOf(input, DESCRIBED, columns.flat(), backend));
  }
  /** The same with quartiles, or only the statistics that are named, such as `count` and `90%`. */
  summary(...statistics: Names): DataFrame {
    const names = statistics.flat();
    return this.derive((input, backend) => summaryOf(input, names.length > 0 ? names : SUMMARIZED, [], backend));
  }

  /** The first action keeps the rows in the engine's memory, for this DataFrame and those made from it. */
  cache(): this {
    this.#cached ??= new CachedRows();
    return this;
  }
  persist(): this {
    return this.cache();
  }
  async unpersist(): Promise<void> {
    await this.sparkSession.turns.take(async (backend) => {
      await this.#cached?.release(backend);
      this.#cached = undefined;
    });
  }

  /** This and the next two change nothing: there is one partition, and the engine chooses how to join. */
  repartition(..._partitioning: readonly (number | ColumnOrName)[]): this {
    return this;
  }
  coalesce(_partitionCount: number): this {
    return this;
  }
  hint(_name: string, ..._parameters: readonly unknown[]): this {
    return this;
  }

  /** Calls the function on this DataFrame, so that it can be a step in a chain. */
  transform<Result>(step: (frame: DataFrame) => Result): Result {
    return step(this);
  }

  #ownTag(): number {
    return (this.#tag ??= ++lastTag);
  }

  #group(kind: 'group' | 'rollup' | 'cube', columns: Columns): GroupedData {
    return new GroupedData(this, { kind, keys: columns.flat().map((column) => columnOf(column)) });
  }

  #pair(other: DataFrame, combine: (left: Relation, right: Relation) => Relation): DataFrame {
    if (other.sparkSession !== this.sparkSession)
      throw errors.invalidCall('The two DataFrames belong to different sessions.');
    other.claim();
    return this.derive(async (left, backend) => combine(left, await other.plan(backend)));
  }

  /** A chain of unions by position is one node, so that it can be of any length. */
  #combine(other: DataFrame, operation: Pick<SetOperation, 'operator' | 'all' | 'byName'>): DataFrame {
    const isPlainUnion = ({ operator, all, byName }: typeof operation): boolean =>
      operator === 'union' && all && !byName;
    return this.#pair(other, (left, right) => {
      const continues = left.kind === 'set-operation' && isPlainUnion(left) && isPlainUnion(operation);
      return { kind: 'set-operation', ...operation, inputs: [...(continues ? left.inputs : [left]), right] };
    });
  }
}

function seedOf(given: number | undefined): bigint {
  return BigInt(given ?? Math.floor(Math.random() * 2 ** 31));
}
