CREATE DATABASE orchard COMMENT 'fruit' WITH DBPROPERTIES (soil = 'loam');
USE orchard;
CREATE TABLE trees (id BIGINT COMMENT 'tag', `pick rate` DECIMAL(4,1) DEFAULT 1.5, year INT, kind STRING) USING parquet PARTITIONED BY (year, kind) COMMENT 'all trees' TBLPROPERTIES (keeper = 'north gate', api_token = 'abc');
INSERT INTO trees VALUES (1, 2, 2030, 'pear'), (2, 3, 2030, 'plum'), (3, 4, 2031, 'pear');
CREATE VIEW pears (tag COMMENT 'it\'s the id') AS SELECT id FROM trees WHERE kind = 'pear';
CREATE TEMPORARY VIEW tally AS SELECT 1 AS n;
CREATE FUNCTION ripe(days INT, margin BIGINT DEFAULT 2) RETURNS BOOLEAN RETURN days > margin;

SHOW CURRENT DATABASE;
--= catalog: string = "spark_catalog"
--= namespace: string = "orchard"
SHOW CATALOGS;
--= catalog: string = "spark_catalog"
SHOW DATABASES LIKE 'ORCH*|nothing';
--= namespace: string = "orchard"
SHOW TABLES;
--: namespace: string | tableName: string | isTemporary: boolean
--> "orchard" | "pears" | false
--> "orchard" | "trees" | false
--> "" | "tally" | true
SHOW TABLES IN orchard 't*';
--: namespace: string | tableName: string | isTemporary: boolean
--> "orchard" | "trees" | false
--> "" | "tally" | true
SHOW TABLES IN nowhere;
--! SCHEMA_NOT_FOUND
SHOW VIEWS LIKE '[o-q].ars';
--= namespace: string = "orchard"
--= viewName: string = "pears"
--= isTemporary: boolean = false
SHOW COLUMNS IN trees FROM orchard;
--: col_name: string
--> "id"
--> "pick rate"
--> "year"
--> "kind"
SHOW COLUMNS IN orchard.trees FROM default;
--! SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE
SHOW TBLPROPERTIES trees;
--: key: string | value: string
--> "api_token" | "*********(redacted)"
--> "keeper" | "north gate"
SHOW TBLPROPERTIES trees (keeper);
--= key: string = "keeper"
--= value: string = "north gate"
SHOW PARTITIONS trees;
--: partition: string
--> "year=2030/kind=pear"
--> "year=2030/kind=plum"
--> "year=2031/kind=pear"
SHOW PARTITIONS trees PARTITION (kind = 'pear');
--: partition: string
--> "year=2030/kind=pear"
--> "year=2031/kind=pear"
SHOW PARTITIONS pears;
--! EXPECT_TABLE_NOT_VIEW
SHOW USER FUNCTIONS;
--= function: string = "spark_catalog.orchard.ripe"
SHOW FUNCTIONS LIKE 'uppe*|rip*';
--: function: string
--> "spark_catalog.orchard.ripe"
--> "upper"
SHOW CREATE TABLE pears;
--= createtab_stmt: string = "CREATE VIEW orchard.pears (\n  tag COMMENT 'it\\'s the id')\nWITH SCHEMA COMPENSATION\nAS SELECT id FROM trees WHERE kind = 'pear'\n"
SHOW CREATE TABLE tally;
--! EXPECT_PERMANENT_VIEW_NOT_TEMP

DESCRIBE trees;
--: col_name: string | data_type: string | comment: string
--> "id" | "bigint" | "tag"
--> "pick rate" | "decimal(4,1)" | NULL
--> "year" | "int" | NULL
--> "kind" | "string" | NULL
--> "# Partition Information" | "" | ""
--> "# col_name" | "data_type" | "comment"
--> "year" | "int" | NULL
--> "kind" | "string" | NULL
--> "" | "" | ""
--> "# Column Default Values" | "" | ""
--> "pick rate" | "decimal(4,1)" | "1.5"
DESCRIBE TABLE trees PARTITION (year = 2030, kind = 'plum');
--: col_name: string | data_type: string | comment: string
--> "id" | "bigint" | "tag"
--> "pick rate" | "decimal(4,1)" | NULL
--> "year" | "int" | NULL
--> "kind" | "string" | NULL
--> "# Partition Information" | "" | ""
--> "# col_name" | "data_type" | "comment"
--> "year" | "int" | NULL
--> "kind" | "string" | NULL
--> "" | "" | ""
--> "# Column Default Values" | "" | ""
--> "pick rate" | "decimal(4,1)" | "1.5"
DESCRIBE TABLE trees PARTITION (year = 2031, kind = 'plum');
--! PARTITIONS_NOT_FOUND
DESCRIBE trees id;
--: info_name: string | info_value: string
--> "col_name" | "id"
--> "data_type" | "bigint"
--> "comment" | "tag"
DESCRIBE EXTENDED trees year;
--: info_name: string | info_value: string
--> "col_name" | "year"
--> "data_type" | "int"
--> "comment" | "NULL"
--> "min" | "NULL"
--> "max" | "NULL"
--> "num_nulls" | "NULL"
--> "distinct_count" | "NULL"
--> "avg_col_len" | "NULL"
--> "max_col_len" | "NULL"
--> "histogram" | "NULL"
DESCRIBE trees nothing;
--! COLUMN_NOT_FOUND
DESCRIBE EXTENDED tally;
--= col_name: string = "n"
--= data_type: string = "int"
--= comment: string = NULL
DESCRIBE tally PARTITION (n = 1);
--! FORBIDDEN_OPERATION
DESCRIBE trees AS JSON;
--! DESCRIBE_JSON_NOT_EXTENDED
DESCRIBE SELECT id, array(kind) AS kinds FROM trees;
--: col_name: string | data_type: string | comment: string
--> "id" | "bigint" | "tag"
--> "kinds" | "array<string>" | NULL
DESCRIBE FUNCTION ripe;
--: function_desc: string
--> "Function: spark_catalog.orchard.ripe"
--> "Type:     SCALAR"
--> "Input:    days   INT   "
--> "          margin BIGINT"
--> "Returns:  BOOLEAN"
DESCRIBE FUNCTION unripe;
--! UNRESOLVED_ROUTINE

USE default;
DROP DATABASE orchard CASCADE;
