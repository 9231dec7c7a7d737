/** Errors of reading SQL text. */

export const syntaxErrors = {};
