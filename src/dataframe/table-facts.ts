/** Asks the backend what exists, and what a table is like. */
import { SqlError } from '../errors/index.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Statement } from '../plan/unresolved/statement.js';
import { type Backend, fetchRows, fetchTable } from './backend.js';
import { call } from './column.js';
import { select } from './relations.js';

/** False where the statement fails because what it names is not there. */
export async function findsItsObject(statement: Statement, backend: Backend): Promise<boolean> {
  try {
    await backend.attempt(statement);
    return true;
  } catch (error) {
    if (error instanceof SqlError && /_NOT_FOUND$|^UNRESOLVED_ROUTINE$/.test(error.condition)) return false;
    throw error;
  }
}

export function tableExists(name: Name, backend: Backend): Promise<boolean> {
  return findsItsObject({ kind: 'show-columns', name }, backend);
}

export async function currentDatabase(backend: Backend): Promise<string> {
  const { rows } = await fetchRows(backend, select({ kind: 'one-row' }, [call('current_schema')]));
  return rows[0]?.[0] as string;
}

/** The name with its database, so that no temporary view hides it. */
export async function storedName(name: Name, backend: Backend): Promise<Name> {
  return name.length > 1 ? name : [await currentDatabase(backend), ...name];
}

export interface TableFacts {
  readonly partitionColumns: readonly string[];
  /** The lines of its detailed part, such as `Provider` and `Comment`. A temporary view has none. */
  readonly facts: ReadonlyMap<string, string>;
}

export async function describeTable(name: Name, backend: Backend): Promise<TableFacts> {
  const { rows } = await fetchTable(backend, { kind: 'describe-table', name, extended: true, json: false });
  const lines = rows.map(([label, text]) => [label as string, text as string] as const);
  const part = (heading: string): (readonly [string, string])[] => {
    const start = lines.findIndex(([label, text]) => label === heading && text === '');
    const end = lines.findIndex(([label], i) => i > start && label === '');
    return start < 0 ? [] : lines.slice(start + 1, end < 0 ? undefined : end);
  };
  return {
    partitionColumns: part('# Partition Information')
      .slice(1)
      .map(([column]) => column),
    facts: new Map(part('# Detailed Table Information')),
  };
}
