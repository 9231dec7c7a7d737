/** Errors of reading and writing data sources. */

export const sourceErrors = {};
