/** Files as people save them are read as they were meant, and whatever is assumed or lost is said in a notice. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { known } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import { rowsOf, useServer } from '../support/server.js';

const server = useServer();
let lastFile = 0;

async function read(
  format: string,
  content: string | Buffer,
  { options = '', columns = '' } = {},
): Promise<{ rows: unknown[][]; notices: string }> {
  const file = path.join(server.files, `${++lastFile}.${format}`);
  writeFileSync(file, content);
  const client = await server.connect();
  const notices: unknown[] = [];
  client.on('notice', ({ message }) => notices.push(message));
  await client.query(`CREATE TEMPORARY VIEW v ${columns} USING ${format} OPTIONS (path '${file}'${options})`);
  return { rows: await rowsOf(client, 'SELECT * FROM v'), notices: notices.join('\n') };
}

test.each([
  ['Málaga’s café', 'utf8', true, 'byte-order mark'],
  ['Málaga’s café', 'utf16le', true, 'UTF-16LE'],
  ['서울 특별시', 'utf16be', false, 'UTF-16BE'],
  ['Málaga’s café €', 'windows-1252', false, 'windows-1252'],
  ['Größe', 'windows-1252', false, 'windows-1252'],
  ['서울특별시 똠방각하', 'cp949', false, 'CP949'],
  ['東京都 ソフト表', 'shift_jis', false, 'Shift_JIS'],
])('%s in %s', async (word, encoding, addBOM, named) => {
  const encode = (text: string): Buffer => iconv.encode(text, encoding, { addBOM });
  for (const found of [
    await read('csv', encode(`id,place\r\n1,${word}\r\n`), { options: ', header true' }),
    await read('json', encode(`{"id":"1","place":"${word}"}\r\n`)),
  ]) {
    expect(found).toEqual({ rows: [['1', word]], notices: expect.stringContaining(named) });
  }
});

test('a code page is found however far down its first letter is', async () => {
  const { rows, notices } = await read('text', iconv.encode(`${'x'.repeat(300_000)}\nnaïve`, 'windows-1252'));
  expect([rows[1], notices]).toEqual([['naïve'], expect.stringContaining('windows-1252')]);
});

test('an encoding that is not evident is refused, and one that is given is used', async () => {
  const russian = iconv.encode('Привет, большой мир\n', 'windows-1251');
  await expect(read('text', russian)).rejects.toThrow('Set the option encoding');
  expect(await read('text', russian, { options: ", encoding 'cp1251'" })).toEqual({
    rows: [['Привет, большой мир']],
    notices: '',
  });
  expect((await read('text', russian, { options: ", encoding 'UTF-8'" })).notices).toContain('are not UTF-8');
});

test.each(['é\xff', '\xff é'])('UTF-8 with a stray byte is refused: %j', async (text) => {
  const damaged = Buffer.concat([...text].map((each) => Buffer.from(each, each === '\xff' ? 'latin1' : 'utf8')));
  await expect(read('text', damaged)).rejects.toThrow('is not UTF-8');
});

test('another separator is found, unless one is given or the file is a table’s', async () => {
  const content = 'a;b\n1,5;x\n';
  const notices = expect.stringContaining("separator ';'");
  expect(await read('csv', content, { options: ', header true' })).toEqual({ rows: [['1,5', 'x']], notices });
  expect((await read('csv', 'a;b\n', { options: ", sep ','" })).rows).toEqual([['a;b']]);
  expect((await read('csv', 'tags\na|b\n')).rows).toEqual([['tags'], ['a|b']]);
  const folder = path.join(server.files, 'table');
  const client = await server.connect();
  await client.query(`CREATE TABLE t (a STRING, b STRING) USING csv LOCATION '${folder}'`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'part.csv'), content);
  await expect(client.query('SELECT * FROM t')).rejects.toThrow('Set the option sep');
});

test.each([
  ['csv', '1,2\nx,3\n4\n', '', /Read 2 malformed rows with NULL.* line 2 of .*'x' in a is not a valid INT/],
  ['csv', '1,2\n3,4,5\n', ", mode 'DROPMALFORMED'", /Dropped 1 malformed row\..*3 values, not 2/],
  ['csv', '1,"3"" pipe"\n', '', /set the option escape/],
  ['csv', '1,"two\nlines"\n', '', /set the option multiLine/],
  ['csv', '1,2\n', ', heder true', /no option heder/],
  ['json', '{"a":1}\n{"a":1.5}\n', '', /Read 1 malformed row .* line 2 of .*1\.5 in a/],
  ['json', '{\n"a":1}\n', '', /set the option multiLine/],
  ['json', '{"a":1}\n{"a":2}\n', ', multiLine true', /leave out the option multiLine/],
])('the notice for the %s %j%s', async (format, content, options, notice) => {
  expect((await read(format, content, { options, columns: '(a INT, b STRING)' })).notices).toMatch(notice);
});

test('compressed text that is cut short is an error, not fewer rows', async () => {
  const packed = gzipSync(Array.from({ length: 5000 }, (_, i) => `${i}\n`).join(''));
  expect((await read('text', packed)).rows).toHaveLength(5000);
  await expect(read('text', packed.subarray(0, -100))).rejects.toThrow('cut short');
});

test('a path with quotes, wildcards and a partition folder is read as it is', async () => {
  const folder = path.join(server.files, "it's [a]*? \\ é", 'k=1');
  const client = await server.connect();
  await client.query(`INSERT OVERWRITE DIRECTORY r"${folder}" USING parquet SELECT 5 AS k`);
  expect(await rowsOf(client, `SELECT * FROM parquet.\`${folder}\``)).toEqual([['5']]);
});

test('the limit on columns', async () => {
  const columns = '(a STRING)';
  expect((await read('csv', `x${','.repeat(LIMITS.fileColumns - 1)}`, { columns })).rows).toEqual([['x']]);
  await expect(read('csv', `x${','.repeat(LIMITS.fileColumns)}`, { columns })).rejects.toMatchObject({ code: '54000' });
});

test('a damaged Parquet file is named', async () => {
  const folder = path.join(server.files, 'damaged');
  const client = await server.connect();
  await client.query(`INSERT OVERWRITE DIRECTORY '${folder}' USING parquet SELECT 1 AS a`);
  writeFileSync(path.join(folder, 'z.parquet'), Buffer.from('PAR1\xff\xff\xff\xff\x04\0\0\0PAR1', 'latin1'));
  await expect(client.query(`SELECT * FROM parquet.\`${folder}\``)).rejects.toThrow(/z\.parquet: .*footer is damaged/);
});

test('the few odd lines of a large file are read as Spark reads them, and counted', async () => {
  const content = `${'1,"a"\n'.repeat(30_000)}007,"3"" pipe"\n \nNA,b\n9\n`;
  const { rows, notices } = await read('csv', content, { columns: '(a INT, b STRING)' });
  expect(rows.slice(29_999)).toEqual([
    ['1', 'a'],
    ['7', '"3"" pipe"'],
    [null, 'b'],
    ['9', null],
  ]);
  expect(notices).toMatch(/2 malformed rows.*'NA' in a[^]*set the option escape/);
});

test.each(['none', 'snappy'])(
  'a damaged Parquet page, with compression %s, gives rows or a clear error',
  async (codec) => {
    const folder = path.join(server.files, `pages-${codec}`);
    const client = await server.connect();
    await client.query(`INSERT OVERWRITE DIRECTORY '${folder}' USING parquet OPTIONS (compression '${codec}')
    SELECT id, string(id % 3) AS s, array(id, NULL) AS list, id > 4 AS b, map(id, 1.5) AS m FROM range(40)`);
    const whole = readFileSync(path.join(folder, known(readdirSync(folder).find((name) => name.endsWith('.parquet')))));
    const pagesEnd = whole.length - 8 - whole.readUInt32LE(whole.length - 8);
    const property = fc.asyncProperty(fc.integer({ min: 4, max: pagesEnd - 1 }), fc.nat(255), async (place, byte) => {
      const file = path.join(server.files, `page-${codec}-${place}-${byte}.parquet`);
      writeFileSync(file, Buffer.from(whole).fill(byte, place, place + 1));
      const failure = await client.query(`SELECT * FROM parquet.\`${file}\``).catch((error: Error) => error.message);
      if (typeof failure === 'string') expect(failure).toContain('FAILED_READ_FILE');
    });
    await fc.assert(property, { seed: 10, numRuns: 100 });
  },
);
