CREATE TABLE rain (mm INT, year INT, town STRING) USING parquet PARTITIONED BY (year, town);
INSERT INTO rain VALUES (1, 2030, 'Ys'), (2, 2030, 'a/b=c%'), (3, 2031, 'Ys'), (4, NULL, '');
INSERT INTO rain PARTITION (year = '02031', town = 'Oz') VALUES (5);
INSERT INTO rain PARTITION (town, year = 2032) SELECT 6, 'Oz';
SELECT * FROM rain;
--: mm: int | year: int | town: string
--> 1 | 2030 | "Ys"
--> 2 | 2030 | "a/b=c%"
--> 3 | 2031 | "Ys"
--> 4 | NULL | NULL
--> 5 | 2031 | "Oz"
--> 6 | 2032 | "Oz"
SHOW PARTITIONS rain;
--: partition: string
--> "year=2030/town=Ys"
--> "year=2030/town=a%2Fb%3Dc%25"
--> "year=2031/town=Oz"
--> "year=2031/town=Ys"
--> "year=2032/town=Oz"
--> "year=__HIVE_DEFAULT_PARTITION__/town=__HIVE_DEFAULT_PARTITION__"
SELECT mm FROM rain WHERE year = 2031 AND town > 'P';
--= mm: int = 3

INSERT INTO rain PARTITION (mm = 1) VALUES (1, 'a');
--! PARTITIONS_NOT_FOUND
INSERT INTO rain PARTITION (year = 1) VALUES (1, 'a');
--! ERROR
INSERT INTO rain PARTITION (year = 'x', town = 'a') VALUES (1);
--! CAST_INVALID_INPUT

INSERT OVERWRITE rain PARTITION (year = 2030, town) VALUES (10, 'Mu');
INSERT OVERWRITE rain PARTITION (year = 2033, town = 'Mu') SELECT 1 WHERE false;
SHOW PARTITIONS rain;
--: partition: string
--> "year=2030/town=Mu"
--> "year=2031/town=Oz"
--> "year=2031/town=Ys"
--> "year=2032/town=Oz"
--> "year=2033/town=Mu"
--> "year=__HIVE_DEFAULT_PARTITION__/town=__HIVE_DEFAULT_PARTITION__"
SET spark.sql.sources.partitionOverwriteMode = dynamic;
INSERT OVERWRITE rain VALUES (11, 2031, 'Oz');
INSERT OVERWRITE rain SELECT 1, 1, 'a' WHERE false;
SELECT * FROM rain;
--: mm: int | year: int | town: string
--> 10 | 2030 | "Mu"
--> 11 | 2031 | "Oz"
--> 3 | 2031 | "Ys"
--> 4 | NULL | NULL
--> 6 | 2032 | "Oz"
RESET spark.sql.sources.partitionOverwriteMode;
INSERT OVERWRITE rain PARTITION (year = 2031, town = 'Oz') IF NOT EXISTS VALUES (99);

ALTER TABLE rain ADD PARTITION (year = 2040, town = 'Ur');
ALTER TABLE rain ADD PARTITION (year = 2031, town = 'Oz');
--! PARTITIONS_ALREADY_EXIST
ALTER TABLE rain ADD IF NOT EXISTS PARTITION (year = 2031, town = 'Oz');
ALTER TABLE rain ADD PARTITION (year = 2041);
--! ERROR
ALTER TABLE rain PARTITION (year = 2032, town = 'Oz') RENAME TO PARTITION (year = 2042, town = 'Ur');
ALTER TABLE rain PARTITION (year = 2032, town = 'Oz') RENAME TO PARTITION (year = 2043, town = 'Ur');
--! PARTITIONS_NOT_FOUND
ALTER TABLE rain PARTITION (year = 2042, town = 'Ur') RENAME TO PARTITION (year = 2040, town = 'Ur');
--! PARTITIONS_ALREADY_EXIST
ALTER TABLE rain DROP PARTITION (town = 'Mu', year = 2030);
ALTER TABLE rain DROP PARTITION (year = 1999);
--! PARTITIONS_NOT_FOUND
ALTER TABLE rain DROP IF EXISTS PARTITION (year = 1999);
SELECT * FROM rain;
--: mm: int | year: int | town: string
--> 11 | 2031 | "Oz"
--> 3 | 2031 | "Ys"
--> 4 | NULL | NULL
--> 6 | 2042 | "Ur"
TRUNCATE TABLE rain PARTITION (year = 2031);
TRUNCATE TABLE rain PARTITION (year = 1999);
TRUNCATE TABLE rain PARTITION (year = 1999, town = 'Ur');
--! PARTITIONS_NOT_FOUND
SELECT * FROM rain;
--: mm: int | year: int | town: string
--> 4 | NULL | NULL
--> 6 | 2042 | "Ur"
TRUNCATE TABLE rain;
SHOW PARTITIONS rain;
--: partition: string
--> "year=2031/town=Oz"
--> "year=2031/town=Ys"
--> "year=2033/town=Mu"
--> "year=2040/town=Ur"
--> "year=2042/town=Ur"
--> "year=__HIVE_DEFAULT_PARTITION__/town=__HIVE_DEFAULT_PARTITION__"
INSERT OVERWRITE rain VALUES (1, 1, 'a');
SHOW PARTITIONS rain;
--= partition: string = "year=1/town=a"

CREATE TABLE keyed (n INT, d DATE, at TIMESTAMP, cost DECIMAL(5,2), ok BOOLEAN, code CHAR(3), big BIGINT, ratio DOUBLE) USING parquet PARTITIONED BY (d, at, cost, ok, code, big, ratio);
INSERT INTO keyed VALUES (1, DATE '2030-02-03', TIMESTAMP '2030-02-03 04:05:06.789', -1.5, true, 'a', 9007199254740993, 0.1);
SELECT * FROM keyed;
--= n: int = 1
--= d: date = 2030-02-03
--= at: timestamp = 2030-02-03 04:05:06.789
--= cost: decimal(5,2) = -1.50
--= ok: boolean = true
--= code: string = "a  "
--= big: bigint = 9007199254740993
--= ratio: double = 0.1D
SHOW PARTITIONS keyed;
--= partition: string = "d=2030-02-03/at=2030-02-03 04%3A05%3A06.789/cost=-1.50/ok=true/code=a  /big=9007199254740993/ratio=0.1"

CREATE TABLE flat (n INT) USING parquet;
MSCK REPAIR TABLE flat;
--! NOT_A_PARTITIONED_TABLE
TRUNCATE TABLE flat PARTITION (n = 1);
--! ERROR

-- @reasoned below
ALTER TABLE rain ADD PARTITION (year = 2, town = 'b') LOCATION '{{scratch}}/b';
--! 0A000 LOCATION
INSERT INTO rain VALUES (1, 1, repeat('x', 300));
--! ERROR town
INSERT INTO rain PARTITION (year = 1, town = 'a') (mm, year) VALUES (1, 1);
--! INCOMPATIBLE_DATA_FOR_TABLE year
INSERT INTO rain VALUES (2, 2, 'a'), (3, 2, 'b');
ALTER TABLE rain DROP PARTITION (town = 'a');
SELECT mm FROM rain;
--= mm: int = 3

CREATE TABLE hourly (n INT, at TIMESTAMP) PARTITIONED BY (at);
SET TIME ZONE 'Asia/Tokyo';
INSERT INTO hourly PARTITION (at = '2030-01-01 09:00:00') VALUES (1);
SET TIME ZONE 'UTC';
UPDATE hourly SET n = 2 WHERE at = TIMESTAMP '2030-01-01 00:00:00';
SHOW PARTITIONS hourly;
--= partition: string = "at=2030-01-01 09%3A00%3A00"
SELECT n, hour(at) AS hour FROM hourly;
--= n: int = 2
--= hour: int = 0
SELECT input_file_name() LIKE '%/hourly-%/at=2030%/part-%' AS in_table_folder FROM hourly;
--= in_table_folder: boolean = true
