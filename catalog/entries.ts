/**
 * The shape of all that the metastore keeps: JSON values under keys, in collections, each with the range of catalog
 * versions in which it held. A commit makes the next version, and a snapshot is just a version.
 */

/** The entries of one kind that belong to one object, such as the files of a table. */
export interface Collection<Value = unknown> {
  readonly kind: string;
  /** The id of the object, or 0 for the catalog itself. */
  readonly parent: number;
  /** Never set: it only carries the type of the values. */
  readonly values?: readonly Value[];
}

export interface Entry<Value = unknown> {
  readonly kind: string;
  readonly parent: number;
  readonly key: string;
  readonly value: Value;
  /** The first version that has it. */
  readonly created: number;
  /** The first version that has it no longer. */
  readonly dropped?: number;
}

export function isVisible({ created, dropped }: Entry, version: number): boolean {
  return created <= version && (dropped === undefined || dropped > version);
}

export function lastChange({ created, dropped }: Entry): number {
  return dropped ?? created;
}

export function collectionId({ kind, parent }: Collection): string {
  return `${kind}:${parent}`;
}

/** Stored objects count up from here, far above the OIDs that PostgreSQL gives its own. */
export const DEFAULT_DATABASE_ID = 10_000_000;

/** Temporary objects count up from here. What belongs to one stays in its session's memory. */
export const TEMPORARY_DATABASE_ID = 2_000_000_000;

export function isTemporary(id: number): boolean {
  return id >= TEMPORARY_DATABASE_ID;
}
