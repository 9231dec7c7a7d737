/** DECLARE, FETCH, MOVE and CLOSE. A cursor streams its query, so it holds no more than a batch and only moves forward. */
import { errors } from '../../../src/errors/index.js';
import type { CloseCursor, DeclareCursor, Fetch } from '../../../src/plan/unresolved/statement.js';
import type { Connection } from '../connection.js';
import type { Portal } from '../portals.js';
import type { Rows } from '../rows.js';
import { done, requireRows, type Result, type Run, type Statement } from '../statement.js';
import { connectionStatement } from './connection-statement.js';

export function declareCursor(connection: Connection, cursor: DeclareCursor, query: Statement): Statement {
  const declaring =
    (runQuery: Run): Run =>
    async (signal) => {
      const { name, text, hold } = cursor;
      connection.session.transaction.requireUsable();
      if (cursor.scroll) throw errors.unsupported('A SCROLL cursor');
      if (!hold && connection.session.transaction.status === 'I' && !connection.inImplicitBlock) {
        throw errors.cursorOutsideTransaction();
      }
      // The query starts now, so that the cursor does not see what its transaction writes later.
      const result = requireRows(await runQuery(signal));
      try {
        const formats = [cursor.binary ? 'binary' : 'text'] as const;
        const run: Run = () => Promise.resolve(result);
        await connection.portals.open({ name, text, hold, formats, columns: result.columns, run }).start(signal);
      } catch (error) {
        result.rows.close();
        throw error;
      }
      return done('DECLARE CURSOR');
    };
  return {
    run: declaring(query.run),
    async prepare(oids, signal) {
      const prepared = await query.prepare(oids, signal);
      return {
        parameterOids: prepared.parameterOids,
        columns: undefined,
        bind: (args) => declaring(prepared.bind(args)),
      };
    },
  };
}

export function fetchRows(connection: Connection, fetch: Fetch): Statement {
  const { portals } = connection;
  const run = async (signal: AbortSignal): Promise<Result> => {
    const portal = portals.require(fetch.cursor);
    const { columns, formats } = portal.definition;
    if (!columns) throw errors.portalFinished(fetch.cursor);
    const { skip, count } = extent(fetch, portal);
    await drop(firstRows(portal, skip), signal);
    const rows = firstRows(portal, count);
    if (!fetch.move) return { kind: 'rows', columns, rows, format: formats[0], tag: (sent) => `FETCH ${sent}` };
    const staysOnRow = count === 0 && portal.position > 0 && !portal.atEnd;
    return done(`MOVE ${staysOnRow ? 1 : await drop(rows, signal)}`);
  };
  return connectionStatement(connection, run, () =>
    fetch.move ? undefined : portals.find(fetch.cursor)?.definition.columns,
  );
}

/** How many rows to pass over, and how many to give after them. */
function extent({ direction, count, move }: Fetch, portal: Portal): { skip: number; count: number } {
  const ahead = direction === 'absolute' ? count - portal.position : direction === 'backward' ? -count : count;
  const rereadsRow = ahead === 0 && portal.position > 0 && (direction === 'absolute' || (!move && !portal.atEnd));
  if (ahead < 0 || rereadsRow) throw errors.cursorGoesForward();
  return direction === 'forward' || ahead === 0 ? { skip: 0, count: ahead } : { skip: ahead - 1, count: 1 };
}

/** The cursor's next rows. Closing them leaves the cursor open. */
function firstRows(cursor: Rows, count: number): Rows {
  let left = count;
  return {
    async take(limit, signal) {
      const block = left > 0 ? await cursor.take(Math.min(limit, left), signal) : undefined;
      if (block) left -= block.end - block.start;
      return block;
    },
    close: () => void (left = 0),
  };
}

async function drop(rows: Rows, signal: AbortSignal): Promise<number> {
  let count = 0;
  for (let block; (block = await rows.take(Infinity, signal));) count += block.end - block.start;
  return count;
}

export function closeCursor(connection: Connection, { name }: CloseCursor): Statement {
  return connectionStatement(connection, () => {
    if (name === undefined) connection.portals.closeAll();
    else connection.portals.close(connection.portals.require(name).definition.name);
    return done(name === undefined ? 'CLOSE CURSOR ALL' : 'CLOSE CURSOR');
  });
}
