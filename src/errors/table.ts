/** Errors of databases, tables, views and transactions. */

export const tableErrors = {};
