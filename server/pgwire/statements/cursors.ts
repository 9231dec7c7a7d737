/** DECLARE, FETCH, MOVE and CLOSE. A cursor streams its query, so unless it is SCROLL it holds no more than a batch. */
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
      const { name, text, hold, scroll } = cursor;
      connection.session.transaction.requireUsable();
      if (!hold && connection.session.transaction.status === 'I' && !connection.inImplicitBlock) {
        throw errors.cursorOutsideTransaction();
      }
      // The query starts now, so that the cursor does not see what its transaction writes later.
      const result = requireRows(await runQuery(signal));
      try {
        const formats = [cursor.binary ? 'binary' : 'text'] as const;
        const run: Run = () => Promise.resolve(result);
        await connection.portals
          .open({ name, text, hold, scroll, formats, columns: result.columns, run })
          .start(signal);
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
      if (prepared.awaiting) throw prepared.awaiting.error;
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
    if (fetch.move && fetch.count === 0 && fetch.direction !== 'absolute') return done(`MOVE ${Number(portal.onRow)}`);
    const rows = await rowsFor(fetch, portal, signal);
    if (fetch.move) return done(`MOVE ${await drop(rows, signal)}`);
    return { kind: 'rows', columns, rows, format: formats[0], tag: (sent) => `FETCH ${sent}` };
  };
  return connectionStatement(connection, run, () =>
    fetch.move ? undefined : portals.find(fetch.cursor)?.definition.columns,
  );
}

/** Taking the rows moves the cursor over them. A count of zero asks for the current row again. */
async function rowsFor({ direction, count }: Fetch, portal: Portal, signal: AbortSignal): Promise<Rows> {
  if (count > 0 && direction === 'forward') return firstRows(portal, count);
  if (count > 0 && direction === 'backward') return firstRows(backward(portal), count);
  if (direction === 'absolute' && count < 0) await drop(portal, signal);
  const target = direction === 'absolute' && count >= 0 ? count : portal.position + count;
  const { position, onRow } = portal;
  if (target > position) await drop(firstRows(portal, target - position - 1), signal);
  else if (target < position || onRow) portal.rewind(Math.max(target - 1, 0));
  return firstRows(portal, target > 0 ? 1 : 0);
}

/** The rows before the cursor, nearest first. */
function backward(portal: Portal): Rows {
  if (!portal.definition.scroll) throw errors.cursorGoesForward();
  return {
    async take(_limit, signal) {
      const target = portal.position - 1;
      portal.rewind(Math.max(target - 1, 0));
      return target > 0 ? portal.take(1, signal) : undefined;
    },
    close: () => portal.close(),
  };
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
