CREATE TABLE rivers (name STRING COMMENT 'local name', km INT) USING parquet;
INSERT INTO rivers VALUES ('Tay', 188), ('Wye', 250);

CREATE VIEW long_rivers (river COMMENT 'over 200 km', length) AS SELECT * FROM rivers WHERE km > 200;
DESCRIBE long_rivers;
--: col_name: string | data_type: string | comment: string
--> "river" | "string" | "over 200 km"
--> "length" | "int" | NULL
CREATE VIEW long_rivers AS SELECT 1 AS a;
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE VIEW IF NOT EXISTS long_rivers AS SELECT 1 AS a;
CREATE VIEW uneven (a) AS SELECT * FROM rivers;
--! CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW twice AS SELECT km, km FROM rivers;
--! COLUMN_ALREADY_EXISTS
CREATE OR REPLACE VIEW rivers AS SELECT 1 AS a;
--! EXPECT_VIEW_NOT_TABLE
DROP VIEW rivers;
--! WRONG_COMMAND_FOR_OBJECT_TYPE
ALTER VIEW rivers AS SELECT 1 AS a;
--! EXPECT_VIEW_NOT_TABLE

-- A star is expanded once, unless the view evolves.
CREATE VIEW evolving WITH SCHEMA EVOLUTION AS SELECT * FROM rivers;
ALTER TABLE rivers ADD COLUMN tidal BOOLEAN;
SELECT * FROM long_rivers;
--= river: string = "Wye"
--= length: int = 250
SELECT * FROM evolving WHERE km = 188;
--= name: string = "Tay"
--= km: int = 188
--= tidal: boolean = NULL

-- No view may come to read itself.
CREATE VIEW outer_view AS SELECT river FROM long_rivers;
ALTER VIEW long_rivers AS SELECT * FROM outer_view;
--! RECURSIVE_VIEW
CREATE OR REPLACE VIEW outer_view AS SELECT * FROM outer_view;
--! RECURSIVE_VIEW

ALTER VIEW outer_view RENAME TO names;
ALTER VIEW names SET TBLPROPERTIES ('audience' = 'maps', 'draft' = 'yes');
ALTER VIEW names UNSET TBLPROPERTIES ('draft');
SHOW TBLPROPERTIES names;
--= key: string = "audience"
--= value: string = "maps"
SELECT * FROM names;
--= river: string = "Wye"

-- A view keeps the settings that it was made under.
SET spark.sql.ansi.enabled = true;
CREATE VIEW strict AS SELECT CAST(name AS INT) AS n FROM rivers;
SET spark.sql.ansi.enabled = false;
SELECT * FROM strict;
--! CAST_INVALID_INPUT

-- A temporary name hides a stored one, but not from views that were made before it.
CREATE TEMPORARY VIEW factor AS SELECT 2 AS times;
CREATE TEMPORARY VIEW doubled AS SELECT sum(km * times) AS km FROM rivers, factor;
CREATE TEMPORARY VIEW rivers AS SELECT km FROM rivers WHERE km < 200;
SELECT * FROM rivers;
--= km: int = 188
SELECT * FROM doubled;
--= km: bigint = 876
SELECT * FROM names;
--= river: string = "Wye"
CREATE TEMPORARY VIEW factor AS SELECT 3 AS times;
--! TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CREATE OR REPLACE TEMPORARY VIEW factor AS SELECT 3 AS times;
SELECT * FROM doubled;
--= km: bigint = 1314
CREATE VIEW kept AS SELECT * FROM factor;
--! INVALID_TEMP_OBJ_REFERENCE
CREATE TEMPORARY VIEW other.place AS SELECT 1;
--! INVALID_TEMP_OBJ_QUALIFIER
DROP VIEW rivers;
SELECT count(*) AS n FROM rivers;
--= n: bigint = 2

CREATE GLOBAL TEMPORARY VIEW shared_rivers AS SELECT 'Exe' AS name;
SELECT * FROM global_temp.shared_rivers;
--= name: string = "Exe"
SELECT * FROM shared_rivers;
--! TABLE_OR_VIEW_NOT_FOUND
DROP VIEW global_temp.shared_rivers;
DROP VIEW IF EXISTS global_temp.shared_rivers;
DROP VIEW shared_rivers;
--! TABLE_OR_VIEW_NOT_FOUND

INSERT OVERWRITE DIRECTORY '{{scratch}}/rivers' USING csv OPTIONS (header true) SELECT name, km FROM rivers;
CREATE TEMPORARY VIEW from_files USING csv OPTIONS (path '{{scratch}}/rivers', header true, inferSchema true);
SELECT * FROM from_files ORDER BY km;
--: name: string | km: int
--> "Tay" | 188
--> "Wye" | 250
CREATE OR REPLACE TEMPORARY VIEW from_files (name STRING, km DOUBLE) USING csv OPTIONS (path '{{scratch}}/rivers', header true);
DESCRIBE from_files;
--: col_name: string | data_type: string | comment: string
--> "name" | "string" | NULL
--> "km" | "double" | NULL
CREATE TEMPORARY VIEW nowhere USING csv OPTIONS (path '{{scratch}}/nowhere');
--! PATH_NOT_FOUND

-- @reasoned below
-- The stored text means what the statement did, where the rest of it made double quotes names.
CREATE VIEW "quoted" AS SELECT "km" FROM rivers WHERE "name" = 'Tay';

SELECT * FROM quoted;
--= km: int = 188

DROP VIEW long_rivers CASCADE;

SELECT * FROM names;
--! TABLE_OR_VIEW_NOT_FOUND
