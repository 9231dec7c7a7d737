/** A server for a driver to talk to, with a password and TLS, and a database of the driver's own. */
import { useCertificate } from '../../support/certificate.js';
import { type TestServer, useServer } from '../../support/server.js';

/** `samples` is one row with a value of every type. `entries` is empty. A query of `endless` runs for hours. */
const OBJECTS = `
  CREATE VIEW samples AS SELECT
    true AS flag, -8Y AS tiny, 300S AS small, -70000 AS whole, 9007199254740993L AS big, 1.5F AS single, 0.1D AS wide,
    CAST(-12345678901234.5678 AS DECIMAL(20, 4)) AS exact, 'naïve "text"' AS words, X'00FF' AS bytes,
    DATE '2024-02-29' AS day, TIME '09:30:00.25' AS clock, TIMESTAMP '2024-02-29 09:30:00.25Z' AS moment,
    TIMESTAMP_NTZ '2024-02-29 09:30:00.25' AS local, INTERVAL '1 02:03:04.5' DAY TO SECOND AS span,
    INTERVAL '2' MONTH AS months, array('a b', NULL) AS names, named_struct('a', 1, 'b', NULL) AS record,
    map('k', 2) AS pairs, CAST(NULL AS INT) AS nothing;
  CREATE TABLE entries (id INT, name STRING, amount DECIMAL(10, 2), day DATE);
  CREATE VIEW endless AS SELECT max(id % 7) AS m FROM range(100000000000000)`;

/** libpq's variables, which most drivers read. */
export type Address = Record<
  'PGHOST' | 'PGPORT' | 'PGUSER' | 'PGPASSWORD' | 'PGDATABASE' | 'PGSSLMODE' | 'PGSSLROOTCERT',
  string
>;

export interface Samples {
  readonly server: TestServer;
  readonly ssl: { readonly ca: string };
  readonly addressFor: (database: string) => Promise<Address>;
}

export async function useSamples(): Promise<Samples> {
  const [user, password] = ['admin', 'river-stone'];
  const certificate = await useCertificate();
  const server = useServer({ args: certificate.flags, env: { FLINTWIRE_ADMIN_PASSWORD: password } });
  return {
    server,
    ssl: { ca: certificate.pem },
    async addressFor(database) {
      const client = await server.connect({ user, password });
      await client.query(`CREATE DATABASE ${database}; USE ${database}; ${OBJECTS}`);
      const login = { PGUSER: user, PGPASSWORD: password, PGSSLMODE: 'verify-full', PGSSLROOTCERT: certificate.file };
      return { PGHOST: '127.0.0.1', PGPORT: String(server.port), PGDATABASE: database, ...login };
    },
  };
}
