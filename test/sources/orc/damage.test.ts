/** A damaged ORC file gives rows or a clear error, and cannot make the reader take memory without bound. */
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlError } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import { parseSchema } from '../../../src/parser/index.js';
import { loadCodec } from '../../../src/sources/orc/codecs.js';
import { Input } from '../../../src/sources/orc/input.js';
import { STREAM } from '../../../src/sources/orc/messages.js';
import { writeSchema } from '../../../src/sources/orc/schema.js';
import { structType } from '../../../src/types/data-type.js';
import { assembleOrc, integerStream, newPath, readOrc, writeOrc } from '../../support/orc.js';

const FIELDS =
  parseSchema(`n BIGINT, flag BOOLEAN, word STRING, note STRING, price DECIMAL(25, 3), at TIMESTAMP, day DATE,
  list ARRAY<STRUCT<x: DOUBLE, y: TINYINT>>, lookup MAP<INT, BINARY>`);
const ROWS = Array.from({ length: 40 }, (_, i) => {
  const [list, lookup] = [[[i / 4, i], null].slice(i % 3), [[i, Buffer.of(i, 200)]]];
  const row = [
    BigInt(i) ** 9n,
    i % 3 === 0,
    `wörd${i % 4}`,
    `note ${i}`,
    7n ** BigInt(i % 25),
    -(3n ** BigInt(i % 35)),
    i,
    list,
    lookup,
  ];
  return row.map((value, column) => ((i + column) % 11 === 0 ? null : value));
});

const damage = fc.record({
  changes: fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))), {
    minLength: 1,
    maxLength: 3,
  }),
  cut: fc.nat().map((at) => (at % 11 === 0 ? at : undefined)),
});

test.each(['none', 'zlib', 'snappy', 'lz4', 'zstd'] as const)('damage to a file with the codec %s', async (codec) => {
  const whole = readFileSync(await writeOrc(FIELDS, [ROWS], { codec, blockSize: 1000 }));
  const file = newPath();
  let refused = 0;
  const property = fc.asyncProperty(fc.noBias(damage), async ({ changes, cut }) => {
    const bytes = Buffer.from(whole);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    writeFileSync(file, bytes.subarray(0, cut === undefined ? undefined : cut % bytes.length));
    const outcome: unknown = await readOrc(file).catch((error: unknown) => error);
    if (Array.isArray(outcome)) {
      expect(outcome).toHaveLength(ROWS.length);
      return;
    }
    if (!(outcome instanceof SqlError)) throw outcome;
    expect(['22P04', '0A000', '54000']).toContain(outcome.sqlState);
    refused++;
  });
  const numRuns = Number(process.env.FLINTWIRE_FUZZ_RUNS ?? 150);
  await fc.assert(property, { seed: 1, numRuns });
  expect(refused).toBeGreaterThan(numRuns / 10);
});

test.each([
  ['', 'it is not an ORC file'],
  ['name,height\noak,21\n', 'it is not an ORC file'],
  ['ORC and then nothing of use', 'it is damaged'],
])('%j is named for what it is', async (text, words) => {
  const file = newPath();
  writeFileSync(file, text);
  await expect(readOrc(file)).rejects.toThrow(words);
});

test.each(['zlib', 'snappy', 'lz4', 'zstd', 'brotli'] as const)('%s expands no more than a block', async (name) => {
  const codec = await loadCodec(name);
  const packed = Buffer.from((await codec?.compress(Buffer.alloc(8_000_000))) ?? []);
  expect(codec?.expand(packed, 8_000_000).length).toBe(8_000_000);
  expect(() => codec?.expand(packed, 7_999_999)).toThrow(Error);
});

test.each([
  ['x ARRAY<INT>', LIMITS.orcBatchItems],
  ['x STRING', LIMITS.orcBatchBytes],
])('%s that claims a great length is stopped at the limit', async (schema, limit) => {
  const types = writeSchema(structType(parseSchema(schema)));
  const claim = (length: number): Promise<unknown> =>
    readOrc(assembleOrc({ types, rowCount: 1, streams: [[1, STREAM.length, integerStream([length], false)]] }));
  await expect(claim(limit)).rejects.toThrow('fewer values than it should');
  await expect(claim(limit + 1)).rejects.toMatchObject({ sqlState: '54000' });
});

test('a footer may be as long as the limit', () => {
  expect(new Input(Buffer.alloc(LIMITS.orcFooterBytes)).message().length).toBe(LIMITS.orcFooterBytes);
  expect(() => new Input(Buffer.alloc(LIMITS.orcFooterBytes + 1)).message()).toThrow('LIMIT_EXCEEDED');
});
