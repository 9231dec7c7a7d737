/** The role that owns the catalogs and writes the mirror. Tools hide roles that are named so. */
export const SYSTEM_ROLE = { oid: 10, name: 'pg_flintwire' } as const;
