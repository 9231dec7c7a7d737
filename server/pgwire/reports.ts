/** Errors and notices as the protocol's fields. */
import type { Notice, SqlError } from '../../src/errors/index.js';
import type { Channel } from './channel.js';
import { report, type Report } from './codec/backend.js';

/** pgjdbc and asyncpg prepare a statement again, unseen by their user, when an error names these routines. */
const ROUTINES: Readonly<Record<string, string>> = {
  PREPARED_RESULT_CHANGED: 'RevalidateCachedQuery',
  PREPARED_STATEMENT_NOT_FOUND: 'FetchPreparedStatement',
};

/** `text` is what the error's span refers to. */
export function errorReport(error: SqlError, severity: 'ERROR' | 'FATAL', text?: string): Report {
  const { sqlState, message, detail, hint, where, span } = error;
  const position = span && text !== undefined ? characterCount(text.slice(0, span.start)) + 1 : undefined;
  return { severity, sqlState, message, detail, hint, where, position, routine: ROUTINES[error.condition] };
}

/** Tells the client why, if it is still there, and closes the connection. Whatever it was running is stopped. */
export function hangUp(channel: Channel, reason: SqlError): void {
  if (!channel.closed.aborted) report(channel.out, errorReport(reason, 'FATAL'));
  channel.close();
}

export function noticeReport({ severity, message, sqlState }: Notice): Report {
  return { severity, message, sqlState: sqlState ?? (severity === 'WARNING' ? '01000' : '00000') };
}

/** A position counts characters, where a span counts UTF-16 units. */
function characterCount(text: string): number {
  return text.replace(/[\uDC00-\uDFFF]/g, '').length;
}
