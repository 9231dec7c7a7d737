/** A server with an administrator, users, and a few tables of which they may see different parts. */
import type pg from 'pg';
import { beforeAll } from 'vitest';
import { type ServerOptions, type TestServer, useServer } from './server.js';

export const PASSWORD = 'slate-pencil-7';
export const DENIED = { code: '42501' };

export interface Team {
  readonly server: TestServer;
  admin: pg.Client;
  logIn(user: string, database?: string): Promise<pg.Client>;
  /** Adds a user who has these privileges, such as `SELECT ON shop.items`, and connects as them. */
  join(user: string, ...privileges: string[]): Promise<pg.Client>;
}

const TABLES = `
  CREATE DATABASE shop; CREATE DATABASE vault; CREATE DATABASE desk;
  CREATE TABLE shop.items (id INT, name STRING, aisle STRING) PARTITIONED BY (aisle);
  INSERT INTO shop.items VALUES (1, 'rope', 'a'), (2, 'tent', 'b');
  CREATE TABLE vault.wages (person STRING, wage INT, listed BOOLEAN);
  INSERT INTO vault.wages VALUES ('ida', 10, true), ('hidden-otto', 99, false);
  CREATE TABLE shop.margins (id INT, margin INT);
  CREATE VIEW shop.staff AS SELECT person FROM vault.wages WHERE listed OR wage * 2 + length(person) < 0;
  CREATE FUNCTION vault.top_wage() RETURN SELECT max(wage) FROM vault.wages`;

export function useTeam(options: ServerOptions = {}): Team {
  const server = useServer({ ...options, env: { FLINTWIRE_ADMIN_PASSWORD: PASSWORD } });
  const team = {
    server,
    logIn: (user, database = 'spark') => server.connect({ user, database, password: PASSWORD }),
    async join(user, ...privileges) {
      await team.admin.query(`CREATE USER ${user} PASSWORD '${PASSWORD}'`);
      for (const privilege of privileges) await team.admin.query(`GRANT ${privilege} TO ${user}`);
      return team.logIn(user);
    },
  } as Team;
  beforeAll(async () => {
    team.admin = await team.logIn('admin');
    await team.admin.query(TABLES);
  });
  return team;
}
