/** PREPARE, EXECUTE, DEALLOCATE and DISCARD. */
import { isNull } from '../../../src/engine/batch.js';
import { errors, known, SqlError } from '../../../src/errors/index.js';
import type { Deallocate, Discard, Execute, Prepare } from '../../../src/plan/unresolved/statement.js';
import { Output } from '../codec/output.js';
import type { Connection } from '../connection.js';
import { type Argument, done, expectingColumns, requireRows, type Result, type Statement } from '../statement.js';
import { oidOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import { connectionStatement } from './connection-statement.js';

export function prepare(connection: Connection, { name, types, text }: Prepare, inner: Statement): Statement {
  return connectionStatement(connection, async (signal) => {
    const oids = types.map((type) => oidOf(wireTypeOf(type)));
    const prepared = await inner.prepare(oids, signal);
    // EXECUTE is described without its arguments.
    if (prepared.awaiting) throw prepared.awaiting.error;
    connection.statements.add(name, {
      text,
      prepared,
      preparedAt: Date.now(),
      fromSql: true,
    });
    return done('PREPARE');
  });
}

/** `argumentQuery` gives the values of the arguments as one row. */
export function executePrepared(connection: Connection, { name, args }: Execute, argumentQuery: Statement): Statement {
  const run = async (signal: AbortSignal): Promise<Result> => {
    const { prepared } = connection.statements.require(name);
    const expected = prepared.parameterOids.length;
    if (args.length !== expected) throw errors.wrongExecuteArgumentCount(name, expected, args.length);
    const values = expected === 0 ? [] : await asArguments(connection, argumentQuery, signal);
    try {
      return await expectingColumns(prepared.columns, prepared.bind(values))(signal);
    } catch (error) {
      // Its place is in the text of the PREPARE, which the client did not just send.
      if (error instanceof SqlError) error.span = undefined;
      throw error;
    }
  };
  return connectionStatement(connection, run, () => connection.statements.find(name)?.prepared.columns);
}

/** The one row as text, which each parameter then reads as its own type, just as if a Bind had carried it. */
async function asArguments(connection: Connection, query: Statement, signal: AbortSignal): Promise<Argument[]> {
  const result = requireRows(await query.run(signal));
  try {
    const block = known(await result.rows.take(1, signal), 'a row');
    const out = new Output();
    return block.writers(out, [], { ...connection.style, extraFloatDigits: 1 }).map((column) => {
      if (isNull(column, block.start)) return { bytes: null, format: 'text' };
      column.write(block.start);
      return { bytes: out.cut(0), format: 'text' };
    });
  } finally {
    result.rows.close();
  }
}

export function deallocate(connection: Connection, { name }: Deallocate): Statement {
  const { statements } = connection;
  return connectionStatement(connection, () => {
    if (name === undefined) statements.removeNamed();
    else if (statements.find(name)) statements.remove(name);
    else throw errors.preparedStatementNotFound(name);
    return done(name === undefined ? 'DEALLOCATE ALL' : 'DEALLOCATE');
  });
}

export function discard(connection: Connection, { what }: Discard): Statement {
  const { session } = connection;
  return connectionStatement(connection, async () => {
    if (what === 'all') {
      if (session.transaction.status !== 'I' || connection.inImplicitBlock) throw errors.discardInsideTransaction();
      connection.portals.closeAll();
      connection.statements.removeNamed();
    }
    if (what !== 'sequences') await session.discard(what);
    return done(`DISCARD ${what.toUpperCase()}`);
  });
}
