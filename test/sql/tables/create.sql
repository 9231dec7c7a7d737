CREATE TABLE bad (a INT, A INT) USING parquet;
--! COLUMN_ALREADY_EXISTS
CREATE TABLE bad (a INT) USING parquet PARTITIONED BY (a);
--! ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE bad (a INT) USING parquet PARTITIONED BY (b);
--! COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE bad (a INT, b ARRAY<INT>) USING parquet PARTITIONED BY (b);
--! INVALID_PARTITION_COLUMN_DATA_TYPE
CREATE TABLE bad (a INT, b INT) USING parquet PARTITIONED BY (b, b);
--! COLUMN_ALREADY_EXISTS
CREATE TABLE bad USING parquet;
--! UNABLE_TO_INFER_SCHEMA
CREATE TABLE bad USING parquet AS SELECT 1 AS a, 2 AS a;
--! COLUMN_ALREADY_EXISTS
CREATE TABLE bad (a INT DEFAULT 'x') USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT b, b INT) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT (SELECT 1)) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a DOUBLE DEFAULT rand()) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT no_such_function()) USING parquet;
--! UNRESOLVED_ROUTINE
CREATE TABLE bad (a INT) USING parquet TBLPROPERTIES ('provider' = 'csv');
--! UNSUPPORTED_FEATURE
CREATE EXTERNAL TABLE bad (a INT) USING parquet;
--! CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION
CREATE TABLE bad USING parquet AS SELECT raise_error('no') IS NULL AS a;
--! USER_RAISED_EXCEPTION
SELECT * FROM bad;
--! TABLE_OR_VIEW_NOT_FOUND

CREATE TABLE loaves USING parquet PARTITIONED BY (oven, flour) AS SELECT * FROM VALUES ('rye', 1, 2.5, 'dark'), ('oat', 2, 1.0, NULL) AS v(flour, oven, kilos, crust);
SELECT * FROM loaves;
--: kilos: decimal(2,1) | crust: string | oven: int | flour: string
--> 1.0 | NULL | 2 | "oat"
--> 2.5 | "dark" | 1 | "rye"
CREATE TABLE loaves (a INT) USING parquet;
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE IF NOT EXISTS loaves USING parquet AS SELECT 1 AS a;
CREATE TABLE same LIKE loaves;
SELECT * FROM same;
--: kilos: decimal(2,1) | crust: string | oven: int | flour: string
INSERT INTO same SELECT * FROM loaves;
SHOW PARTITIONS same;
--: partition: string
--> "oven=1/flour=rye"
--> "oven=2/flour=oat"

CREATE TABLE sums USING parquet AS SELECT count(*), 1 + 1 FROM loaves;
SELECT * FROM sums;
--= count(1): bigint = 2
--= (1 + 1): int = 2
CREATE TABLE nothing USING parquet AS SELECT * FROM loaves WHERE false;
SELECT count(*), max(kilos) FROM nothing;
--= count(1): bigint = 0
--= max(kilos): decimal(2,1) = NULL

CREATE VIEW crusts AS SELECT crust FROM loaves;
CREATE TABLE like_view LIKE crusts;
SELECT * FROM like_view;
--: crust: string

CREATE TABLE as_json USING json AS SELECT 1 AS n, array('a') AS tags;
CREATE TABLE as_csv (n INT, note STRING) USING csv OPTIONS (header 'true', sep ';');
INSERT INTO as_csv VALUES (1, 'a;b'), (2, NULL);
SELECT * FROM as_json JOIN as_csv USING (n);
--= n: int = 1
--= tags: array<string> = ["a"]
--= note: string = "a;b"

DROP TABLE loaves;
DROP TABLE loaves;
--! TABLE_OR_VIEW_NOT_FOUND
DROP TABLE IF EXISTS loaves;
CREATE TABLE loaves (other STRING) USING parquet;
SELECT * FROM loaves;
--: other: string

-- @reasoned below
CREATE TABLE stored (n INT) STORED AS PARQUET;
INSERT INTO stored VALUES (1), (2);
CREATE OR REPLACE TABLE stored AS SELECT sum(n) AS total FROM stored;
SELECT * FROM stored;
--= total: bigint = 3
CREATE OR REPLACE TABLE stored AS SELECT CAST(raise_error('no') AS INT) AS total;
--! USER_RAISED_EXCEPTION
SELECT * FROM stored;
--= total: bigint = 3
REPLACE TABLE missing (n INT);
--! TABLE_OR_VIEW_NOT_FOUND
CREATE OR REPLACE TABLE crusts (n INT);
--! EXPECT_TABLE_NOT_VIEW
CREATE TABLE bad (s STRUCT<a: INT NOT NULL>);
--! 0A000 NOT NULL
CREATE TABLE bad (a INT) CLUSTERED BY (b) INTO 2 BUCKETS;
--! UNRESOLVED_COLUMN

CREATE VIEW over_stored AS SELECT * FROM stored;
CREATE VIEW over_view AS SELECT * FROM over_stored;
DROP TABLE stored CASCADE;
CREATE TABLE over_view (n INT);
CREATE TABLE bad (a INT) STORED AS TEXTFILE;
--! 0A000 textfile
