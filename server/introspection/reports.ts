/** What becomes of the errors and notices of the embedded PostgreSQL. */
import { errors, type SqlError } from '../../src/errors/index.js';
import type { Session } from '../../src/session/session.js';
import type { Fields } from './embedded/protocol.js';
import { ACTIONS } from './embedded/setup.js';
import type { CatalogQuery } from './routing/find-queries.js';

/** The handler of the language in which functions are mirrored. */
const REFUSING_HANDLER = 'shell_in';

export function errorOf({ C = 'XX000', M = '', D, H, P, R }: Fields, { text, span }: CatalogQuery): SqlError {
  if (R === REFUSING_HANDLER) return errors.catalogCallsUserFunction();
  const error = Object.assign(errors.catalogQueryFailed(C, M), { detail: D, hint: H });
  if (P === undefined || span.end === span.start) return error;
  // The position counts code points from 1.
  const start =
    span.start +
    Array.from(text)
      .slice(0, Number(P) - 1)
      .join('').length;
  return error.at({ start, end: start + 1 });
}

/** Does what the query asked for, with the same checks as in any other statement, and passes real notices on. */
export function actOn({ C, M = '', V }: Fields, session: Session): void {
  if (C === ACTIONS.setConfig) session.setConfig(...(JSON.parse(M) as Parameters<Session['setConfig']>));
  else if (C === ACTIONS.signal) session.signalSession(...(JSON.parse(M) as Parameters<Session['signalSession']>));
  else session.notify({ severity: V === 'WARNING' ? 'WARNING' : 'NOTICE', sqlState: C, message: M });
}
