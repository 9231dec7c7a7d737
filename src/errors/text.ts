/** Errors of the functions on strings and bytes. */

export const textErrors = {};
