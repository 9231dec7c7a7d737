/** Errors of the HTTP API. */
import { entry } from './sql-error.js';

export const httpErrors = {
  invalidRequest: entry('INVALID_REQUEST', '22023', (reason: string) => reason),
  transactionLeftOpen: entry(
    'ACTIVE_TRANSACTION',
    '25001',
    () => 'The request left a transaction open, which was rolled back. End it with COMMIT, or use a session.',
  ),
  streamNeedsChunks: entry(
    'INVALID_REQUEST',
    '0A000',
    () => 'A result this large needs HTTP/1.1, since in HTTP/1.0 one that failed would look complete.',
  ),
  queryNotFound: entry(
    'QUERY_NOT_FOUND',
    '42704',
    (id: number) => `No query of yours has the id ${id}, or it is no longer kept.`,
  ),
};
