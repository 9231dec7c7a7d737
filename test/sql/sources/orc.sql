-- ORC files: tables, folders, partitions, schemas that differ from the files', and options.

CREATE TEMPORARY VIEW trees AS VALUES
  (1, 'oak', 21.55BD, DATE '1500-03-01', TIMESTAMP '1969-07-20 20:17:40.5', array(named_struct('ring', 1, 'width', 2.5D), NULL), map('soil', 'clay'), 'north'),
  (300, 'ash', NULL, NULL, NULL, array(), NULL, 'south'),
  (NULL, NULL, -0.05BD, DATE '2031-01-02', TIMESTAMP '2031-03-30 01:30:00.000001', NULL, map('soil', NULL), 'north')
  AS t(id, name, height, planted, seen, rings, tags, side);

CREATE TABLE grove USING orc PARTITIONED BY (side) AS SELECT * FROM trees;

SELECT * FROM grove ORDER BY id;
--: id: int | name: string | height: decimal(4,2) | planted: date | seen: timestamp | rings: array<struct<ring:int,width:double>> | tags: map<string,string> | side: string
--> NULL | NULL | -0.05 | 2031-01-02 | 2031-03-30 01:30:00.000001 | NULL | {"soil":null} | "north"
--> 1 | "oak" | 21.55 | 1500-03-01 | 1969-07-20 20:17:40.5 | [{"ring":1,"width":2.5},null] | {"soil":"clay"} | "north"
--> 300 | "ash" | NULL | NULL | NULL | [] | NULL | "south"

-- @reasoned
SELECT count(*) AS n FROM grove WHERE side = 'north';
--= n: bigint = 2

SELECT name, rings[0].width AS width FROM grove WHERE id < 100 AND name >= 'b';
--= name: string = "oak"
--= width: double = 2.5D

INSERT OVERWRITE DIRECTORY '{{scratch}}/trees' USING orc OPTIONS (compression 'zlib') SELECT * FROM trees;

SELECT DISTINCT _metadata.file_name LIKE '%.zlib.orc' AS named FROM orc.`{{scratch}}/trees`;
--= named: boolean = true

-- Columns and fields are matched by name, and converted.
CREATE TEMPORARY VIEW other (HEIGHT DECIMAL(4, 1), id TINYINT, girth INT, planted STRING, rings ARRAY<STRUCT<width: INT, colour: STRING>>)
  USING orc OPTIONS (path '{{scratch}}/trees');

SELECT * FROM other ORDER BY height;
--: HEIGHT: decimal(4,1) | id: tinyint | girth: int | planted: string | rings: array<struct<width:int,colour:string>>
--> NULL | NULL | NULL | NULL | []
--> -0.1 | NULL | NULL | "2031-01-02" | NULL
--> 21.6 | 1 | NULL | "1500-03-01" | [{"width":2,"colour":null},null]

INSERT OVERWRITE DIRECTORY '{{scratch}}/numbers' USING orc
  SELECT * FROM VALUES ('12', '1.55', 1.50BD, -2.75D, true, 7L, 1.5F), ('x', 'y', 100.00BD, 1E30D, false, -9L, 0.1F) AS t(a, b, c, d, e, f, g);

CREATE TEMPORARY VIEW converted (a INT, b DECIMAL(3, 1), c STRING, d BIGINT, e STRING, f DECIMAL(5, 2), g DOUBLE)
  USING orc OPTIONS (path '{{scratch}}/numbers');

SELECT * FROM converted ORDER BY f;
--: a: int | b: decimal(3,1) | c: string | d: bigint | e: string | f: decimal(5,2) | g: double
--> NULL | NULL | "100" | NULL | "FALSE" | -9.00 | 0.10000000149011612D
--> 12 | 1.6 | "1.5" | -2 | "TRUE" | 7.00 | 1.5D

CREATE TEMPORARY VIEW unfit (a ARRAY<INT>) USING orc OPTIONS (path '{{scratch}}/numbers');

SELECT * FROM unfit;
--! FAILED_READ_FILE

-- Old versions of Hive named columns by their position.
INSERT OVERWRITE DIRECTORY '{{scratch}}/hive' USING orc SELECT 4 AS _col0, 'elm' AS _col1;

CREATE TEMPORARY VIEW hive (id INT, name STRING, girth INT) USING orc OPTIONS (path '{{scratch}}/hive');

SELECT name, girth, id FROM hive;
--= name: string = "elm"
--= girth: int = NULL
--= id: int = 4

INSERT OVERWRITE DIRECTORY '{{scratch}}/years/year=1' USING orc SELECT 1 AS id;

INSERT OVERWRITE DIRECTORY '{{scratch}}/years/year=2' USING orc SELECT 'yew' AS name, 2 AS id;

CREATE TEMPORARY VIEW years USING orc OPTIONS (path '{{scratch}}/years', mergeSchema 'true');

SELECT * FROM years ORDER BY id;
--: id: int | name: string | year: int
--> 1 | NULL | 1
--> 2 | "yew" | 2

INSERT OVERWRITE DIRECTORY '{{scratch}}/none' USING orc SELECT id, tags FROM trees WHERE id = 2;

SELECT * FROM orc.`{{scratch}}/none`;
--: id: int | tags: map<string,string>

CREATE TABLE nothing USING orc AS SELECT NULL AS x;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

CREATE TABLE packed USING orc OPTIONS (compression 'gzip') AS SELECT 1 AS x;
--! CODEC_NOT_AVAILABLE

-- @reasoned below
CREATE TABLE secret USING orc OPTIONS (orc.encrypt 'key:x') AS SELECT 1 AS x;
--! 0A000 orc.encrypt

-- A row keeps its place in its file when the stripes before it are skipped.
CREATE TABLE rings USING orc OPTIONS (orc.stripe.size '1') AS SELECT id, 0 AS mark FROM range(7000);

UPDATE rings SET mark = 1 WHERE id = 6500;

DELETE FROM rings WHERE id BETWEEN 3000 AND 3009;

ALTER TABLE rings ADD COLUMN note STRING;

SELECT count(*) AS n, sum(id * mark) AS marked, count(note) AS notes, count_if(id BETWEEN 2999 AND 3010) AS near FROM rings;
--= n: bigint = 6990
--= marked: bigint = 6500
--= notes: bigint = 0
--= near: bigint = 2
