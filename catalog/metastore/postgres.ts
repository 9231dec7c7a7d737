/** A metastore in a PostgreSQL database, which several servers may share. */
import type { Client } from 'pg';
import { type CatalogError, catalogErrors, messageOf } from '../errors.js';
import type { Cell, Connection, Driver } from './connection.js';

const CONNECT_MILLISECONDS = 10_000;
const QUERY_MILLISECONDS = 120_000;

/** A server that hangs or vanishes must not keep the commit lock, or its place among the living, for long. */
const SESSION_SETTINGS = `
  SET idle_in_transaction_session_timeout = '30s';
  SET tcp_keepalives_idle = 30;
  SET tcp_keepalives_interval = 10;
  SET tcp_keepalives_count = 3;
  SET default_transaction_isolation = 'read committed';
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

export function postgresDriver(url: string): Driver {
  if (!/^postgres(ql)?:\/\//.test(url)) throw catalogErrors.metastoreFailed('its address must start with postgres://');
  return {
    shared: true,
    async connect() {
      const { default: pg } = await import('pg');
      let connection: PostgresConnection | undefined;
      try {
        const client = new pg.Client({
          connectionString: url,
          application_name: 'flintwire',
          keepAlive: true,
          connectionTimeoutMillis: CONNECT_MILLISECONDS,
          query_timeout: QUERY_MILLISECONDS,
        });
        client.setTypeParser(pg.types.builtins.INT8, Number);
        connection = new PostgresConnection(client);
        await client.connect();
        await client.query(SESSION_SETTINGS);
        return connection;
      } catch (error) {
        await connection?.close();
        throw failure(error);
      }
    },
  };
}

function failure(error: unknown): CatalogError {
  return catalogErrors.metastoreFailed(messageOf(error) || 'it cannot be reached');
}

class PostgresConnection implements Connection {
  broken = false;

  constructor(private readonly client: Client) {
    client.on('error', () => (this.broken = true));
  }

  async query(text: string, parameters: readonly Cell[] = []): Promise<Cell[][]> {
    try {
      return (await this.client.query<Cell[]>({ text, values: [...parameters], rowMode: 'array' })).rows;
    } catch (error) {
      throw failure(error);
    }
  }

  close(): Promise<void> {
    return this.client.end();
  }
}
