/** Properties of the line splitter, the CSV tokenizer and printer, and the JSON parser. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { decodeText } from '../../src/sources/lines/decoding.js';
import { checkRecordLength, splitLines } from '../../src/sources/lines/read.js';
import { csvOptions } from '../../src/sources/records/csv-options.js';
import { csvRecordPrinter } from '../../src/sources/records/csv-printer.js';
import { CsvTokenizer } from '../../src/sources/records/csv-tokenizer.js';
import { jsonOptions } from '../../src/sources/records/json-options.js';
import { type Json, readJson } from '../../src/sources/records/json-parser.js';
import { STRING } from '../../src/types/data-type.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../src/types/query-settings.js';

const SEED = { seed: 8, numRuns: 500 };
const textOf = (characters: string): fc.Arbitrary<string> => fc.string({ unit: fc.constantFrom(...characters) });

async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

test('lines do not depend on where the chunks end', async () => {
  const separator = fc.constantFrom(undefined, '\n', '\r\n', 'ab', 'aab');
  const property = fc.asyncProperty(fc.array(textOf('ab\r\n')), separator, async (chunks, lineSep) => {
    const expected = chunks.join('').split(lineSep ?? /\r\n?|\n/);
    if (expected.at(-1) === '') expected.pop();
    expect((await collect(splitLines(chunks, lineSep, 'file'))).flat()).toEqual(expected);
  });
  await fc.assert(property, SEED);
});

test('UTF-8 does not depend on where the chunks end', async () => {
  const context = { signal: new AbortController().signal, notify: () => undefined };
  const property = fc.asyncProperty(textOf('aé서😀'), fc.integer({ min: 1, max: 5 }), async (text, step) => {
    const bytes = Buffer.from(text);
    async function* chunks(): AsyncGenerator<Buffer> {
      for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
    }
    expect((await collect(decodeText(chunks(), 'file', undefined, context))).join('')).toBe(text);
  });
  await fc.assert(property, SEED);
});

test('the tokenizer reads back what the printer writes', () => {
  const given = fc.record({
    sep: fc.constantFrom(',', '\t', '<>'),
    escape: fc.constantFrom('\\', '"'),
    quoteAll: fc.constantFrom('true', 'false'),
  });
  const property = fc.property(fc.array(textOf('a ,"\\\t\n#'), { minLength: 1 }), given, (cells, options) => {
    const kept = { ...options, ignoreLeadingWhiteSpace: 'false', ignoreTrailingWhiteSpace: 'false' };
    const print = csvRecordPrinter(
      cells.map(() => STRING),
      csvOptions(kept, settings, 'write'),
    );
    const tokenizer = new CsvTokenizer(csvOptions(kept, settings, 'read'));
    const records = print(cells)
      .split('\n')
      .map((line) => tokenizer.feed(line, '\n'));
    expect(records.filter(Boolean)).toEqual([cells]);
  });
  fc.assert(property, SEED);
});

function plain(json: Json): unknown {
  if (json === null || typeof json !== 'object') return json;
  if (json.kind === 'array') return json.items.map(plain);
  if (json.kind !== 'object') return Number(json.text);
  return Object.fromEntries(json.keys.map((key, i) => [key, plain(json.items[i] ?? null)]));
}

const STANDARD = jsonOptions({ allowSingleQuotes: 'false', allowNonNumericNumbers: 'false' }, settings);

test('the JSON parser takes what the standard takes, and nothing else', () => {
  const damaged = fc.tuple(
    fc.json({ stringUnit: 'binary' }),
    fc.nat(30),
    textOf('{}[],:"\\0-.e tn').map((text) => text.slice(0, 1)),
  );
  const property = fc.property(damaged, ([whole, at, insert]) => {
    const text = whole.slice(0, at) + insert + whole.slice(at);
    const reading = readJson(text, STANDARD);
    if (reading.kind === 'value' && reading.end === text.length) expect(plain(reading.value)).toEqual(JSON.parse(text));
    else expect(() => JSON.parse(text)).toThrow(SyntaxError);
  });
  fc.assert(property, SEED);
});

test('the limits on nesting and on the length of a record', () => {
  const nested = (depth: number): string => readJson('['.repeat(depth) + ']'.repeat(depth), STANDARD).kind;
  expect([nested(LIMITS.documentDepth), nested(LIMITS.documentDepth + 1)]).toEqual(['value', 'invalid']);
  expect(() => checkRecordLength(LIMITS.recordBytes, 'file')).not.toThrow();
  expect(() => checkRecordLength(LIMITS.recordBytes + 1, 'file')).toThrow('limit');
});
