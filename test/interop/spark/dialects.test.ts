/** What the printer writes in a way of its own, on columns: both engines must give the same text, or the same error. */
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { rowsOf, startServer, type TestServer } from '../../support/server.js';
import { FOR_SMALL_DATA, useCluster } from '../support/spark-cluster.js';

const cluster = useCluster({
  conf: { ...FOR_SMALL_DATA, 'spark.sql.codegen.wholeStage': 'false', 'spark.sql.codegen.factoryMode': 'NO_CODEGEN' },
});
let server: TestServer;

const SET_UP = `
  CREATE TABLE log (id INT, n INT, amount DECIMAL(12,2), x DOUBLE, word STRING, at TIMESTAMP, day DATE, tags ARRAY<STRING>, doc STRING);
  INSERT INTO log VALUES
    (1, 2147483647, 1234567.25, 1e15, 'état d\\'âme', timestamp'2031-03-30 01:30:00.25', date'2031-01-31', array('a b', NULL, ''), '{"a":{"b":[1,"two",null]},"s":"x"}'),
    (2, -7, -0.5, -0.00012, '12', timestamp'1999-10-31 00:59:59', date'2000-02-29', array(), '[1,{"a":true},"z"]'),
    (3, 0, 0, 12345678.5, '', timestamp'1968-12-30 23:00:00', date'1900-12-31', array('null'), '"text"'),
    (4, 18, 99.99, -2.5, 'a%b.c', timestamp'2024-06-09 12:00:00', date'2024-12-30', NULL, '{"a":null}'),
    (5, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
  SET TIME ZONE 'America/St_Johns';
  CREATE VIEW lenient AS SELECT *, n + 1 AS wrapped, int(word) AS parsed, amount / n AS share, size(tags) AS tag_count, tags[5] AS sixth,
    string(at) AS local_text, date(at) AS local_day, hour(at) AS local_hour, timestamp(day) AS midnight FROM log;
  CREATE VIEW daily AS SELECT *, date_trunc('day', at) AS start FROM log`;

beforeAll(async () => {
  server = await startServer({ args: ['--spark-connect', cluster.url] });
  await (await server.connect()).query(SET_UP);
});
afterAll(() => server.stop());

async function connect(database): Promise<pg.Client> {
  const client = await server.connect({ database });
  await client.query("SET TIME ZONE 'Europe/Oslo'");
  return client;
}

async function onEach(client, text) {
  const answers: unknown[] = [];
  for (const engine of ['embedded', 'spark']) {
    await client.query(`SET engine = ${engine}`);
    answers.push(await rowsOf(client, text).catch((error) => error));
  }
  return answers;
}

/** Each row shows its values beside their expressions. */
async function expectAgreement(items: string[], from = 'FROM log ORDER BY id') {
  const [embedded, spark] = await onEach(await connect('postgres'), `SELECT ${items.join(', ')} ${from}`);
  const labelled = (rows) =>
    Array.isArray(rows) ? rows.map((row) => Object.fromEntries(items.map((item, i) => [item, row[i]]))) : rows;
  expect(embedded).toBeInstanceOf(Array);
  expect(labelled(spark)).toEqual(labelled(embedded));
}

const list = (text: string) => text.trim().split(/\s*;\s*/);

test('numbers', () =>
  expectAgreement(
    list(`n / 2; amount / 7; amount / 3 * amount; amount / 7 + amount / 3; 1 / (amount / 7 + 1); amount / (amount / 7 + 2); amount * 0.5 - n;
      round(amount / 3, 4); floor(x); ceil(x); trunc(x); sign(amount); gcd(n, 12); lcm(id, 6); x::text; x::real::text;
      (amount / 4)::text; sqrt(abs(x)); to_hex(n); to_char(amount, 'FM9,999,990.00'); to_char(amount, '999.99'); to_char(n, '$0009'); to_char(x, 'FM999.999')`),
  ));

test('dates and times', () =>
  expectAgreement([
    ...'epoch century decade year quarter month week day dow isodow doy isoyear hour minute second millisecond timezone'
      .split(' ')
      .map((unit) => `extract(${unit} FROM at)`),
    ...'century decade year quarter month week day hour minute'.split(' ').map((unit) => `date_trunc('${unit}', at)`),
    ...list(`date_trunc('day', at, 'Asia/Tokyo'); at AT TIME ZONE 'UTC'; day::timestamp AT TIME ZONE 'Asia/Tokyo'; at::time; at::timestamp(0);
      at::text; at::timestamp::text; extract(epoch FROM day); day + 1; day - date '2000-01-01'; day + time '01:02:03'; at + interval '1 month 1 day';
      day - interval '1 year 2 hours'; date_bin('15 minutes', at, '2001-01-01'); to_timestamp(id * 1000.5);
      to_char(at, 'YYYY-MM-DD"T"HH24:MI:SS.MS OF'); to_char(day, 'Dy FMDay, FMDD Mon MONTH IYYY-IW Q YY HH12 am');
      to_date(to_char(day, 'DD/MM/YYYY'), 'DD/MM/YYYY'); to_timestamp(to_char(at, 'YYYYMMDD HH24:MI'), 'YYYYMMDD HH24:MI'); to_date('4 July 2020', 'DD Month YYYY')`),
  ]));

test('intervals', () =>
  expectAgreement(
    list(`gap; gap::text; span; span::text; span * 2; span * 1.5; gap / 7; -span; extract(epoch FROM span); extract(day FROM gap); extract(hour FROM gap * 9);
      extract(month FROM span); date_trunc('hour', gap); justify_interval(gap * 3); justify_hours(gap * 9); justify_days(gap); gap > span; time '23:00' + gap;
      (id || ' days')::interval; (interval '-1 month' + id * interval '1 hour')::text`),
    "FROM (SELECT id, at - '2000-01-01' AS gap, age(at::timestamp, day::timestamp) AS span FROM log) t ORDER BY id",
  ));

test('strings and arrays', () =>
  expectAgreement(
    list(`substring(word, 0, 3); substring(word FROM 2); left(word, -1); right(word, 2); btrim(word, 'é1'); strpos(word, 'b'); initcap(word); md5(word); word::bytea; (E'\\\\x0' || id)::bytea; chr(id + 300);
      concat(id > 1, word, x); format('%s=%5s %L', id, word, word); quote_nullable(word); word LIKE word || '%'; word ~* '^A'; split_part(word, '.', 2);
      string_to_array(word, '.'); tags[1]; tags[2:3]; array_length(tags, 1); tags::text; 'null' = ANY(tags); (id % 2)::text::boolean`),
  ));

test('JSON', () =>
  expectAgreement(
    list(`doc::json -> 'a'; doc::json ->> 'a'; doc::json -> 's'; doc::json -> 1; doc::json ->> 2; doc::json #> '{a,b,1}'; doc::json #>> '{a,b,2}';
      json_typeof(doc::json); doc::jsonb ? 'a'; to_json(word); json_build_object('id', id, 'tags', tags)`),
  ));

test('aggregates and windows', async () => {
  await expectAgreement(
    list(`avg(amount); avg(n); sum(n); sum(at - day); max(at - day); array_agg(word ORDER BY n DESC); array_agg(DISTINCT id % 2); array_agg(n) FILTER (WHERE id > 9);
      percentile_disc(0.5) WITHIN GROUP (ORDER BY word); string_agg(word, '|' ORDER BY id); json_agg(n ORDER BY id)`),
    'FROM log',
  );
  await expectAgreement(
    list('amount / avg(amount) OVER (); count(*) FILTER (WHERE n > 0) OVER (ORDER BY id); rank() OVER ()'),
  );
  await expectAgreement(['id % 2', 'count(*)'], 'FROM log WHERE id < 0 GROUP BY ROLLUP (1)');
  await expectAgreement(['DISTINCT ON (id % 2) id'], 'FROM log ORDER BY id % 2, n DESC');
});

test('subqueries and frames', () =>
  expectAgreement(
    list(`amount / (SELECT avg(amount) FROM log); (SELECT count(*) * 2 + 1 FROM log o WHERE o.n = log.n); (SELECT avg(n) FROM log o WHERE o.id = log.id); (SELECT max(at) FROM log o WHERE o.id % 2 = log.id % 2)::text; n >= ALL (SELECT n FROM log WHERE n > 0);
      count(*) OVER (ORDER BY at RANGE interval '9000 days' PRECEDING); count(*) OVER (ORDER BY amount RANGE 0.5 PRECEDING)`),
  ));

test('series', async () => {
  await expectAgreement(['id', 'i'], 'FROM log, generate_series(3, id) AS i ORDER BY 1, 2');
  for (const step of ['1 month', '20 days', '700 hours'])
    await expectAgreement(
      ['id', 'd'],
      `FROM log, generate_series(day, day + 70, interval '${step}') AS d ORDER BY 1, 2`,
    );
  await expectAgreement(
    ['value'],
    'FROM (SELECT doc FROM log WHERE id = 2) l, json_array_elements(doc::json) AS e ORDER BY value::text',
  );
});

test('a view keeps its ANSI mode and its zone under a query that has others', async () => {
  await expectAgreement(
    ['*'],
    'FROM (SELECT id, id * 2 AS twice, wrapped, parsed, share, tag_count, sixth FROM lenient) t ORDER BY id',
  );
  await expectAgreement(
    list("local_text; local_day; local_hour; midnight; at::date; date_trunc('day', at)"),
    'FROM lenient ORDER BY id',
  );
  await expectAgreement(list('start; start::date; extract(hour FROM start)'), 'FROM daily ORDER BY id');
});

test.each([
  'n + id',
  'n * 2',
  'id / n',
  'id % n',
  'amount / n',
  '-(-n - 1)',
  'word::int',
  'x::int',
  'amount::numeric(4,2)',
  'ln(x)',
  'make_date(id, 13, 1)',
])('%s still fails over a view that is lenient', async (item) => {
  const [embedded, spark] = await onEach(await connect('postgres'), `SELECT parsed, ${item} FROM lenient`);
  expect(embedded).toMatchObject({ code: expect.stringMatching(/^22/) });
  expect(spark).toMatchObject({ code: (embedded as pg.DatabaseError).code });
});

test('what would need two zones at once is refused by name', async () => {
  const [, spark] = await onEach(await connect('spark'), "SELECT date_format(start, 'HH') FROM daily");
  expect(spark).toMatchObject({
    code: '0A000',
    message: expect.stringMatching(/date_\w+ cannot run .* both Europe\/Oslo and America\/St_Johns/),
  });
});
