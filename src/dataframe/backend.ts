/** What the library needs of the place where its plans run. Each call is a transaction, unless BEGIN has opened one. */
import type { Outcome } from '../commands/context.js';
import type { FolderSave } from '../commands/directory/save.js';
import { collectRows } from '../engine/batch-stream.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { Statement } from '../plan/unresolved/statement.js';
import type { Field } from '../types/data-type.js';
import type { Zone } from '../types/datetime/zone.js';
import type { Row, TypedValue } from '../types/value.js';

/** By position from 1, or by name. */
export type Arguments = ReadonlyMap<number | string, TypedValue>;

export interface Backend {
  /** The session's time zone. */
  readonly zone: Zone;
  /** The text must hold exactly one statement. A query that this gives is not deferred. */
  parse(text: string, args: Arguments): Promise<Statement>;
  /** The query with its names tied to what they mean now. */
  pin(query: Relation): Promise<Relation>;
  describe(query: Relation): Promise<readonly Field[]>;
  execute(statement: Statement, args?: Arguments): Promise<Outcome>;
  /** Runs a statement that changes nothing where it fails, so that its failure need not fail an open transaction. */
  attempt(statement: Statement): Promise<void>;
  isCached(table: Name): Promise<boolean>;
  save(save: FolderSave): Promise<void>;
  newSession(): Promise<Backend>;
  close(): Promise<void>;
}

export interface Table {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

/** A statement that gives no rows gives a table without columns. */
export async function fetchTable(backend: Backend, statement: Statement, args?: Arguments): Promise<Table> {
  const outcome = await backend.execute(statement, args);
  if (outcome.kind === 'done') return { fields: [], rows: [] };
  return { fields: outcome.columns, rows: await collectRows(outcome.batches) };
}

export function fetchRows(backend: Backend, query: Relation): Promise<Table> {
  return fetchTable(backend, { kind: 'query', query });
}

/** The value of a setting that always has one. */
export async function readSetting(backend: Backend, name: string): Promise<string> {
  const { rows } = await fetchTable(backend, { kind: 'show-setting', name });
  return rows[0]?.[0] as string;
}

/** Gives each call the backend in the order in which the calls were made, whether or not they are awaited. */
export class Turns {
  readonly #backend: Backend;
  #last: Promise<unknown> = Promise.resolve();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** The promise is the caller's own, so a failure that nothing handles is reported as any other is. */
  async take<T>(work: (backend: Backend) => Promise<T>): Promise<T> {
    const result = this.#last.then(() => work(this.#backend));
    this.#last = result.catch(() => undefined);
    return await result;
  }
}

/** A DataFrame's plan. It is made when an action needs it, as some steps depend on columns or rows of the ones before. */
export type LazyPlan = (backend: Backend) => Relation | Promise<Relation>;

/** For a step that is costly, or whose result must not change from one action to the next. A failure is not kept. */
export function once(make: LazyPlan): LazyPlan {
  let made: Relation | undefined;
  return async (backend) => (made ??= await make(backend));
}
