/** The releases that Flintwire is, and that it answers as. */
import manifest from '../package.json' with { type: 'json' };

export const FLINTWIRE_VERSION: string = manifest.version;

/** The release of Spark whose answers are followed. */
export const SPARK_VERSION = '4.3.0';

/** The release of the embedded PostgreSQL that answers reads of `pg_catalog`. */
export const POSTGRES_VERSION = '17.5';
export const POSTGRES_VERSION_NUMBER = '170005';
