CREATE TABLE boats (name STRING, crew INT, port STRING) USING parquet PARTITIONED BY (port);
INSERT INTO boats VALUES ('Tern', 3, 'north'), ('Auk', NULL, 'south');
ALTER TABLE boats ADD COLUMNS (masts INT COMMENT 'standing', sails ARRAY<STRING>);
INSERT INTO boats VALUES ('Skua', 5, 2, array('jib'), 'north');
SELECT * FROM boats;
--: name: string | crew: int | masts: int | sails: array<string> | port: string
--> "Auk" | NULL | NULL | NULL | "south"
--> "Skua" | 5 | 2 | ["jib"] | "north"
--> "Tern" | 3 | NULL | NULL | "north"
SELECT name FROM boats WHERE masts IS NULL;
--: name: string
--> "Auk"
--> "Tern"
SELECT name FROM boats WHERE masts = 2;
--= name: string = "Skua"
ALTER TABLE boats ADD COLUMN flag STRING DEFAULT 'none';
ALTER TABLE boats ALTER COLUMN flag SET DEFAULT 'red';
INSERT INTO boats (name, port) VALUES ('Gull', 'south');
ALTER TABLE boats ALTER COLUMN flag DROP DEFAULT;
INSERT INTO boats (name, port) VALUES ('Shag', 'south');
SELECT name, flag FROM boats;
--: name: string | flag: string
--> "Auk" | "none"
--> "Gull" | "red"
--> "Shag" | NULL
--> "Skua" | "none"
--> "Tern" | "none"
ALTER TABLE boats ALTER COLUMN crew COMMENT 'aboard';
DESCRIBE boats;
--: col_name: string | data_type: string | comment: string
--> "name" | "string" | NULL
--> "crew" | "int" | "aboard"
--> "masts" | "int" | "standing"
--> "sails" | "array<string>" | NULL
--> "flag" | "string" | NULL
--> "port" | "string" | NULL
--> "# Partition Information" | "" | ""
--> "# col_name" | "data_type" | "comment"
--> "port" | "string" | NULL

ALTER TABLE boats ADD COLUMN NAME INT;
--! COLUMN_ALREADY_EXISTS
ALTER TABLE boats ALTER COLUMN keel COMMENT 'x';
--! UNRESOLVED_COLUMN
ALTER TABLE boats ALTER COLUMN crew TYPE STRING;
--! NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE boats ALTER COLUMN crew FIRST;
--! UNSUPPORTED_FEATURE
ALTER TABLE boats ALTER COLUMN port COMMENT 'x';
--! CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE boats ALTER COLUMN crew SET DEFAULT 'many';
--! INVALID_DEFAULT_VALUE

ALTER TABLE boats SET TBLPROPERTIES ('a' = '1', 'b' = '2');
ALTER TABLE boats UNSET TBLPROPERTIES ('a', 'never set');
SHOW TBLPROPERTIES boats;
--= key: string = "b"
--= value: string = "2"

CREATE VIEW names AS SELECT name FROM boats;
ALTER TABLE names RENAME TO other;
--! EXPECT_TABLE_NOT_VIEW
ALTER TABLE names ADD COLUMN n INT;
--! EXPECT_TABLE_NOT_VIEW
ALTER TABLE boats RENAME TO names;
--! TABLE_OR_VIEW_ALREADY_EXISTS
ALTER TABLE boats RENAME TO default.ships;
--! RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH
ALTER TABLE boats RENAME TO ships;
CREATE TABLE boats (n INT) USING parquet;
SELECT (SELECT count(*) FROM boats) AS boats, (SELECT count(*) FROM ships) AS ships;
--= boats: bigint = 0
--= ships: bigint = 5

ANALYZE TABLE ships COMPUTE STATISTICS FOR COLUMNS keel;
--! COLUMN_NOT_FOUND
ANALYZE TABLE ships COMPUTE STATISTICS FOR COLUMNS crew, name;
DESCRIBE EXTENDED ships crew;
--: info_name: string | info_value: string
--> "col_name" | "crew"
--> "data_type" | "int"
--> "comment" | "aboard"
--> "min" | "3"
--> "max" | "5"
--> "num_nulls" | "3"
--> "distinct_count" | "2"
--> "avg_col_len" | "4"
--> "max_col_len" | "4"
--> "histogram" | "NULL"
DESCRIBE EXTENDED ships name;
--: info_name: string | info_value: string
--> "col_name" | "name"
--> "data_type" | "string"
--> "comment" | "NULL"
--> "min" | "NULL"
--> "max" | "NULL"
--> "num_nulls" | "0"
--> "distinct_count" | "5"
--> "avg_col_len" | "4"
--> "max_col_len" | "4"
--> "histogram" | "NULL"
ANALYZE TABLES COMPUTE STATISTICS NOSCAN;

-- @reasoned below
ALTER TABLE ships RENAME COLUMN crew TO hands;
ALTER TABLE ships DROP COLUMNS (masts, sails, flag);
ALTER TABLE ships ADD COLUMN masts INT FIRST;
ALTER TABLE ships ADD COLUMN crew STRING AFTER name;
SELECT * FROM ships WHERE port = 'north';
--: masts: int | name: string | crew: string | hands: int | port: string
--> NULL | "Tern" | NULL | 3 | "north"
--> NULL | "Skua" | NULL | 5 | "north"

ALTER TABLE ships RENAME COLUMN hands TO NAME;
--! COLUMN_ALREADY_EXISTS
ALTER TABLE ships DROP COLUMN port;
--! CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE ships DROP COLUMN IF EXISTS keel;
ALTER TABLE boats DROP COLUMN n;
--! ERROR needs columns
ALTER TABLE ships ALTER COLUMN hands SET NOT NULL;
--! 23502 hands
ALTER TABLE ships ADD COLUMN tons INT NOT NULL;
--! 23502 tons
ALTER TABLE ships ALTER COLUMN name SET NOT NULL;
INSERT INTO ships (port) VALUES ('west');
--! 23502 name
ALTER TABLE ships ALTER COLUMN name DROP NOT NULL;
INSERT INTO ships (port) VALUES ('west');
ALTER TABLE ships SET LOCATION '{{scratch}}';
--! 0A000 SET LOCATION

CREATE TABLE lines (a INT, b STRING) USING csv;
INSERT INTO lines VALUES (1, 'one');
ALTER TABLE lines DROP COLUMN a;
ALTER TABLE lines ADD COLUMN c INT;
SELECT * FROM lines;
--= b: string = "one"
--= c: int = NULL
