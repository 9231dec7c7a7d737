CREATE TABLE kept (n INT) USING parquet LOCATION '{{scratch}}/kept';
SELECT * FROM kept;
--: n: int
INSERT INTO kept VALUES (1), (2);
INSERT INTO kept SELECT 3;
SELECT * FROM parquet.`{{scratch}}/kept`;
--: n: int
--> 1
--> 2
--> 3
INSERT OVERWRITE kept VALUES (4);
TRUNCATE TABLE kept;
--! CANNOT_TRUNCATE_EXTERNAL_TABLE
ALTER TABLE kept ADD COLUMN note STRING;
SELECT * FROM kept;
--= n: int = 4
--= note: string = NULL
DROP TABLE kept;
CREATE TABLE again USING parquet OPTIONS (path '{{scratch}}/kept');
SELECT * FROM again;
--= n: int = 4
CREATE TABLE over USING parquet LOCATION '{{scratch}}/kept' AS SELECT 5 AS n;
--! ERROR
CREATE TABLE unknown USING parquet LOCATION '{{scratch}}/nothing';
--! UNABLE_TO_INFER_SCHEMA

CREATE TABLE written USING parquet PARTITIONED BY (day) LOCATION '{{scratch}}/days' AS SELECT * FROM VALUES (1, 10), (2, 20), (3, 30) AS v(n, day);
CREATE TABLE found USING parquet LOCATION '{{scratch}}/days';
SELECT * FROM found;
--: n: int | day: int
ALTER TABLE found ADD PARTITION (day = 10);
SELECT * FROM found;
--= n: int = 1
--= day: int = 10
MSCK REPAIR TABLE found;
SHOW PARTITIONS found;
--: partition: string
--> "day=10"
--> "day=20"
--> "day=30"
ALTER TABLE found DROP PARTITION (day = 20);
ALTER TABLE found ADD PARTITION (day = 40) LOCATION '{{scratch}}/kept';
SELECT * FROM found;
--: n: int | day: int
--> 1 | 10
--> 3 | 30
--> 4 | 40
SELECT * FROM written;
--: n: int | day: int
--> 1 | 10
--> 2 | 20
--> 3 | 30
INSERT OVERWRITE written PARTITION (day = 30) VALUES (33);
INSERT INTO found PARTITION (day = 40) VALUES (44);
REFRESH TABLE found;
SELECT * FROM found;
--: n: int | day: int
--> 1 | 10
--> 33 | 30
--> 4 | 40
--> 44 | 40
ALTER TABLE again SET LOCATION '{{scratch}}/days/day=10';
SELECT * FROM again;
--= n: int = 1

-- @reasoned below
BEGIN;
INSERT OVERWRITE again VALUES (7);
INSERT INTO again VALUES (8);
SELECT sum(n) AS own, (SELECT sum(n) FROM parquet.`{{scratch}}/days/day=10`) AS in_folder FROM again;
--= own: bigint = 15
--= in_folder: bigint = 1
INSERT OVERWRITE again VALUES (9);
COMMIT;
SELECT * FROM parquet.`{{scratch}}/days/day=10`;
--= n: int = 9
BEGIN;
INSERT OVERWRITE again VALUES (0);
ROLLBACK;
SELECT * FROM again;
--= n: int = 9

CREATE OR REPLACE TABLE again LOCATION '{{scratch}}/days/day=10' AS SELECT n + 1 AS m FROM again;
SELECT * FROM parquet.`{{scratch}}/days/day=10`;
--= m: int = 10
CREATE TABLE brief (n INT) LOCATION '{{scratch}}/brief';
BEGIN;
INSERT INTO brief VALUES (6);
DROP TABLE brief;
COMMIT;
SELECT * FROM parquet.`{{scratch}}/brief`;
--= n: int = 6
DELETE FROM again;
--! 0A000 external
ALTER TABLE again RENAME COLUMN m TO k;
--! 0A000 external
CREATE TABLE fenced (n INT) LOCATION '/';
--! 42501

CREATE TABLE moved USING parquet PARTITIONED BY (p) LOCATION '{{scratch}}/moved' AS SELECT 1 AS n, 1 AS p;
ALTER TABLE moved PARTITION (p = 1) RENAME TO PARTITION (p = 2);
MSCK REPAIR TABLE moved;
SELECT p FROM moved;
--= p: int = 2
