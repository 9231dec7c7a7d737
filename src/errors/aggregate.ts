/** Errors of aggregate and window functions. */

export const aggregateErrors = {};
