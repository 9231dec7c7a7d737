CREATE DATABASE orchard COMMENT 'trees' WITH DBPROPERTIES ('soil' = 'clay');
CREATE SCHEMA ORCHARD;
--! SCHEMA_ALREADY_EXISTS
CREATE SCHEMA IF NOT EXISTS orchard;
CREATE DATABASE global_temp;
--! RESERVED_DATABASE_NAME
CREATE TABLE orchard.pears USING parquet AS SELECT 3 AS crates;
SELECT Pears.crates FROM spark_catalog.Orchard.PEARS;
--= crates: int = 3
CREATE TABLE nowhere.pears (crates INT) USING parquet;
--! SCHEMA_NOT_FOUND
CREATE TABLE a.b.pears (crates INT) USING parquet;
--! REQUIRES_SINGLE_PART_NAMESPACE
ALTER DATABASE orchard SET DBPROPERTIES ('owner' = 'me');
--! UNSUPPORTED_FEATURE
ALTER DATABASE nowhere SET DBPROPERTIES ('soil' = 'sand');
--! SCHEMA_NOT_FOUND
USE nowhere;
--! SCHEMA_NOT_FOUND
SET CATALOG nowhere;
--! CATALOG_NOT_FOUND
USE orchard;
USE spark_catalog;
SELECT current_database(), crates FROM pears;
--= current_schema(): string = "orchard"
--= crates: int = 3
DROP DATABASE orchard;
--! SCHEMA_NOT_EMPTY
DROP DATABASE default;
--! UNSUPPORTED_FEATURE
USE default;
DROP DATABASE orchard CASCADE;
SELECT * FROM orchard.pears;
--! TABLE_OR_VIEW_NOT_FOUND
DROP DATABASE orchard;
--! SCHEMA_NOT_FOUND
DROP DATABASE IF EXISTS orchard;
CREATE DATABASE orchard;
SELECT * FROM orchard.pears;
--! TABLE_OR_VIEW_NOT_FOUND
DROP DATABASE orchard;

-- @reasoned below
CREATE DATABASE `../Odd name`;
CREATE TABLE `../Odd name`.`a/b*` AS SELECT 1 AS n;
SELECT n FROM `../odd NAME`.`A/B*`;
--= n: int = 1
DROP DATABASE `../Odd name` CASCADE;

CREATE TABLE public.known_as_public AS SELECT 2 AS n;
CREATE SCHEMA IF NOT EXISTS public;
SELECT d.n + p.n AS total FROM default.known_as_public d, public.known_as_public p;
--= total: int = 4
DROP TABLE default.known_as_public;

CREATE DATABASE outside LOCATION '{{scratch}}/outside';
CREATE TABLE outside.t AS SELECT 5 AS n;
SELECT n FROM parquet.`{{scratch}}/outside/*`;
--= n: int = 5
DROP DATABASE outside CASCADE;

CREATE DATABASE fenced LOCATION '/';
--! 42501
