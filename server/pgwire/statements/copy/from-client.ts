/** `COPY … FROM STDIN`. The rows gather in the engine, and reach the table as one insert once all have been read. */
import { appendRows, columnsForInsert } from '../../../../src/commands/writes/append.js';
import type { Batch } from '../../../../src/engine/batch.js';
import { errors, known } from '../../../../src/errors/index.js';
import { LIMITS } from '../../../../src/limits.js';
import type { CopyFrom } from '../../../../src/plan/unresolved/statement.js';
import { withoutBounds } from '../../../../src/types/data-type.js';
import type { Channel } from '../../channel.js';
import * as backend from '../../codec/backend.js';
import { decodeMessage } from '../../codec/frontend.js';
import type { Connection } from '../../connection.js';
import { done, type Statement } from '../../statement.js';
import { connectionStatement } from '../connection-statement.js';
import { BatchLoader } from './batch-loader.js';
import { readCopyOptions } from './options.js';

/** A client may send a message for each row, so this much is gathered before any of it is read. */
const GATHER_BYTES = 4 * 1024 * 1024;

export function copyFromClient(connection: Connection, copy: CopyFrom, text: string): Statement {
  const { channel, session } = connection;
  const load = (signal: AbortSignal): Promise<number> =>
    session.perform({ signal }, async (context) => {
      const { engine } = context;
      const options = readCopyOptions(copy.options, 'from');
      if (context.transaction.readOnly) throw errors.readOnlyTransaction();
      await context.authorize(copy);
      const fields = await columnsForInsert(copy.table, copy.columns, context);
      const loader = new BatchLoader({ table: known(copy.table.at(-1)), fields, options, zone: connection.style.zone });
      const gathered = await engine.createMemoryTable(
        fields.map((each) => ({ ...each, type: withoutBounds(each.type) })),
      );
      try {
        backend.copyResponse(channel.out, 'in', options.format === 'binary' ? 'binary' : 'text', fields.length);
        for await (const batches of receive(channel, loader, signal)) await engine.appendRows(gathered, ...batches);
        return await appendRows(copy.table, copy.columns, gathered, context);
      } finally {
        await engine.dropMemoryTable(gathered);
      }
    });
  return connectionStatement(connection, async (signal) => {
    const count = await session.recording(
      text,
      () => load(signal),
      (rows) => rows,
    );
    return done(`COPY ${count}`);
  });
}

async function* receive(channel: Channel, loader: BatchLoader, signal: AbortSignal): AsyncGenerator<Batch[]> {
  let [pieces, size]: [Buffer[], number] = [[], 0];
  for (;;) {
    const frame = await channel.readFrame(LIMITS.messageBytes, signal);
    const message = decodeMessage(frame);
    if (message.kind === 'copyDone') break;
    if (message.kind === 'copyFail') throw errors.copyAbandoned(message.reason);
    // A driver sends these after Execute, before it knows that the statement is a COPY.
    if (message.kind === 'flush' || message.kind === 'sync') continue;
    if (message.kind !== 'copyData') throw errors.unexpectedMessage(frame.type);
    pieces.push(message.bytes);
    size += frame.body.length + 1;
    // Waiting for as much again as is unread keeps a long row from being searched many times.
    if (size < Math.max(GATHER_BYTES, loader.unread)) continue;
    signal.throwIfAborted();
    yield loader.load(pieces, false);
    [pieces, size] = [[], 0];
  }
  yield loader.load(pieces, true);
}
