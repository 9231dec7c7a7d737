SELECT * FROM csv.`{{fixtures}}/sources/quotes.csv` ORDER BY 1;
--: _c0: string | _c1: string | _c2: string
--> "1" | "bolt, hex" | "a \"m8\" one"
--> "2" | "\"pipe 3\"\" wide\"" | "plain \"quote"
--> "3" | NULL | NULL
--> "4" | " spaced " | "\""
--> "5" | "closed" | "\"x\"y"
--> "id" | "item" | "note"

CREATE TEMPORARY VIEW doubled USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', header true, escape '"', ignoreLeadingWhiteSpace true, ignoreTrailingWhiteSpace true, emptyValue 'none');

SELECT * FROM doubled ORDER BY id;
--: id: string | item: string | note: string
--> "1" | "bolt, hex" | "\"a \\\"m8\\\" one\""
--> "2" | "pipe 3\" wide" | "plain \"quote"
--> "3" | "none" | NULL
--> "4" | "spaced" | "\""
--> "5" | "closed" | "\"x\"y"

CREATE TEMPORARY VIEW unquoted USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', header true, quote '');

SELECT * FROM unquoted ORDER BY id;
--: id: string | item: string | note: string
--> "1" | "\"bolt" | " hex\""
--> "2" | "\"pipe 3\"\" wide\"" | "plain \"quote"
--> "3" | "\"\"" | NULL
--> "4" | " spaced " | "\""
--> "5" | "\"closed\" " | "\"x\"y"

CREATE TEMPORARY VIEW spanning USING csv OPTIONS (path '{{fixtures}}/sources/spanning.csv', header true, multiLine true, escape '"', inferSchema true);

SELECT * FROM spanning ORDER BY id;
--: id: int | text: string
--> 1 | "first\nsecond"
--> 2 | "say \"so\""
--> 3 | "last"

CREATE TEMPORARY VIEW kept (n INT, day DATE, ok BOOLEAN, _corrupt_record STRING) USING csv OPTIONS (path '{{fixtures}}/sources/faulty.csv', header true);

SELECT * FROM kept ORDER BY n;
--: n: int | day: date | ok: boolean | _corrupt_record: string
--> NULL | 2031-05-07 | false | "two,2031-05-07,FALSE"
--> 1 | 2031-05-06 | true | NULL
--> 3 | NULL | NULL | "3,2031-02-30,yes"
--> 4 | NULL | NULL | "4"
--> 5 | 2031-05-08 | true | "5,2031-05-08,true,extra"

-- Only the columns that a query uses can make a record malformed.
SELECT ok, _corrupt_record FROM kept;
--: ok: boolean | _corrupt_record: string
--> NULL | "3,2031-02-30,yes"
--> NULL | NULL
--> false | NULL
--> true | NULL
--> true | NULL

CREATE TEMPORARY VIEW dropped (n INT, day DATE, ok BOOLEAN) USING csv OPTIONS (path '{{fixtures}}/sources/faulty.csv', header true, mode 'dropMalformed');

SELECT * FROM dropped;
--= n: int = 1
--= day: date = 2031-05-06
--= ok: boolean = true

SELECT n FROM dropped ORDER BY n;
--: n: int
--> 1
--> 3
--> 4
--> 5

CREATE TEMPORARY VIEW strict (n INT, day DATE, ok BOOLEAN) USING csv OPTIONS (path '{{fixtures}}/sources/faulty.csv', header true, mode 'FAILFAST');

SELECT * FROM strict;
--! FAILED_READ_FILE

CREATE TEMPORARY VIEW kinds USING csv OPTIONS (path '{{fixtures}}/sources/kinds.csv', header true, inferSchema true);

SELECT * FROM kinds ORDER BY small;
--: small: int | wide: bigint | huge: decimal(20,0) | real: double | flag: boolean | day: date | moment: timestamp | clock: time(6) | mixed: string | empty: string | padded: int | grouped: string
--> -8 | 9 | 1 | 0.001D | false | 2031-12-31 | 2031-05-06 05:08:09.25 | 23:59:59.5 | "2031-05-06" | NULL | 10 | "2,500"
--> 7 | 4000000000 | 98765432109876543210 | 2D | true | 2031-05-06 | 2031-05-06 00:00:00 | 08:15:00 | "1" | NULL | 7 | "1,000"

SET TIME ZONE 'Asia/Tokyo';

SELECT moment FROM kinds ORDER BY small;
--: moment: timestamp
--> 2031-05-06 14:08:09.25
--> 2031-05-06 00:00:00

SET TIME ZONE 'UTC';

CREATE TEMPORARY VIEW spelt USING csv OPTIONS (path '{{fixtures}}/sources/spelt.csv', header true, inferSchema true, sep '|', comment '#', nullValue 'n/a', positiveInf 'oo', nanValue '?', timestampFormat 'dd.MM.yyyy HH:mm', timeZone 'Europe/Berlin');

SELECT * FROM spelt ORDER BY 2;
--: when: timestamp | kilos1: double | Kilos2: double | _c3: string
--> 2031-05-06 05:30:00 | 12.5D | NULL | "-"
--> NULL | Infinity | NaN | NULL

CREATE TEMPORARY VIEW checked (a INT, b STRING, c STRING) USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', header true, enforceSchema false);

SELECT * FROM checked;
--! FAILED_READ_FILE

CREATE TEMPORARY VIEW nested (a ARRAY<INT>) USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv');
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

SELECT * FROM csv.`{{fixtures}}/sources/trees.csv.bz2` ORDER BY 1;
--: _c0: string | _c1: string
--> "1" | "ash"
--> "2" | "elm"
--> "id" | "name"

CREATE TEMPORARY VIEW written AS VALUES
  (1, 'a,b', ' pad ', 1.0E10D, 0.00000001BD, DATE '2031-05-06', TIMESTAMP '2031-05-06 07:08:09.123456', INTERVAL '1 02' DAY TO HOUR, X'4A0B'),
  (2, 'q"\\', '', double('nan'), NULL, NULL, NULL, NULL, NULL),
  (3, '#', NULL, -0.5D, 0BD, DATE '0987-01-02', TIMESTAMP '1969-12-31 23:59:59', INTERVAL '-3 00' DAY TO HOUR, X'')
  AS t(id, s, t, d, m, day, ts, span, bytes);

INSERT OVERWRITE DIRECTORY '{{scratch}}/plain' USING csv OPTIONS (header true) SELECT * FROM written;

SELECT * FROM text.`{{scratch}}/plain` ORDER BY 1;
--: value: string
--> "1,\"a,b\",pad,1.0E10,1E-8,2031-05-06,2031-05-06T07:08:09.123Z,INTERVAL '1 02' DAY TO HOUR,[4A 0B]"
--> "2,\"q\\\"\\\\\",\"\",NaN,,,,,"
--> "3,#,,-0.5,0E-8,0987-01-02,1969-12-31T23:59:59.000Z,INTERVAL '-3 00' DAY TO HOUR,[]"
--> "id,s,t,d,m,day,ts,span,bytes"

INSERT OVERWRITE DIRECTORY '{{scratch}}/styled' USING csv OPTIONS (sep ';', quoteAll true, escape '"', nullValue 'NULL', dateFormat 'd MMM yyyy', timeZone '+05:30', compression 'gzip', ignoreLeadingWhiteSpace false) SELECT id, s, t, day, ts FROM written;

SELECT * FROM text.`{{scratch}}/styled` ORDER BY 1;
--: value: string
--> "\"1\";\"a,b\";\" pad\";\"6 May 2031\";\"2031-05-06T12:38:09.123+05:30\""
--> "\"2\";\"q\"\"\\\";\"\";\"NULL\";\"NULL\""
--> "\"3\";\"#\";\"NULL\";\"2 Jan 0987\";\"1970-01-01T05:29:59.000+05:30\""

-- @reasoned below
SELECT * FROM csv.`{{fixtures}}/sources/trees.csv.zst` ORDER BY 1;
--: _c0: string | _c1: string
--> "1" | "ash"
--> "2" | "elm"
--> "id" | "name"

-- Spark refuses to give the malformed records alone.
-- @embedded Spark refuses to read only this column
SELECT _corrupt_record FROM kept WHERE _corrupt_record LIKE 't%';
--= _corrupt_record: string = "two,2031-05-07,FALSE"

CREATE TEMPORARY VIEW bad USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', header 'maybe');
--! 22023 header

CREATE TEMPORARY VIEW bad USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', locale 'de-DE');
--! 0A000 locale

CREATE TEMPORARY VIEW bad USING csv OPTIONS (path '{{fixtures}}/sources/quotes.csv', encoding 'klingon');
--! 22023 encoding

INSERT OVERWRITE DIRECTORY '{{scratch}}/latin' USING csv OPTIONS (encoding 'ISO-8859-1') SELECT 'añ€';
--! 22P05 €

SELECT * FROM csv.`{{fixtures}}/sources/arrow.parquet`;
--! FAILED_READ_FILE Read it as parquet
