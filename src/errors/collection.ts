/** Errors of arrays, maps, structs and generators. */

export const collectionErrors = {};
