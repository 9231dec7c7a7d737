/** Fifty common functions and casts over ten million rows, each against DuckDB's nearest expression. */
import path from 'node:path';
import { cached } from '../test/interop/support/programs.js';
import { duckDb } from './peers/peer.js';
import { type Options, sideBySide } from './support/side-by-side.js';

const DATA = `SELECT (i * 7919 % 100000)::INTEGER AS n, i AS big, (i % 99991) / 8 + 0.5 AS x, ((i * 31 % 1000000) / 100)::DECIMAL(12, 2) AS price,
  CASE WHEN i % 10 > 0 THEN ' Item-' || (i * 13 % 500009) || ' of the north store' END AS s, (i * 17 % 1000003)::VARCHAR AS digits,
  DATE '2020-01-01' + (i % 2000)::INTEGER AS d, (DATE '2020-01-01' + (i % 2000)::INTEGER)::VARCHAR AS day_text,
  make_timestamptz(1577836800000000 + i * 17000000) AS t, make_timestamp(1577836800000000 + i * 17000000)::VARCHAR AS time_text,
  [i % 7, i % 11, i % 13]::INTEGER[] AS list, '{"id":' || i || ',"tag":"t' || i % 97 || '"}' AS doc FROM range(10000000) r(i)`;

/** Spark's expression, and DuckDB's where that is another. Its timestamps are read as UTC, without ICU. */
const T = 'make_timestamp(epoch_us(t))';
const EXPRESSIONS: readonly (readonly [string, string?])[] = [
  ['n + 1'],
  ['big * 3'],
  ['n / 7'],
  ['n % 7'],
  ['price * price'],
  ['price / 4'],
  ['abs(x)'],
  ['round(x, 1)'],
  ['round(price, 1)'],
  ['floor(x)'],
  ['sqrt(x)'],
  ['pow(x, 2)'],
  ['ln(x)'],
  ['greatest(n, 500)'],
  ["coalesce(s, 'none')"],
  ['nullif(n, 7)'],
  ["CASE WHEN n > 500 THEN 'high' ELSE 'low' END"],
  ['upper(s)'],
  ['lower(s)'],
  ['length(s)'],
  ['trim(s)'],
  ['substring(s, 3, 8)'],
  ["concat(s, '!')", "s || '!'"],
  ["concat_ws('-', s, digits)"],
  ["replace(s, 'north', 'south')"],
  ["instr(s, 'of')"],
  ["lpad(digits, 9, '0')"],
  ["split(s, ' ')[1]", "string_split(s, ' ')[2]"],
  ["int(s LIKE '%7 of%')", "(s LIKE '%7 of%')::INTEGER"],
  ["regexp_replace(s, '[0-9]+', '#')", "regexp_replace(s, '[0-9]+', '#', 'g')"],
  ["regexp_extract(s, '-([0-9]+)', 1)"],
  ['md5(s)'],
  ['year(d)'],
  ['month(t)', `month(${T})`],
  ['hour(t)', `hour(${T})`],
  ['date_add(d, 30)', 'd + 30'],
  ["datediff(d, DATE '2021-01-01')", "d - DATE '2021-01-01'"],
  ["unix_seconds(date_trunc('month', t))", `epoch(date_trunc('month', ${T}))`],
  ["date_format(t, 'yyyy-MM-dd')", `strftime(${T}, '%Y-%m-%d')`],
  ["to_date(day_text, 'yyyy-MM-dd')", "strptime(day_text, '%Y-%m-%d')::DATE"],
  ['unix_timestamp(t)', 'epoch_us(t) // 1000000'],
  ['size(list)', 'len(list)'],
  ['int(array_contains(list, 5))', 'list_contains(list, 5)::INTEGER'],
  ["get_json_object(doc, '$.tag')", "json_extract_string(doc, '$.tag')"],
  ['CAST(digits AS INT)'],
  ['CAST(digits AS DOUBLE)'],
  ['CAST(n AS STRING)'],
  ['CAST(x AS DECIMAL(12, 3))'],
  ['CAST(day_text AS DATE)'],
  ['unix_seconds(CAST(time_text AS TIMESTAMP))', 'epoch(CAST(time_text AS TIMESTAMP))'],
];

export async function functions(options: Options): Promise<void> {
  const folder = await cached('function-rows', DATA, async (target) => {
    const engine = await duckDb('4GB');
    await engine.run(`COPY (${DATA}) TO '${path.join(target, 'rows.parquet')}'`);
    await engine.close();
  });
  // With two aggregates, no engine answers from the file's statistics.
  const query = (expression: string): string =>
    `SELECT max(v), count(v) FROM (SELECT ${expression} AS v FROM sample_rows) AS q`;
  const queries = EXPRESSIONS.map(([name, nearest = name]) => ({ name, sql: query(name), inDuckDb: query(nearest) }));
  const workload = { folder, tables: { sample_rows: path.join(folder, 'rows.parquet') }, queries };
  await sideBySide('Functions over 10M rows', workload, {
    ...options,
    peers: options.peers.filter((peer) => peer === 'thrift'),
  });
}
