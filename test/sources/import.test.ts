/** Importing finds out how a file is written. */
import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { type ImportRequest, planImport } from '../../src/sources/import/index.js';
import { scalarPrinter } from '../../src/sources/records/scalar-text.js';
import { UTC } from '../../src/types/datetime/zone.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../src/types/query-settings.js';
import { typeName } from '../../src/types/type-name.js';
import { runCli } from '../support/server.js';
import { scratchRuntime } from './scratch-runtime.js';

const { folder, runtime } = await scratchRuntime();
const { signal } = new AbortController();
let lastFile = 0;

function saved(content: string | Buffer, name = String(++lastFile)): string {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** The table as lines, of which the first is its schema. */
async function imported(
  content: string | Buffer,
  flags: Partial<ImportRequest> = {},
): Promise<{ table: string[]; notes: string }> {
  const file = saved(content);
  const request = { path: file, size: statSync(file).size, conventions: [], onProgress: () => undefined, ...flags };
  const context = { engine: runtime.engine, settings, signal, access: {}, notify: () => undefined };
  const { fields, rows, notes } = await planImport(request, context);
  const types = fields.map(({ type }) => type);
  const lines = (await runtime.engine.rows(rows, types, signal)).map((row) =>
    types.map((type, i) => (row[i] === null ? 'NULL' : scalarPrinter(type, UTC)(row[i] ?? null))).join('|'),
  );
  return {
    table: [fields.map(({ name, type }) => `${name} ${typeName(type)}`).join('|'), ...lines],
    notes: notes.join('\n'),
  };
}

const CLEAN = 'zip,town,sum,day\n01067,"Köln, ""Süd""",1234.5,2031-05-26\n80331,Ulm,-7,2031-01-02\n';
const TABLE = [
  'zip string|town string|sum double|day date',
  '01067|Köln, "Süd"|1234.5|2031-05-26',
  '80331|Ulm|-7.0|2031-01-02',
];
const withDays = (first: string, second: string): string =>
  CLEAN.replace('2031-05-26', first).replace('2031-01-02', second);

test.each<[string, string | Buffer]>([
  ['clean', CLEAN],
  ['UTF-16 with tabs', iconv.encode(CLEAN.replace(/,(?! )/g, '\t').replaceAll('\n', '\r\n'), 'utf16')],
  ['Windows-1252, compressed', gzipSync(iconv.encode(CLEAN, 'windows-1252'))],
  ['a German spreadsheet', 'zip;town;sum;day\n01067;"Köln, ""Süd""";1.234,50;26.05.2031\n80331;Ulm;-7;2.1.2031\n;;;\n'],
  ['a declared separator', `sep=|\n${CLEAN.replace(/,(?! )/g, '|')}`],
  ['a title', `Sales by town,,,\n,,,\nExported,2031-06-01\n\n${CLEAN}`],
  ['group names above the header', `Place,,Sale,\n${CLEAN}`],
  ['empty rows and a second header', CLEAN.replace('\n80331', '\n\n , ,,\nzip,town,sum,day\n80331')],
  ['spaces and a trailing separator', CLEAN.replace(/,(?! )/g, ', ').replaceAll('\n', ' ,\n')],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['accounting', CLEAN.replace('1234.5', '"1,234.50"').replace('-7', '(7)')],
  ['typographic numbers', CLEAN.replace('1234.5', '1\u00a0234.5').replace('-7', '−７')],
  ['month first', withDays('5/26/2031', '1/2/2031')],
  ['day first', withDays('26/05/2031', '02/01/2031')],
  ['month names', withDays('26-May-2031', '"January 2nd, 2031"')],
  ['Korean and Japanese dates', withDays('2031. 5. 26.', '2031年1月2日')],
])('CSV: %s', async (_, content) => {
  expect((await imported(content)).table).toEqual(TABLE);
});

test.each([
  [
    'n,at\n4000000000,1/31/2031 1:05 PM\nn/a,2/1/29\n',
    ['n bigint|at timestamp', '4000000000|2031-01-31 13:05:00', 'NULL|2029-02-01 00:00:00'],
  ],
  ['1,ash\n2,elm\n', ['_c0 int|_c1 string', '1|ash', '2|elm']],
  ['land,2030,2031\nChad,5,6\n', ['land string|2030 int|2031 int', 'Chad|5|6']],
  [',a,,a,b,c\n0,1,2,3,4,5\n', ['_c0 int|a1 int|_c2 int|a3 int|b int|c int', '0|1|2|3|4|5']],
  ['By,me\nOn,Monday\n\nname,n\nash,1\nelm,2\n', ['name string|n int', 'ash|1', 'elm|2']],
  ['price\n1,5\n2,25\n', ['price double', '1.5', '2.25']],
  [
    'phone,code,land\n+4712345678,123456789012345678901,NA\n',
    ['phone string|code string|land string', '+4712345678|123456789012345678901|NA'],
  ],
  ['a;b\n1.234;0,5\n', ['a int|b double', '1234|0.5']],
  ['a,b\n1.234," x\n"\n2\n', ['a double|b string', '1.234| x\n', '2.0|NULL']],
  ['day\n03.04.2024\n', ['day date', '2024-04-03']],
  ['a,b\n', ['a string|b string']],
])('CSV: %j', async (content, table) => {
  expect((await imported(content)).table).toEqual(table);
});

test('a file that can be read in two ways names the flag that settles it', async () => {
  await expect(imported('day\n03/04/2024\n')).rejects.toThrow(/2024-04-03 or 2024-03-04.*--date-order/);
  expect((await imported('day\n03/04/2024\n', { conventions: ['mdy'] })).table[1]).toBe('2024-03-04');
  await expect(imported('a;b\nx;1.234\n')).rejects.toThrow('--decimal');
  expect((await imported('a;b\nx;1.234\n', { conventions: ['comma'] })).table[1]).toBe('x|1234');
});

test('what is not obvious is said', async () => {
  const { notes } = await imported('Report\nid;kilos;zip\n1;1,5;007\n2;#N/A;008\nthree;2;009\n');
  for (const part of [
    "';'",
    'starts on line 2',
    'three (line 5)',
    '1,5 as 1.5',
    '#N/A as NULL',
    'leading zero of 007',
  ]) {
    expect(notes).toContain(part);
  }
});

test.each([
  ['a,b\n1,2\n3,4\n5,6,7\n', 'Line 4'],
  ['a,b\n1,2\n3,"open\n5,6\n', 'line 3 is never closed'],
  ['', 'is empty'],
  ['{"a":1}\n{"a":,}\n{"a":3}\n', 'line 2 is not valid JSON'],
  ['[{"a":1},\n5]', 'line 2 has a value that is not an object'],
  ['[{"a":1},\n', 'inside an array'],
])('nothing is dropped from %j', async (content, reason) => {
  await expect(imported(content)).rejects.toThrow(reason);
});

test('a large file is typed by all its rows, whichever reader takes it', async () => {
  const body = `id,code,note\n${Array.from({ length: 30_000 }, (_, i) => `${i},${i},"n, ${i}"\n`).join('')},,\n`;
  const plain = await imported(body);
  expect([plain.table[0], plain.table.at(-1), plain.table.length]).toEqual([
    'id int|code int|note string',
    '29999|29999|n, 29999',
    30_001,
  ]);
  const late = await imported(`${body}0.5,007,x\n`);
  expect([late.table[0], late.table.at(-1)]).toEqual(['id double|code string|note string', '0.5|007|x']);
});

const OBJECTS = [
  { day: '2031-05-26', id: 1, town: 'Köln]' },
  { id: 2, town: '007' },
];
const LINES = OBJECTS.map((each) => JSON.stringify(each)).join('\n');

test.each<[string, string | Buffer]>([
  ['lines', LINES],
  ['an indented array in UTF-16', iconv.encode(JSON.stringify(OBJECTS, null, 2), 'utf16')],
  ['indented objects', OBJECTS.map((each) => JSON.stringify(each, null, 2)).join('\n')],
  ['comments and a last comma', `[{/* a */${LINES.slice(1).replace('\n', ', // [\n')},]`],
  ['another date spelling', LINES.replace('2031-05-26', '26.05.2031')],
])('JSON: %s', async (_, content) => {
  expect((await imported(content)).table).toEqual([
    'day date|id bigint|town string',
    '2031-05-26|1|Köln]',
    'NULL|2|007',
  ]);
});

test('JSON text that may surprise is pointed out', async () => {
  const { notes } = await imported('{"a":1,"b":"2","c":"x"}\n{"a":"n/a","b":"3","c":"4"}');
  expect(notes).toMatch(/^a: .*several JSON types\.\nb: .*in quotes\.$/);
});

test('a JSON array is read across chunks', async () => {
  const { table } = await imported(
    JSON.stringify(Array.from({ length: 20_000 }, (_, id) => ({ id, ok: true, s: 'é"' }))),
  );
  expect([table.length, table.at(-1)]).toEqual([20_001, '19999|true|é"']);
});

test('the command saves a table once, or replaces it when told to', () => {
  const args = ['import', saved(CLEAN, 'Sales 2031.CSV'), '--data-dir', path.join(folder, 'own')];
  expect(runCli(args).stdout).toMatch(/^Saved 2 rows as the table sales_2031\.\n\n +zip +string\n/);
  expect(runCli(args)).toMatchObject({ status: 1, stderr: expect.stringContaining('TABLE_OR_VIEW_ALREADY_EXISTS') });
  expect(runCli([...args, '--replace', '--header', 'none']).stdout).toContain('Saved 3 rows');
});
