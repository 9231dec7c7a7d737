/** A file that is encoded in JavaScript has the schema, the rows and the bounds of one that the engine writes. */
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { neverAborted } from '../../../src/engine/cancellation.js';
import { constant } from '../../../src/engine/duckdb/representation.js';
import { join, sql, text } from '../../../src/engine/duckdb/sql.js';
import { known } from '../../../src/errors/index.js';
import { writeFiles } from '../../../src/sources/index.js';
import { smallFileEncoder } from '../../../src/sources/parquet/small-file.js';
import { order } from '../../../src/sources/prune.js';
import { arrayType, DOUBLE, field, INT, STRING } from '../../../src/types/data-type.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../../src/types/query-settings.js';
import type { Row } from '../../../src/types/value.js';
import { arbitraryFlatTable } from '../../support/arbitrary-values.js';
import { scratchRuntime } from '../scratch-runtime.js';

const { folder, runtime } = await scratchRuntime();
const { engine } = runtime;
const signal = neverAborted();
const context = { engine, signal, settings, access: runtime, notify: () => undefined };
const NAMES = ['__proto__', 'a.b', 'größe', 'schema'];

function saved(bytes: Uint8Array): string {
  const file = path.join(folder, `${randomUUID()}.parquet`);
  writeFileSync(file, bytes);
  return file;
}

function footerOf(file: string): Promise<Row[]> {
  const query = sql`SELECT concat_ws(' ', name, type, type_length, repetition_type, converted_type, logical_type)
    FROM parquet_schema(${text(file)}) WHERE type IS NOT NULL
    UNION ALL SELECT decode(key) || decode(value) FROM parquet_kv_metadata(${text(file)})`;
  return engine.rows(query, [STRING], signal);
}

test('every flat type', async () => {
  const property = fc.asyncProperty(arbitraryFlatTable, async ({ types, rows }) => {
    const fields = types.map((type, i) => field(known(NAMES[i]), type));
    const encode = await smallFileEncoder(fields, {}, settings);
    fc.pre(encode !== undefined && rows.length > 0);
    const { bytes, statistics } = encode(rows);
    const file = saved(bytes);
    expect(await engine.rows(sql`FROM read_parquet(${text(file)})`, types, signal)).toEqual(rows);

    const query = sql`SELECT ${join(types.map((type) => constant(type, null)))}`;
    const write = { query, fields, partitionCount: 0, format: 'parquet', options: {}, folder };
    const [engines] = await writeFiles(write, context);
    expect(await footerOf(file)).toEqual(await footerOf(known(engines).path));

    statistics.forEach(({ min, max, nullCount }, i) => {
      const present = rows.map((row) => row[i]).filter((value) => value !== null);
      expect(nullCount).toBe(rows.length - present.length);
      if (min !== undefined) expect(present.every((each) => order(min, each) <= 0 && order(each, max) <= 0)).toBe(true);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('NaN, the greatest double, is in no bound and is found by a filter', async () => {
  const encode = known(await smallFileEncoder([field('x', DOUBLE)], {}, settings));
  const { bytes, statistics } = encode([[1], [NaN], [null]]);
  expect(statistics).toEqual([{ nullCount: 1 }]);
  const query = sql`FROM read_parquet(${text(saved(bytes))}) WHERE x > 5`;
  expect(await engine.rows(query, [DOUBLE], signal)).toEqual([[NaN]]);
});

test('a nested type or another codec is left to the engine', async () => {
  expect(await smallFileEncoder([field('x', arrayType(INT))], {}, settings)).toBeUndefined();
  expect(await smallFileEncoder([field('x', INT)], { compression: 'zstd' }, settings)).toBeUndefined();
});
