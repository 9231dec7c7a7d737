/** `COPY … TO STDOUT`: a query's rows as text, CSV or binary, one row to a message. */
import { isNull } from '../../../../src/engine/batch.js';
import type { CopyTo } from '../../../../src/plan/unresolved/statement.js';
import { oidOf } from '../../../../src/types/postgres/wire-types.js';
import * as backend from '../../codec/backend.js';
import type { Output } from '../../codec/output.js';
import type { Connection } from '../../connection.js';
import { type RowEncoding, sendRows, writeTuple } from '../../send-rows.js';
import { done, requireRows, type RowsResult, type Statement } from '../../statement.js';
import { SHORT_ROOM } from '../../values/digits.js';
import { BACKSLASH, byteSet, quoteFrom, wroteAnyOf } from '../../values/quoting.js';
import { connectionStatement } from '../connection-statement.js';
import { BINARY_SIGNATURE, chosen, type CopyOptions, readCopyOptions } from './options.js';
import { END_OF_DATA, ESCAPE_LETTERS, NEWLINE, spells } from './text-records.js';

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

/** The header shares a message with the first row, or with the trailer: readers rely on PostgreSQL's doing so. */
async function sendBinary({ channel, style }: Connection, result: RowsResult, signal: AbortSignal): Promise<number> {
  const { out } = channel;
  let headerDue = true;
  const writeHeader = (): void => {
    headerDue = false;
    out.copy(BINARY_SIGNATURE);
    out.int32(0); // Flags.
    out.int32(0); // The length of the header's extension.
  };
  const writeRow: RowEncoding['writeRow'] = (_out, columns, row) => {
    if (headerDue) writeHeader();
    writeTuple(out, columns, row);
  };
  backend.copyResponse(out, 'out', 'binary', result.columns.length);
  const encoding = { messageType: COPY_DATA, formats: ['binary'] as const, style, writeRow };
  const count = await sendRows(channel, result.rows, encoding, Infinity, signal);
  const mark = out.beginMessage(COPY_DATA);
  if (headerDue) writeHeader();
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
  const writeRow = lineWriter(options, chosen(options.forceQuote, columns), plainColumns(columns, options));
  backend.copyResponse(out, 'out', 'text', columns.length);
  if (options.header) {
    const names = columns.map(({ name }) => ({ validity: undefined, write: () => out.text(name) }));
    const mark = out.beginMessage(COPY_DATA);
    lineWriter(options, [])(out, names, 0);
    out.endMessage(mark);
  }
  return sendRows(channel, rows, { messageType: COPY_DATA, formats: [], style, writeRow }, Infinity, signal);
}

/** The types whose text is never empty, and is always `PLAIN_TEXT`. */
const PLAIN_OIDS = new Set(
  (
    ['bool', 'int2', 'int4', 'int8', 'float4', 'float8', 'numeric', 'date', 'time', 'timestamp', 'timestamptz'] as const
  ).map((scalar) => oidOf({ scalar, array: false })),
);
const PLAIN_TEXT = /^[\w +.:-]+$/;

/** For each column, whether no value of it can be misread under these options. Those need not be searched. */
function plainColumns(columns: RowsResult['columns'], { delimiter, quote, nullText }: CopyOptions): boolean[] {
  const marks = [String.fromCharCode(delimiter), String.fromCharCode(quote), nullText.toString()];
  const mayClash = marks.some((mark) => PLAIN_TEXT.test(mark));
  return columns.map(({ typeOid }) => !mayClash && PLAIN_OIDS.has(typeOid));
}

/** Escapes or quotes what was written from `start` on, where a reader would otherwise misread it. */
type Protect = (out: Output, start: number, column: number) => void;

export function lineWriter(
  options: CopyOptions,
  alwaysQuoted: readonly boolean[],
  plain: readonly boolean[] = [],
): RowEncoding['writeRow'] {
  const { delimiter, nullText } = options;
  const protect = options.format === 'csv' ? csvProtection(options, alwaysQuoted) : textProtection(delimiter);
  const unprotected = plain.map((isPlain, i) => isPlain && !alwaysQuoted[i]);
  return (out, columns, row) => {
    let index = 0;
    for (const column of columns) {
      out.reserve(SHORT_ROOM)[out.length] = delimiter;
      const start = index > 0 ? ++out.length : out.length;
      if (isNull(column, row)) out.copy(nullText);
      else {
        if (column.put) out.length = column.put(out.view, start, row);
        else column.write(row);
        if (unprotected[index] !== true) protect(out, start, index);
      }
      index++;
    }
    out.byte(NEWLINE);
  };
}

function textProtection(delimiter: number): Protect {
  const special = byteSet(String.fromCharCode(BACKSLASH, delimiter, ...ESCAPE_LETTERS.keys()));
  return (out, start) => {
    if (!wroteAnyOf(out, start, special)) return;
    for (const byte of out.cut(start)) {
      if (special[byte] !== 0) out.byte(BACKSLASH);
      out.byte(ESCAPE_LETTERS.get(byte) ?? byte);
    }
  };
}

function csvProtection({ delimiter, quote, escape, nullText }: CopyOptions, alwaysQuoted: readonly boolean[]): Protect {
  const special = byteSet(`\r\n${String.fromCharCode(delimiter, quote)}`);
  const wrote = (out: Output, start: number, text: Buffer): boolean => spells(out.bytes, start, out.length, text);
  return (out, start, column) => {
    const misread = wrote(out, start, nullText) || (alwaysQuoted.length === 1 && wrote(out, start, END_OF_DATA));
    if (alwaysQuoted[column] || misread || wroteAnyOf(out, start, special)) quoteFrom(out, start, quote, escape);
  };
}
