/** The releases that Flintwire is, and that it answers as. */
import manifest from '../package.json' with { type: 'json' };

export const FLINTWIRE_VERSION: string = manifest.version;

/** The release of Spark whose answers are followed. */
export const SPARK_VERSION = '4.3.0';

/** The release of the embedded PostgreSQL that answers reads of `pg_catalog`. */
export const POSTGRES_VERSION = '19.0';
export const POSTGRES_VERSION_NUMBER = '190000';

/** What `version()` gives. Drivers read the number after the first word. */
export function versionText(): string {
  return `PostgreSQL ${POSTGRES_VERSION} (Flintwire ${FLINTWIRE_VERSION}) on ${process.arch}-${process.platform}, 64-bit`;
}
