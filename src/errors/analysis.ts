/** Errors of resolving names and checking queries. */

export const analysisErrors = {};
