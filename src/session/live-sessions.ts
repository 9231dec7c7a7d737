/** The open sessions of this process by their ids, for the functions that act on a session while a query runs. */
import type { Session } from './session.js';

export const liveSessions = new Map<number, Session>();

let lastProcessId = 0;

/** Clients take it for a 32-bit number. */
export function newProcessId(): number {
  do lastProcessId = (lastProcessId % (2 ** 31 - 1)) + 1;
  while (liveSessions.has(lastProcessId));
  return lastProcessId;
}
