/** The Query message: any number of statements, which share a transaction unless they say otherwise. */
import * as backend from './codec/backend.js';
import type { Connection } from './connection.js';
import { dataRows, sendRows } from './send-rows.js';
import type { Result } from './statement.js';
import { readStatements } from './statements/route.js';

export async function simpleQuery(connection: Connection, text: string): Promise<void> {
  const { channel, session } = connection;
  connection.statements.remove('');
  connection.portals.close('');
  const statements = await connection.perform(text, () => readStatements(connection, text));
  connection.inImplicitBlock = statements.length > 1;
  try {
    for (const [i, statement] of statements.entries()) {
      const tag = await connection.perform(text, async (signal) =>
        send(connection, await statement.run(signal), signal),
      );
      channel.closed.throwIfAborted();
      // The commit comes first, so that a client never sees a success and then an error for one statement.
      if (i === statements.length - 1) await session.sync();
      if (tag === undefined) backend.signal(channel.out, 'emptyQuery');
      else backend.commandComplete(channel.out, tag);
    }
  } finally {
    connection.inImplicitBlock = false;
  }
}

/** Sends any rows, and gives the command tag. An empty statement has none. */
async function send(connection: Connection, result: Result, signal: AbortSignal): Promise<string | undefined> {
  if (result.kind === 'empty') return undefined;
  if (result.kind === 'done') return result.tag;
  const { channel } = connection;
  const formats = [result.format ?? 'text'];
  try {
    backend.rowDescription(channel.out, result.columns, formats);
    return result.tag(await sendRows(channel, result.rows, dataRows(formats, connection.style), Infinity, signal));
  } finally {
    result.rows.close();
  }
}
