/** CREATE, ALTER and DROP USER, and the logins that they allow. The tests build on one another. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import { expect, test } from 'vitest';
import { verifierText } from '../../../src/commands/users/verifier.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const logIn = (user: string, password: string): Promise<pg.Client> => server.connect({ user, password });
const refused = (work: Promise<unknown>, code: string): Promise<void> => expect(work).rejects.toMatchObject({ code });
let admin: pg.Client;

test('the first user must be an administrator who can log in', async () => {
  const client = await server.connect();
  await refused(client.query('CREATE USER ann'), '55006');
  await refused(client.query("CREATE USER ann NOSUPERUSER PASSWORD 'x'"), '55006');
  await client.query("BEGIN; CREATE USER ann PASSWORD 'x'; ROLLBACK");
  await server.connect();
});

test('once a user exists, every connection needs a password', async () => {
  await (await server.connect()).query("CREATE USER Ann WITH PASSWORD 'lamp-harbour'");
  await refused(logIn('tester', 'any'), '28P01');
  admin = await logIn('ann', 'lamp-harbour');
});

test('others may change only their own password', async () => {
  await admin.query("CREATE USER bo PASSWORD 'one'");
  const bo = await logIn('bo', 'one');
  for (const text of [
    "CREATE USER cy PASSWORD 'x'",
    "ALTER USER ann PASSWORD 'x'",
    'ALTER USER bo SUPERUSER',
    'DROP USER ann',
  ]) {
    await refused(bo.query(text), '42501');
  }
  await bo.query("ALTER USER CURRENT_USER PASSWORD 'two'");
  await refused(logIn('bo', 'one'), '28P01');
  await logIn('bo', 'two');
});

test("a dropped administrator's session loses its rights, even if the name comes back", async () => {
  await admin.query("CREATE USER cy SUPERUSER PASSWORD 'one'");
  const cy = await logIn('cy', 'one');
  await admin.query("DROP USER cy; CREATE USER cy SUPERUSER PASSWORD 'other'");
  await refused(cy.query('DROP USER bo'), '42501');
  await refused(cy.query("ALTER USER cy PASSWORD 'mine'"), '42501');
  await admin.query('DROP USER cy');
});

test('a password may be given as a verifier, be any text, or be taken away', async () => {
  await admin.query(`ALTER USER bo PASSWORD '${await verifierText('made elsewhere')}'`);
  await logIn('bo', 'made elsewhere');
  await admin.query("ALTER USER bo PASSWORD 'blåbær\u00a0ﬁ'");
  await logIn('bo', 'blåbær fi');
  await admin.query('ALTER USER bo PASSWORD NULL');
  await refused(logIn('bo', 'made elsewhere'), '28P01');
});

test.each([
  ["CREATE USER bo PASSWORD 'x'", '42710'],
  ["CREATE USER di PASSWORD ''", '22023'],
  [`CREATE USER di PASSWORD 'md5${'0'.repeat(32)}'`, '0A000'],
  [`CREATE USER ${'d'.repeat(64)} PASSWORD 'x'`, '42602'],
  ["CREATE USER `a:b` PASSWORD 'x'", '42602'],
  ["ALTER USER di PASSWORD 'x'", '42704'],
  ['ALTER USER ann NOSUPERUSER', '55006'],
  ['DROP USER ann', '55006'],
  ['DROP USER di', '42704'],
])('%s fails with %s', (text, code) => refused(admin.query(text), code));

test('users survive a crash, and no file holds a password', async () => {
  await admin.query('DROP USER IF EXISTS di, bo');
  await server.kill();
  const files = readdirSync(server.dataDir, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  const holds = (text: string): boolean =>
    files.some((each) => readFileSync(path.join(each.parentPath, each.name)).includes(text));
  expect([holds('SCRAM-SHA-256$4096'), holds('lamp-harbour')]).toEqual([true, false]);
  await server.start();
  await logIn('ann', 'lamp-harbour');
});
