/** Errors of connections, users, prepared statements, cursors and COPY. */

export const protocolErrors = {};
