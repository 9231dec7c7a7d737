INSERT OVERWRITE DIRECTORY '{{scratch}}/log/n=1/day=2031-05-06/at=2031-05-06 07%3A08%3A09/place=a%2Fb/size=1.5' USING json SELECT 'a' AS what;

INSERT OVERWRITE DIRECTORY '{{scratch}}/log/n=4000000000/day=__HIVE_DEFAULT_PARTITION__/at=2031-05-07/place=7/size=2' USING json SELECT 'b' AS what;

SELECT * FROM json.`{{scratch}}/log` ORDER BY what;
--: what: string | n: bigint | day: date | at: timestamp | place: string | size: double
--> "a" | 1 | 2031-05-06 | 2031-05-06 07:08:09 | "a/b" | 1.5D
--> "b" | 4000000000 | NULL | 2031-05-07 00:00:00 | "7" | 2D

SELECT what FROM json.`{{scratch}}/log` WHERE day IS NULL AND n > 1;
--= what: string = "b"

SELECT * FROM json.`{{scratch}}/log/n=1`;
--= what: string = "a"
--= day: date = 2031-05-06
--= at: timestamp = 2031-05-06 07:08:09
--= place: string = "a/b"
--= size: double = 1.5D

CREATE TEMPORARY VIEW based USING json OPTIONS (path '{{scratch}}/log/n=1', basePath '{{scratch}}/log');

SELECT n, what FROM based;
--= n: int = 1
--= what: string = "a"

CREATE TEMPORARY VIEW flat USING json OPTIONS (path '{{scratch}}/log', recursiveFileLookup true, pathGlobFilter '*.{json,txt}');

SELECT * FROM flat ORDER BY what;
--: what: string
--> "a"
--> "b"

CREATE TEMPORARY VIEW future (what STRING) USING json OPTIONS (path '{{scratch}}/log', recursiveFileLookup true, modifiedBefore '2001-01-01T00:00:00');

SELECT * FROM future;
--: what: string

INSERT OVERWRITE DIRECTORY '{{scratch}}/odd/a=1' USING json SELECT 1 AS x;

INSERT OVERWRITE DIRECTORY '{{scratch}}/odd/b=1' USING json SELECT 2 AS x;

CREATE TEMPORARY VIEW odd USING json OPTIONS (path '{{scratch}}/odd');
--! CONFLICTING_PARTITION_COLUMN_NAMES

SELECT _metadata.file_name, _metadata.file_size, count(*) AS lines FROM text.`{{fixtures}}/sources/{fault?,[p-r]uotes}.c*` GROUP BY ALL ORDER BY 1;
--: file_name: string | file_size: bigint | lines: bigint
--> "faulty.csv" | 91 | 6
--> "quotes.csv" | 112 | 7

SELECT DISTINCT input_file_name() LIKE 'file:%/sources/kinds.csv' AS named FROM csv.`{{fixtures}}/sources/kinds.csv`;
--= named: boolean = true

SELECT * FROM text.`{{fixtures}}/sources/no*such`;
--! PATH_NOT_FOUND

CREATE TEMPORARY VIEW whole USING text OPTIONS (path '{{fixtures}}/sources/spanning.csv', wholetext true);

SELECT * FROM whole;
--= value: string = "id,text\r\n1,\"first\r\nsecond\"\r\n2,\"say \"\"so\"\"\"\r\n3,last"

CREATE TEMPORARY VIEW pieces USING text OPTIONS (path '{{fixtures}}/sources/spanning.csv', lineSep ',"');

SELECT * FROM pieces ORDER BY 1;
--: value: string
--> "first\r\nsecond\"\r\n2"
--> "id,text\r\n1"
--> "say \"\"so\"\"\"\r\n3,last"

INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text VALUES ('old');

INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text VALUES ('new'), (NULL);

SELECT * FROM text.`{{scratch}}/lines` ORDER BY 1;
--: value: string
--> ""
--> "new"

INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text SELECT 1;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

CREATE TEMPORARY VIEW nothing USING json;
--! UNABLE_TO_INFER_SCHEMA

CREATE TEMPORARY VIEW unknown USING scroll OPTIONS (path '{{scratch}}/lines');
--! DATA_SOURCE_NOT_FOUND

CREATE TABLE by_value (id INT, s STRING, d DOUBLE, ts TIMESTAMP, m DECIMAL(4, 2), ok BOOLEAN, day DATE) USING parquet PARTITIONED BY (s, d, ts, m, ok, day);

INSERT INTO by_value VALUES (1, '../a=b%20*"', -0.5D, TIMESTAMP '1969-12-31 23:59:59.5', -1.5, true, DATE '1969-12-31'), (2, '', double('nan'), NULL, 0, false, NULL), (3, NULL, 1E20D, NULL, NULL, NULL, NULL);

SELECT * FROM by_value ORDER BY id;
--: id: int | s: string | d: double | ts: timestamp | m: decimal(4,2) | ok: boolean | day: date
--> 1 | "../a=b%20*\"" | -0.5D | 1969-12-31 23:59:59.5 | -1.50 | true | 1969-12-31
--> 2 | NULL | NaN | NULL | 0.00 | false | NULL
--> 3 | NULL | 100000000000000000000D | NULL | NULL | NULL | NULL

SELECT ok, count(*) AS n FROM by_value GROUP BY ok ORDER BY ok;
--: ok: boolean | n: bigint
--> NULL | 1
--> false | 1
--> true | 1

CREATE TABLE by_value_csv USING csv PARTITIONED BY (s, day) AS SELECT id, m, s, day FROM by_value;

SELECT * FROM by_value_csv ORDER BY id;
--: id: int | m: decimal(4,2) | s: string | day: date
--> 1 | -1.50 | "../a=b%20*\"" | 1969-12-31
--> 2 | 0.00 | NULL | NULL
--> 3 | NULL | NULL | NULL

-- Each statement makes a file, whose statistics must not hide a row.
CREATE TABLE bounded (s STRING, d DOUBLE, f FLOAT, m DECIMAL(30, 2), day DATE, ts TIMESTAMP, ok BOOLEAN) USING parquet;

INSERT INTO bounded SELECT repeat('é', 400) || id, CASE id WHEN 0 THEN double('nan') ELSE 1 END, 0.1F, -1234567890123456789012.5, DATE '-0044-03-15', TIMESTAMP '2031-05-06 07:08:09.000001', true FROM range(2);

INSERT INTO bounded SELECT repeat('z', 400) || chr(0), -0.0D, float('-inf'), NULL, DATE '+12345-01-01', TIMESTAMP '-0001-01-01 00:00:00', false FROM range(1);

SELECT
  (SELECT count(*) FROM bounded WHERE s = repeat('é', 400) || '1') AS long_text,
  (SELECT count(*) FROM bounded WHERE s > repeat('z', 400)) AS above_text,
  (SELECT count(*) FROM bounded WHERE d > 5) AS nan,
  (SELECT count(*) FROM bounded WHERE d = 0) AS zero,
  (SELECT count(*) FROM bounded WHERE f = 0.1F OR f < -1E30F) AS floats,
  (SELECT count(*) FROM bounded WHERE m <= -1234567890123456789012.50) AS decimals,
  (SELECT count(*) FROM bounded WHERE day < DATE '0001-01-01') AS old_days,
  (SELECT count(*) FROM bounded WHERE day > DATE '9999-01-01') AS far_days,
  (SELECT count(*) FROM bounded WHERE ts > TIMESTAMP '2031-05-06 07:08:09' OR ts < TIMESTAMP '0001-01-01 00:00:00') AS instants,
  (SELECT count(*) FROM bounded WHERE NOT ok) AS flags;
--= long_text: bigint = 1
--= above_text: bigint = 3
--= nan: bigint = 1
--= zero: bigint = 1
--= floats: bigint = 3
--= decimals: bigint = 2
--= old_days: bigint = 2
--= far_days: bigint = 1
--= instants: bigint = 3
--= flags: bigint = 1

-- @reasoned below
INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text SELECT CASE WHEN value = 'new' THEN raise_error('stop') ELSE value END FROM text.`{{scratch}}/lines`;
--! USER_RAISED_EXCEPTION

-- The failure has left the folder as it was, and a folder may be rewritten from itself.
INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text SELECT upper(value) FROM text.`{{scratch}}/lines` WHERE value != '';

SELECT * FROM text.`{{scratch}}/lines`;
--= value: string = "NEW"

INSERT INTO by_value (id, s) SELECT 4, repeat('é', 127) FROM range(1);
--! INVALID_PARTITION_VALUE too long

SELECT * FROM avro.`{{scratch}}/lines`;
--! 0A000 avro

SELECT * FROM csv.`s3a://bucket/key`;
--! 0A000 s3a

BEGIN;

INSERT OVERWRITE DIRECTORY '{{scratch}}/lines' USING text VALUES ('lost');
--! 25001

ROLLBACK;
