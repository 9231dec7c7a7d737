/** The console in real Chromium. The tests build on one another. FLINTWIRE_SCREENSHOTS names a folder for pictures. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { HttpClient, LONG_SCAN, PATIENTLY } from '../../support/http.js';
import { useServer } from '../../support/server.js';
import { aptPackages } from '../support/programs.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const SALES = readFileSync(new URL('../../../examples/data/sales.csv', import.meta.url), 'utf8');
const MARKUP = '<img src=x onerror=alert(1)>';

const server = useServer({ args: ['--threads', '1'] });
const address = (): string => `http://127.0.0.1:${server.httpPort}/`;
const complaints: string[] = [];
let browser: Browser;
let page: Page;

function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  return process.env.FLINTWIRE_CHROMIUM ?? folders.map((folder) => path.join(folder, 'chromium')).find(existsSync);
}

beforeAll(async () => {
  if (!findChromium()) await aptPackages('chromium');
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  page = await browser.newPage({ viewport: { width: 1180, height: 680 } });
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security.Policy|Trusted/i.test(message.text()) && complaints.push(message.text()),
  );
  page.on('request', (request) => request.url().includes(address()) || complaints.push(request.url()));
  await page.goto(address());
  await page.getByText('No tables yet').waitFor();
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser.close());

const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
const textsOf = (selector: string): Promise<string[]> => page.locator(selector).allTextContents();

async function write(sql: string): Promise<void> {
  await page.getByRole('textbox', { name: 'SQL' }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  // Typing over coloured text makes Chromium try an inline style, which the policy blocks and the editor has no use for.
  await page.keyboard.press('Backspace');
  await page.keyboard.insertText(sql);
}

async function run(sql: string, button = 'Run'): Promise<void> {
  await write(sql);
  await press(button);
  await page.locator('.workbench:not(.busy)').waitFor();
}

async function download(): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), press('Download CSV')]);
  return readFileSync(await file.path(), 'utf8');
}

async function photograph(name: string): Promise<void> {
  const folder = process.env.FLINTWIRE_SCREENSHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`), animations: 'disabled' });
}

test('a dropped file becomes a table', async () => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'Sales.csv'));
    return transfer;
  }, SALES);
  await page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
  await press('Import');
  await page.getByText(`Imported ${(SALES.trim().split('\n').length - 1).toLocaleString('en')} rows`).waitFor();
  await page.locator('.grid').waitFor();
  await photograph('import');
  await press('Close');
  expect(await textsOf('.cm-line')).toEqual(['SELECT * FROM sales LIMIT 100;']);
  await page.locator('.tree .name', { hasText: 'sales' }).click();
  await expect.poll(() => textsOf('.tree .column .name'), PATIENTLY).toEqual(SALES.split(/\r?\n/)[0]?.split(','));
});

test('a result is drawn as a chart, and a plan as a tree', async () => {
  const sql =
    'SELECT country, count(DISTINCT invoice) AS orders,\n       round(sum(quantity * price), 2) AS revenue\nFROM sales\nGROUP BY country\nORDER BY revenue DESC';
  await run(sql);
  await press('Chart');
  const count = await page.locator('.grid tbody tr').count();
  expect(count).toBeGreaterThan(1);
  await expect.poll(() => page.locator('.chart .bar').count(), PATIENTLY).toBe(count);
  await photograph('console');
  await run('SELECT date(sold_at) AS day, sum(quantity) AS items FROM sales GROUP BY day');
  await page.locator('.chart polyline').waitFor();
  await photograph('line');
  await run(`SELECT 1;\n${sql}`, 'Profile');
  expect(await textsOf('.step .heading')).toContainEqual(expect.stringMatching(`^Sort${count} rows · <?[\\d.]+ m?s$`));
  await run('SELECT count(*) FROM sales a JOIN sales b USING (invoice) WHERE a.quantity > 5', 'Profile');
  expect(await page.locator('.step', { hasText: /Scan.*sales/ }).count()).toBe(2);
  await photograph('plan');
});

test('columns, tables and functions are completed', async () => {
  for (const [start, letters, wanted] of [
    ['FROM sales SELECT ', 'quant', 'quantity'],
    ['FROM ', 'sal', 'sales'],
    ['SELECT ', 'date_tr', 'date_trunc'],
  ] as const) {
    // The editor ignores a key that comes just as the list opens, and Tab then leaves it. So a try starts from the top.
    await vi.waitFor(async () => {
      await write(start);
      await page.keyboard.type(letters);
      await page.locator('.cm-completionLabel', { hasText: wanted }).first().waitFor({ timeout: 5000 });
      await page.waitForTimeout(300);
      await photograph('completion');
      await page.keyboard.press('Tab');
      expect(await textsOf('.cm-line')).toEqual([start + wanted]);
    }, PATIENTLY);
  }
});

test('an error is marked in place', async () => {
  await run("SELECT '🌲';\nSELECT girth FROM sales");
  expect(await textsOf('.cm-lintRange-error')).toEqual(['girth']);
  expect(await page.getByRole('alert').textContent()).toContain('UNRESOLVED_COLUMN');
  await photograph('error');
});

test('a temporary view lasts through runs, a reload and a change of dialect', async () => {
  await run('CREATE TEMPORARY VIEW seven AS SELECT 7 AS n');
  await page.reload();
  await page.locator('.tree .name', { hasText: 'seven' }).waitFor();
  await run('SELECT n / 2 FROM seven');
  expect(await textsOf('.grid td')).toEqual(['3.5']);
  await page.getByLabel('Dialect').selectOption('postgres');
  await run('SELECT n / 2 FROM seven');
  expect(await textsOf('.grid td')).toEqual(['3']);
  await page.getByLabel('Dialect').selectOption('spark');
});

test('text stays text, in the page and in a download', async () => {
  await run(`SELECT '${MARKUP}' AS \`${MARKUP}\`, '=1+1' AS f, -9007199254740993 AS n`);
  await press('Chart');
  expect(await textsOf('.grid td')).toEqual([MARKUP, '=1+1', '-9007199254740993']);
  expect(await page.locator('main img').count()).toBe(0);
  expect(await download()).toBe(`\uFEFF${MARKUP},f,n\r\n${MARKUP},'=1+1,-9007199254740993\r\n`);
});

test('a long result says that it is cut, and is downloaded whole', async () => {
  await run('SELECT string(id) FROM range(6000)');
  expect(await page.getByRole('status').textContent()).toContain('First 5,000 rows');
  expect((await download()).trim().split('\r\n')).toHaveLength(6001);
});

test("its own query and another client's show progress, and can be canceled", async () => {
  await run(LONG_SCAN.tables);
  await write(LONG_SCAN.query);
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.getByRole('status').getByText('%').waitFor();
  await press('Cancel');
  await page.getByRole('status').getByText('Canceled').waitFor();
  await expect.poll(() => new HttpClient(server).json('/queries?state=running'), PATIENTLY).toEqual([]);

  const failure = (await server.connect()).query(LONG_SCAN.query).catch((error: unknown) => error);
  await page.getByRole('button', { name: /^Queries/ }).click();
  await page.locator('tr:has(.state.running)').click();
  await page.locator('.details .step').first().waitFor();
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph('queries');
  await press('Cancel');
  expect(await failure).toMatchObject({ code: '57014' });
});

test("another site's page cannot run a statement", async () => {
  const site = createServer((_request, response) => response.end('Another site')).listen(0, '127.0.0.1');
  await once(site, 'listening');
  const other = await browser.newPage();
  await other.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
  await other.evaluate(async (target) => {
    await fetch(`${target}import?table=planted`, { method: 'POST', mode: 'no-cors', body: 'n\n1\n' }).catch(
      () => undefined,
    );
  }, address());
  site.close();
  expect(await new HttpClient(server).json('/tables')).toMatchObject([
    { name: 'fewer' },
    { name: 'many' },
    { name: 'sales' },
  ]);
});

test("another client's new table appears when the window is next used", async () => {
  await new HttpClient(server).rows('CREATE TABLE elsewhere (n INT)');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect.poll(() => textsOf('.tree .name'), PATIENTLY).toContain('elsewhere');
});

test('once there are users, it works with a password', async () => {
  await new HttpClient(server).rows("CREATE USER ann PASSWORD 'one'");
  page = await browser.newPage();
  // The browser then keeps the password, as it does one that is typed at its prompt.
  await page.goto(address().replace('//', '//ann:one@'));
  await page.goto(address());
  await page.getByText('ann · default').waitFor();
  await run('SELECT current_user()');
  expect(await textsOf('.grid td')).toEqual(['ann']);
});

test('logging out ends the session, and the browser no longer has the password', async () => {
  await press('Log out');
  await page.getByText('You have logged out').waitFor();
  await photograph('logged-out');
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  const connections: { user: string }[] = await new HttpClient(server).as('ann', 'one').json('/connections');
  expect(connections.filter(({ user }) => user === 'ann')).toEqual([]);
  for (const route of ['', 'tables', 'console/main.js']) {
    const outcome = await page.goto(address() + route).then((response) => String(response?.status()), String);
    expect(outcome).toMatch(/^401$|ERR_INVALID_AUTH_CREDENTIALS/);
  }
});
