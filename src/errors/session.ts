/** Errors of the engine, settings and variables. */

export const sessionErrors = {};
