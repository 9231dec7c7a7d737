/** `COPY … TO STDOUT`: a query's rows as text, CSV or binary, one row to a message. */
import type { CopyTo } from '../../../../src/plan/unresolved/statement.js';
import * as backend from '../../codec/backend.js';
import type { Connection } from '../../connection.js';
import { rowEncoder } from '../../row-encoder.js';
import { sendRows } from '../../send-rows.js';
import { done, requireRows, type RowsResult, type Statement } from '../../statement.js';
import { connectionStatement } from '../connection-statement.js';
import { lineLayout } from './line-layout.js';
import { BINARY_SIGNATURE, chosen, type CopyOptions, readCopyOptions } from './options.js';

const COPY_DATA = 'd';

export function copyToClient(connection: Connection, copy: CopyTo, query: Statement): Statement {
  return connectionStatement(connection, async (signal) => {
    const options = readCopyOptions(copy.options, 'to');
    const result = requireRows(await query.run(signal));
    try {
      const count = await (options.format === 'binary' ? sendBinary : sendLines)(connection, result, signal, options);
      backend.signal(connection.channel.out, 'copyDone');
      return done(`COPY ${count}`);
    } finally {
      result.rows.close();
    }
  });
}

/** The signature, the flags, and the length of the extension. */
const BINARY_HEADER = Buffer.concat([BINARY_SIGNATURE, Buffer.alloc(8)]);

/** The header shares a message with the first row, or with the trailer: readers rely on PostgreSQL's doing so. */
async function sendBinary({ channel, style }: Connection, result: RowsResult, signal: AbortSignal): Promise<number> {
  const { out } = channel;
  backend.copyResponse(out, 'out', 'binary', result.columns.length);
  const encoding = { messageType: COPY_DATA, formats: ['binary'] as const, style };
  let count = await sendRows(channel, result.rows, { ...encoding, preamble: BINARY_HEADER }, 1, signal);
  if (count > 0) count += await sendRows(channel, result.rows, encoding, Infinity, signal);
  const mark = out.beginMessage(COPY_DATA);
  if (count === 0) out.copy(BINARY_HEADER);
  out.int16(-1);
  out.endMessage(mark);
  return count;
}

function sendLines(
  { channel, style }: Connection,
  { columns, rows }: RowsResult,
  signal: AbortSignal,
  options: CopyOptions,
): Promise<number> {
  const { out } = channel;
  const line = lineLayout(options, chosen(options.forceQuote, columns));
  backend.copyResponse(out, 'out', 'text', columns.length);
  if (options.header) {
    const names = columns.map(({ name }) => ({ validity: undefined, write: () => out.text(name) }));
    rowEncoder(
      out,
      names,
      { start: 0, end: 1 },
      { messageType: COPY_DATA, line: lineLayout(options, []) },
    )(0, Infinity);
  }
  return sendRows(channel, rows, { messageType: COPY_DATA, formats: [], style, line }, Infinity, signal);
}
