import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { differences, showReply } from '../../sql/harness/reply.js';
import { askOverWire } from '../../sql/harness/wire.js';
import { AS_TEXT, useServer } from '../../support/server.js';
import { startPostgres } from '../support/postgres.js';
import { Generator } from './generated-queries.js';

const SEED = Number(process.env.SEED ?? 20_311);
const QUERIES = Number(process.env.QUERIES ?? 400);

const server = useServer();
const generator = new Generator(SEED);
let postgres, theirs, ours;

beforeAll(async () => {
  postgres = await startPostgres();
  theirs = new pg.Client({
    host: '127.0.0.1',
    port: postgres.port,
    user: 'tester',
    database: 'postgres',
    types: AS_TEXT,
  });
  await theirs.connect();
  ours = await server.connect({ database: 'postgres' });
  for (const statement of generator.tableStatements(120))
    await Promise.all([theirs.query(statement), ours.query(statement)]);
});

afterAll(async () => {
  await theirs?.end();
  await postgres?.stop();
});

test.each(['UTC', 'America/Chicago'])('generated queries give what PostgreSQL gives, in %s', async (zone) => {
  for (const client of [theirs, ours]) await client.query(`SET TIME ZONE '${zone}'`);
  const faults = [];
  for (let i = 0; i < QUERIES; i++) {
    const sql = generator.query();
    const expected = await askOverWire(theirs, sql, 'postgres');
    expect(expected, sql).toHaveProperty('rows');
    const found = differences(sql, showReply(sql, expected), await askOverWire(ours, sql, 'postgres'));
    if (found.length > 0) faults.push([sql, ...found.slice(0, 4)].join('\n'));
  }
  expect(faults.join('\n\n')).toBe('');
});
