/** Errors of JSON, CSV, XML and VARIANT values. */

export const documentErrors = {};
