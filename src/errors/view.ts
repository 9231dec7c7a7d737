/** Errors of views, SQL functions, SHOW and DESCRIBE. */

export const viewErrors = {};
