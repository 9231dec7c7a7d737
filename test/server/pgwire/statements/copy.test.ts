/** What COPY TO writes, COPY FROM reads back, in any pieces; and what cannot be read is named by line and column. */
import fc from 'fast-check';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { Output } from '../../../../server/pgwire/codec/output.js';
import { rowEncoder } from '../../../../server/pgwire/row-encoder.js';
import { BatchLoader } from '../../../../server/pgwire/statements/copy/batch-loader.js';
import { lineLayout } from '../../../../server/pgwire/statements/copy/line-layout.js';
import { BINARY_SIGNATURE, readCopyOptions } from '../../../../server/pgwire/statements/copy/options.js';
import { readValue } from '../../../../server/pgwire/values/read-value.js';
import { rowsOf as rowsOfBatch, vectorOf } from '../../../../src/engine/batch-values.js';
import { SqlError } from '../../../../src/errors/index.js';
import { LIMITS } from '../../../../src/limits.js';
import { type DataType, field, INT, STRING } from '../../../../src/types/data-type.js';
import { zoneOf } from '../../../../src/types/datetime/zone.js';
import type { Row, Value } from '../../../../src/types/value.js';
import { encoded, writerOf } from '../../../support/encoded-values.js';
import { rowsOf, useServer } from '../../../support/server.js';
import { anyTypes, columnsOf, flatTypes } from '../../../support/wire-values.js';
import { WireClient } from '../../../support/wire-client.js';

type Format = 'text' | 'csv' | 'binary';

const server = useServer();
const zone = zoneOf('Europe/Oslo');
const formats = fc.constantFrom<Format>('text', 'csv', 'binary');
const optionsFor = (format: Format) => readCopyOptions([{ name: 'format', value: format }], 'from');

/** Rows that hold each value twice. */
function copyOut(type: DataType, values: Value[], format: Format): Buffer {
  const out = new Output();
  const vector = vectorOf(type, values);
  const write = writerOf(out, vector, type, format === 'binary' ? 'binary' : 'text', zone);
  const column = { validity: vector.validity, write };
  const layout = { messageType: 'd', line: format === 'binary' ? undefined : lineLayout(optionsFor(format), []) };
  const bodies = values.map((_, row) => {
    rowEncoder(out, [column, column], { start: row, end: row + 1 }, layout)(row, Infinity);
    return out.cut(0).subarray(5);
  });
  return Buffer.concat(format === 'binary' ? [BINARY_SIGNATURE, Buffer.alloc(8), ...bodies] : bodies);
}

function copyIn(data: Buffer, types: DataType[], format: Format, step = data.length): Row[] {
  const fields = types.map((type, i) => field(`c${i}`, type));
  const loader = new BatchLoader({ table: 't', fields, options: optionsFor(format), zone });
  const rows: Row[] = [];
  for (let at = 0; at < data.length; at += step)
    rows.push(...loader.load([data.subarray(at, at + step)], false).flatMap(rowsOfBatch));
  return [...rows, ...loader.load([], true).flatMap(rowsOfBatch)];
}

function outcome(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    expect(error).toBeInstanceOf(SqlError);
    return (error as SqlError).sqlState;
  }
}

test('rows come back as they were', () => {
  const property = fc.property(
    columnsOf(anyTypes),
    formats,
    fc.integer({ min: 20, max: 200 }),
    ({ type, values }, format, step) => {
      expect(copyIn(copyOut(type, values, format), [type, type], format, step)).toEqual(
        values.map((value) => [value, value]),
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test('damaged data gives the same rows or error in any pieces', () => {
  const bytes = fc.constantFrom(...Buffer.from('\\"\n\r\t,.\0'), 0xff);
  const property = fc.property(
    columnsOf(flatTypes),
    formats,
    fc.nat(),
    bytes,
    ({ type, values }, format, place, byte) => {
      const data = copyOut(type, values.slice(0, 3), format);
      data[place % data.length] = byte;
      expect(outcome(() => copyIn(data, [type, type], format, 3))).toEqual(
        outcome(() => copyIn(data, [type, type], format)),
      );
    },
  );
  fc.assert(property, { seed: 8, numRuns: 100 });
});

test('the quick readers agree with the general ones on near misses', () => {
  const columns = columnsOf(flatTypes).filter(
    ({ type, values }) => values[0] !== null && !['array', 'string', 'binary'].includes(type.kind),
  );
  const property = fc.property(
    columns,
    fc.nat(),
    fc.constantFrom(...'0369-+.: TZ', ''),
    ({ type, values }, place, character) => {
      const text = String(encoded(type, values, 'text', zone)[0]);
      const near = text.slice(0, place % text.length) + character + text.slice((place % text.length) + 1);
      const general = outcome(() => [[readValue(Buffer.from(near), 'text', type, zone)]]);
      expect(outcome(() => copyIn(Buffer.from(`${near}\n`), [type], 'text'))).toEqual(general);
    },
  );
  fc.assert(property, { seed: 9, numRuns: 1000 });
});

test('a bad value is placed by line and column, counting the lines inside quotes', () => {
  expect(() => copyIn(Buffer.from('"a\nb",1\nc,x\n'), [STRING, INT], 'csv')).toThrow(
    expect.objectContaining({
      where: 'COPY t, line 3, column c1',
      message: expect.stringContaining("line 3, column c1: 'x'"),
    }),
  );
});

test('the limit on a row', () => {
  const load = (size: number): unknown =>
    new BatchLoader({ table: 't', fields: [field('s', STRING)], options: optionsFor('text'), zone }).load(
      [Buffer.alloc(size, 'a')],
      false,
    );
  expect([outcome(() => load(LIMITS.messageBytes)), outcome(() => load(LIMITS.messageBytes + 1))]).toEqual([
    [],
    '54000',
  ]);
});

test('a load of many batches arrives whole, or not at all', async () => {
  const [client, wire] = [await server.connect(), await WireClient.logIn(server.port)];
  await client.query('CREATE TABLE loaded (id BIGINT, name CHAR(20), tags ARRAY<INT>, part INT) PARTITIONED BY (part)');
  const lines = Array.from(
    { length: 150_000 },
    (_, i) => `${i}\tthe name of ${i}\t${i % 2 ? '\\N' : '{1,2}'}\t${i % 3}\n`,
  ).join('');
  const load = (data: string): Promise<string[]> =>
    wire.exchange(
      serialize.query('COPY loaded FROM STDIN'),
      serialize.copyData(Buffer.from(data)),
      serialize.copyDone(),
    );
  expect(await load(`${lines}oops\n`)).toContain('error ERROR 22P04');
  expect(await load(lines)).toContain('commandComplete COPY 150000');
  const summary = 'SELECT count(*), sum(id), max(name), count(tags), sum(part) FROM loaded';
  expect(await rowsOf(client, summary)).toEqual([['150000', '11249925000', 'the name of 99999   ', '75000', '150000']]);
  await expect(client.query('BEGIN READ ONLY; COPY loaded FROM STDIN')).rejects.toMatchObject({ code: '25006' });
});

test.each([
  ['FORMAT csv', '-1.5,2030-01-02,7'],
  ["FORMAT csv, DELIMITER '-'", '"-1.5"-"2030-01-02"-7'],
  ["FORMAT csv, QUOTE '.'", '.-1..5.,2030-01-02,7'],
  ["FORMAT csv, NULL '7'", '-1.5,2030-01-02,"7"'],
  ['FORMAT csv, FORCE_QUOTE (d)', '-1.5,"2030-01-02",7'],
  ["DELIMITER '-'", '\\-1.5-2030\\-01\\-02-7'],
])('numbers and dates are protected where they would be misread under %s', async (options, line) => {
  const wire = await WireClient.logIn(server.port);
  const copy = `COPY (SELECT -1.5 AS x, DATE '2030-01-02' AS d, 7 AS n) TO STDOUT (${options})`;
  expect(await wire.exchange(serialize.query(copy))).toContain(`copyData ${JSON.stringify(`${line}\n`)}`);
});
