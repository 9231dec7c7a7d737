/** Wherever DuckDB's own functions stand in for ours, the two agree. A pattern or zone in a column always takes ours. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TABLE_END } from '../../../src/functions/datetime/offset-table.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';
import { rowsOf, useServer } from '../../support/server.js';

const server = useServer();
const SAMPLE = { seed: 20310814, numRuns: 300 };

/** Text that is nearly in the pattern: a real timestamp with one character changed, dropped or added. */
const edits = fc.tuple(
  fc.integer({ min: -63e9, max: 254e9 }),
  fc.nat(20),
  fc.nat(1),
  fc.constantFrom('', ...'0123469 -+T'),
);

async function disagreements(pattern: string, first: string, second: string): Promise<unknown[]> {
  const rows = fc
    .sample(edits, SAMPLE)
    .map(([seconds, at, drop, add]) => `(${seconds}.25, ${at}, ${drop}, '${add}', "${pattern}")`);
  const client = await server.connect();
  try {
    await client.query("SET TIME ZONE '-03:30'");
    return await rowsOf(
      client,
      `SELECT text FROM (
         SELECT *, left(date_format(moment, pattern), at) || add || substr(date_format(moment, pattern), at + dropped + 1) AS text
         FROM (SELECT timestamp_seconds(seconds) AS moment, * FROM VALUES ${rows.join(', ')} AS t(seconds, at, dropped, add, pattern))
       ) WHERE ${first} IS DISTINCT FROM ${second}`,
    );
  } finally {
    await client.end();
  }
}

test.each(['yyyy-MM-dd HH:mm:ss.SSS', 'yyyyMMddHHmm', 'M/d/yy h:m a', 'dd MMM yyyy'])(
  'the pattern %s',
  async (pattern) => {
    const both = (given: string): string =>
      `struct(date_format(moment, ${given}) AS a, to_timestamp(text, ${given}) AS b)`;
    expect(await disagreements(pattern, both(`'${pattern}'`), both('pattern'))).toEqual([]);
  },
);

test.each(['yyyy-MM-dd', 'yyyy-MM-dd HH:mm:ss.SS', "yyyy-MM-dd'T'HH:mm:ssXXX"])(
  'a cast of text like %s',
  async (pattern) => {
    const both = (text: string): string => `struct(date(${text}) AS a, timestamp(${text}) AS b)`;
    // A leading tab means nothing to a cast, but is in no shape that DuckDB is given.
    expect(await disagreements(pattern, both('text'), both("'\\t' || text"))).toEqual([]);
  },
);

test.each(['2024-02-29 23:59:58', '0001-11-10T20:00:00'])(
  'a cast of %s with any two characters changed',
  async (base) => {
    const changed = (text: string, name: string): string => `overlay(${text}, ${name}.letter, ${name}.at)`;
    const client = await server.connect();
    await client.query("SET TIME ZONE '-03:30'");
    const [counts] = await rowsOf(
      client,
      `WITH changes AS (
       SELECT int(id) AS at, letter FROM range(1, 20) LATERAL VIEW explode(split('0|4|9| |-|+|T|Z|:|.|/|\\t|é', '[|]')) AS letter
     )
     SELECT count_if(timestamp(text) IS DISTINCT FROM timestamp('\\t' || text)), count(timestamp(text)) > 500
     FROM (SELECT ${changed(changed(`'${base}'`, 'a'), 'b')} AS text FROM changes a JOIN changes b ON a.at < b.at)`,
    );
    expect(counts).toEqual(['0', 't']);
  },
);

test.each(['America/St_Johns', 'Australia/Lord_Howe', 'Africa/Casablanca', 'Pacific/Apia', 'Asia/Kathmandu'])(
  'the table of offsets for %s, around each change',
  async (zone) => {
    const edges = [0, TABLE_END, ...zoneOf(zone).changesBetween(0, TABLE_END)];
    const seconds = edges.flatMap((edge) => {
      const offsets = [0, zoneOf(zone).offsetAt(edge - 1), zoneOf(zone).offsetAt(edge)];
      return offsets.flatMap((offset) => [edge + offset - 0.5, edge + offset]);
    });
    const both = (name: string): string =>
      `array(from_utc_timestamp(moment, ${name}), to_utc_timestamp(moment, ${name}))`;
    const client = await server.connect();
    const moments = `SELECT timestamp_seconds(seconds) AS moment, '${zone}' AS name FROM explode(array(${seconds.join(', ')})) AS t(seconds)`;
    const wrong = await rowsOf(
      client,
      `SELECT moment FROM (${moments}) WHERE ${both(`'${zone}'`)} IS DISTINCT FROM ${both('name')}`,
    );
    await client.end();
    expect(wrong).toEqual([]);
  },
);
