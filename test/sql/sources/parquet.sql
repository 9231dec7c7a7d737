SELECT * FROM parquet.`{{fixtures}}/sources/arrow.parquet` ORDER BY file_index;
--: u8: smallint | u32: bigint | u64: decimal(20,0) | ms: timestamp_ntz | utc: timestamp | money: decimal(20,2) | bytes: binary | points: array<struct<x:bigint>> | lookup: map<string,struct<v:double>> | file_index: bigint | file_row_number: string
--> 255 | 4294967295 | 18446744073709551615 | 2031-05-06 07:08:09.123 | 1969-12-31 23:59:59.000005 | -1.25 | \x6162 | [{"x":1},null] | {"a":{"v":1.5}} | 7 | "p"
--> NULL | 0 | 0 | NULL | NULL | NULL | NULL | [] | NULL | 8 | "q"

SELECT file_index, file_row_number, points, u64, _metadata.row_index, _metadata.file_name FROM parquet.`{{fixtures}}/sources/arrow.parquet` ORDER BY 1;
--: file_index: bigint | file_row_number: string | points: array<struct<x:bigint>> | u64: decimal(20,0) | row_index: bigint | file_name: string
--> 7 | "p" | [{"x":1},null] | 18446744073709551615 | 0 | "arrow.parquet"
--> 8 | "q" | [] | 0 | 1 | "arrow.parquet"

SELECT * FROM parquet.`{{fixtures}}/sources/julian.parquet` ORDER BY day;
--: day: date | at: timestamp | days: array<date>
--> 0001-01-01 | 1000-03-01 01:02:03 | [1582-10-04]
--> 1582-10-15 | 1969-12-31 23:59:59.5 | NULL

SELECT id, nothing FROM parquet.`{{fixtures}}/sources/variant.parquet`;
--= id: int = 1
--= nothing: void = NULL

SET TIME ZONE 'America/Denver';

SELECT * FROM parquet.`{{fixtures}}/sources/int96.parquet`;
--= at: timestamp = 2031-05-06 01:08:09.123456

SET TIME ZONE 'UTC';

INSERT OVERWRITE DIRECTORY '{{scratch}}/kinds' USING parquet OPTIONS (compression 'zstd')
SELECT 1Y AS tiny, 2S AS small, 1.5F AS real, INTERVAL '3' MONTH AS months, INTERVAL '4:05' HOUR TO MINUTE AS span, TIME '06:07:08' AS clock,
  DATE '1200-01-02' AS old, map(1, array(named_struct('a b', 'x', 'c"', 2.5))) AS `deep.name`;

SELECT * FROM parquet.`{{scratch}}/kinds`;
--= tiny: tinyint = 1
--= small: smallint = 2
--= real: float = 1.5F
--= months: interval month = 3 months
--= span: interval hour to minute = 04:05:00
--= clock: time(6) = 06:07:08
--= old: date = 1200-01-02
--= deep.name: map<int,array<struct<a b:string,c":decimal(2,1)>>> = {"1":[{"a b":"x","c\"":2.5}]}

INSERT OVERWRITE DIRECTORY '{{scratch}}/none' USING parquet SELECT 1 AS id, 'a' AS name WHERE false;

SELECT * FROM parquet.`{{scratch}}/none`;
--: id: int | name: string

INSERT OVERWRITE DIRECTORY '{{scratch}}/grown/v=1' USING parquet SELECT 1 AS id, named_struct('x', 1) AS s, 1.5BD AS m;

INSERT OVERWRITE DIRECTORY '{{scratch}}/grown/v=2' USING parquet SELECT 'new' AS label, named_struct('y', 'b', 'x', 2) AS s, 2 AS id, 123.5BD AS m;

CREATE TEMPORARY VIEW merged USING parquet OPTIONS (path '{{scratch}}/grown', mergeSchema true);

SELECT * FROM merged ORDER BY id;
--: id: int | s: struct<x:int,y:string> | m: decimal(4,1) | label: string | v: int
--> 1 | {"x":1,"y":null} | 1.5 | NULL | 1
--> 2 | {"x":2,"y":"b"} | 123.5 | "new" | 2

CREATE TEMPORARY VIEW widened (ID BIGINT, absent DATE, m DECIMAL(10, 3), s STRUCT<y: STRING, x: DOUBLE>, v STRING) USING parquet OPTIONS (path '{{scratch}}/grown');

SELECT * FROM widened ORDER BY id;
--: ID: bigint | absent: date | m: decimal(10,3) | s: struct<y:string,x:double> | v: string
--> 1 | NULL | 1.500 | {"y":null,"x":1.0} | "1"
--> 2 | NULL | 123.500 | {"y":"b","x":2.0} | "2"

CREATE TEMPORARY VIEW mistyped (id STRING, label STRING) USING parquet OPTIONS (path '{{scratch}}/grown');

SELECT id FROM mistyped;
--! FAILED_READ_FILE

SELECT label FROM mistyped ORDER BY 1;
--: label: string
--> NULL
--> "new"

INSERT OVERWRITE DIRECTORY '{{scratch}}/grown/v=3' USING parquet SELECT 'three' AS id;

CREATE TEMPORARY VIEW clashing USING parquet OPTIONS (path '{{scratch}}/grown', mergeSchema true);
--! CANNOT_MERGE_SCHEMAS

INSERT OVERWRITE DIRECTORY '{{scratch}}/twice' USING parquet SELECT 1 AS a, 2 AS A;
--! COLUMN_ALREADY_EXISTS

INSERT OVERWRITE DIRECTORY '{{scratch}}/calendar' USING parquet SELECT make_interval(1) AS span;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

CREATE TABLE documents USING parquet AS SELECT id, v, array(v) AS list FROM (SELECT id, CASE WHEN id < 2 THEN parse_json(elt(int(id) + 1, '{"b":[1.5],"a":"x"}', 'null')) END AS v FROM range(3));

SELECT id, to_json(v) AS v, is_variant_null(v) AS is_null, to_json(list) AS list FROM documents ORDER BY id;
--: id: bigint | v: string | is_null: boolean | list: string
--> 0 | "{\"a\":\"x\",\"b\":[1.5]}" | false | "[{\"a\":\"x\",\"b\":[1.5]}]"
--> 1 | "null" | true | "[null]"
--> 2 | NULL | false | "[null]"

CREATE TABLE document_lines USING json AS SELECT id, v FROM documents WHERE id = 0;

SELECT to_json(v) AS v FROM document_lines;
--= v: string = "{\"a\":\"x\",\"b\":[1.5]}"

-- @reasoned below
INSERT OVERWRITE DIRECTORY '{{scratch}}/documents' USING parquet SELECT * FROM documents;

SELECT to_json(list) AS list FROM parquet.`{{scratch}}/documents` WHERE id = 0;
--= list: string = "[{\"a\":\"x\",\"b\":[1.5]}]"

-- The statistics of this file leave its NaN out.
-- @embedded Spark trusts statistics that leave NaN out
SELECT * FROM parquet.`{{fixtures}}/sources/modern.parquet` WHERE d > 5;
--= d: double = NaN
--= at: timestamp_ntz = 2031-05-06 07:08:09.123456
--= id: string = "00000000-0000-0000-0000-000000000007"

SELECT v FROM parquet.`{{fixtures}}/sources/variant.parquet`;
--! 0A000 VARIANT

SELECT * FROM parquet.`{{fixtures}}/sources/quotes.csv`;
--! FAILED_READ_FILE quotes.csv

INSERT OVERWRITE DIRECTORY '{{scratch}}/packed' USING parquet OPTIONS (compression 'rar') SELECT 1 AS a;
--! CODEC_NOT_AVAILABLE
