/** Errors of databases, tables and transactions. */

export const tableErrors = {};
