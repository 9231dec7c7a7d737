/** Errors of casts, operators and arithmetic. */

export const numberErrors = {};
