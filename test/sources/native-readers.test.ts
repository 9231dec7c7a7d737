/** The engine's readers, where they are chosen, give the rows that our own readers give. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Options } from '../../src/plan/unresolved/relation.js';
import { wholeScan } from '../../src/sources/import/plan.js';
import { openSource } from '../../src/sources/index.js';
import { SURVEY_MINIMUM_BYTES } from '../../src/sources/lines/survey.js';
import type { FileSource } from '../../src/sources/source.js';
import * as types from '../../src/types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../src/types/query-settings.js';
import { typeName } from '../../src/types/type-name.js';
import type { Row } from '../../src/types/value.js';
import { scratchRuntime } from './scratch-runtime.js';

const { folder, runtime } = await scratchRuntime();
const settings = { ...DEFAULT_QUERY_SETTINGS, timeZone: 'Europe/London' };
const { signal } = new AbortController();
let lastFile = 0;

async function open(
  name: string,
  content: string | Buffer,
  options: Options,
  schema?: types.Field[],
): Promise<FileSource> {
  const file = path.join(folder, `${++lastFile}.${name}`);
  writeFileSync(file, content);
  const read = { kind: 'read', format: name.split('.')[0] ?? '', paths: [file], options, schema } as const;
  const context = { engine: runtime.engine, settings, signal, access: {}, notify: () => undefined };
  return (await openSource(read, context)) as FileSource;
}

function rowsOf(source: FileSource): Promise<Row[]> {
  const columnTypes = source.fields.map(({ type }) => type);
  return runtime.engine.rows(wholeScan(source, settings), columnTypes, signal);
}

/** Tells whether the engine's reader was chosen. */
async function expectAgreement(source: FileSource): Promise<boolean> {
  if (source.regular) expect(await rowsOf(source)).toEqual(await rowsOf({ ...source, regular: undefined }));
  return source.regular !== undefined;
}

/** Makes a file large enough to be surveyed out of few rows. */
const PADDING = 'x'.repeat(SURVEY_MINIMUM_BYTES);

const CELLS: readonly (readonly [types.DataType, readonly string[]])[] = [
  [types.INT, ['0', '-0', '2147483647', '-2147483647', '"7"', '', '""', 'NA', '2147483648', ' 1', '1.0', '0x1', '1_0']],
  [types.BIGINT, ['9223372036854775807', '-5', '', '9223372036854775808', '1e3']],
  [types.DOUBLE, ['0.1', '-0', '1e-99', '123456789012345678', '0.30000000000000004441', '"2.5"', 'inf', '1e999']],
  [types.FLOAT, ['0.1', '1234567.7654321', '-0', '1e39']],
  [types.decimalType(4, 2), ['99.99', '-0.5', '7', '', '1.005', '100']],
  [types.BOOLEAN, ['"true"', 'FALSE', 'tRuE', '', 't', '1']],
  [types.DATE, ['2000-02-29', '1000-01-01', '9999-12-31', '1900-02-29', 'epoch', '2031/05/06']],
  [
    types.TIMESTAMP,
    ['2031-03-30 01:30:00', '2031-10-26T01:30', '1500-07-01', '2031-07-01 12:00:00.123456', '2031-07-01 24:00:00'],
  ],
  [types.TIMESTAMP, ['2031-07-01T12:00:00.5Z', '1500-07-01 12:00:00-09:30', '', '2031-07-01 12:00:00']],
  [
    types.STRING,
    [
      'é',
      ' a ',
      'a"b',
      '"a,b"',
      '"a\\"b"',
      '"a""b"',
      '""',
      '',
      ' ',
      'NA',
      '"NA"',
      'a\\',
      ' "a"',
      '"a" ',
      '"a\\\\"',
      '#',
      '\t',
    ],
  ],
];

test('on CSV cells of every kind', async () => {
  const column = fc.constantFrom(...CELLS).chain(([type, cells]) => {
    const cell = fc.nat(cells.length * 2 - 1).map((n) => cells[n < cells.length ? n : n % 3] ?? '');
    return fc.record({ type: fc.constant(type), cells: fc.array(cell, { minLength: 2, maxLength: 2 }) });
  });
  const options = fc.record(
    {
      header: fc.constant('true'),
      escape: fc.constant('"'),
      nullValue: fc.constant('NA'),
      multiLine: fc.constant('true'),
      ignoreTrailingWhiteSpace: fc.constant('true'),
    },
    { requiredKeys: [] },
  );
  const lineEnd = fc.constantFrom('\n', '\r\n', '\n\n', '\r');
  let native = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(column, { minLength: 1, maxLength: 2 }),
      options,
      lineEnd,
      fc.boolean(),
      async (columns, given, end, extra) => {
        const line = (row: number, last: string): string => [...columns.map(({ cells }) => cells[row]), last].join();
        const header = given.header ? [[...columns.keys(), 'name'].join()] : [];
        const schema = [...columns.map(({ type }) => type), types.STRING].map((type, i) => types.field(`c${i}`, type));
        const padding = ','.repeat(columns.length) + PADDING;
        const content = [...header, line(0, 'first'), line(1, extra ? 'one,too many' : 'second'), padding, ''].join(
          end,
        );
        if (await expectAgreement(await open('csv', content, { sep: ',', ...given }, schema))) native++;
      },
    ),
    { seed: 8, numRuns: 110 },
  );
  expect(native).toBeGreaterThan(15);
});

const MEMBERS: readonly (readonly string[])[] = [
  ['1', '-9223372036854775807', 'null', '1.5', '"1"'],
  ['1.5', '2', '-0.0', '1E-7', '123456789012345678', 'NaN'],
  ['"a"', '"\\u00e9\\ud83d\\ude00\\n\\/"', '""', '"\\u0000"', '"2031-05-06"', '"\\ud800"', '5', "'a'"],
  ['true', 'false', 'null', '"true"'],
  ['[]', '[1, null]', '[1.5]', '[[1]]'],
  ['{}', '{"x": [{"y": 1}, null]}', '{"x": [{"z": "a"}], "w b\\"": {}}', 'null'],
];

test('on JSON members of every kind', async () => {
  const member = fc
    .constantFrom(...MEMBERS)
    .chain((values) => fc.array(fc.constantFrom(...values), { minLength: 2, maxLength: 2 }));
  let native = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(member, { minLength: 1, maxLength: 2 }), async (members) => {
      const line = (row: number, last: string): string =>
        `{${members.map((values, i) => `"${['file_index', '/k'][i]}": ${values[row]}, `).join('')}"last":"${last}"}\n`;
      if (await expectAgreement(await open('json', `${line(0, 'a')}\n${line(1, PADDING)}`, {}))) native++;
    }),
    { seed: 8, numRuns: 25 },
  );
  expect(native).toBeGreaterThan(8);
});

test.each([
  ['a repeated key', '{"a":1,"a":2,"at":"2031-07-01 12:00:00","other":[true]}'],
  ['keys that differ in case', '{"A":1,"at":"2031-07-01T12:00:00Z"}'],
  ['a repeated inner key', '{"s":{"x":1,"x":2}}'],
])('on JSON with %s and a given schema', async (_, line) => {
  const inner = types.structType([types.field('x', types.INT)]);
  const schema = [types.field('a', types.INT), types.field('at', types.TIMESTAMP), types.field('s', inner)];
  const source = await open('json', `${line}\n{"pad":"${PADDING}"}`, {}, schema);
  expect(await rowsOf(source)).toEqual(await rowsOf({ ...source, regular: undefined }));
});

test('a header after a blank line, or repeated, is no row for either', async () => {
  const options = { header: 'true' };
  expect(await rowsOf(await open('csv', `\na,b\n1,${PADDING}\n`, options))).toEqual([['1', PADDING]]);
  expect(await expectAgreement(await open('csv', `\ufeffa,b\n1,${PADDING}\n`, options))).toBe(true);
  expect(await rowsOf(await open('csv', `a\tb\n\t\n1\t${PADDING}\n`, options))).toEqual([['1', PADDING]]);
});

test('inference sees a value that first appears far down', async () => {
  const lines = Array.from({ length: 30_000 }, (_, i) => `${i},${i},,2031-05-06,${(Math.sin(i) * 1e9).toFixed(0)}`);
  const content = [...lines, '4000000000,1.5,true,2031-05-06 07:08:09,x', ''].join('\n');
  for (const source of [
    await open('csv.gz', gzipSync(content), { inferSchema: 'true' }),
    await open('csv', `${content}1\n`, { inferSchema: 'true' }),
  ]) {
    expect(source.fields.map(({ type }) => typeName(type))).toEqual([
      'bigint',
      'double',
      'boolean',
      'timestamp',
      'string',
    ]);
    expect(source.regular?.hasStrays).toBe(!source.files[0]?.path.endsWith('.gz'));
  }
  const objects = await open('json', `${'{"a":1,"b":null}\n'.repeat(20_000)}{"a":1.5,"b":{"c":[1]}}\n`, {});
  expect(objects.fields.map(({ type }) => typeName(type))).toEqual(['double', 'struct<c:array<bigint>>']);
  expect(objects.regular).toBeDefined();
});
