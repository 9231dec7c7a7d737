CREATE TABLE wells USING parquet AS SELECT id AS depth FROM range(4);
CREATE VIEW deep AS SELECT depth * 2 AS twice FROM wells WHERE depth > 1;
CACHE TABLE wells;
CACHE LAZY TABLE deep OPTIONS ('storageLevel' 'memory_only');
CACHE TABLE counted AS SELECT count(*) AS n FROM deep;
SELECT * FROM counted;
--= n: bigint = 2
INSERT INTO wells VALUES (10);
SELECT * FROM deep;
--: twice: bigint
--> 20
--> 4
--> 6
SELECT wells.depth FROM wells WHERE depth > 2;
--: depth: bigint
--> 10
--> 3
CACHE TABLE counted AS SELECT 1;
--! TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CACHE TABLE missing;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE missing;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE IF EXISTS missing;
CACHE TABLE wells OPTIONS ('storageLevel' 'attic');
--! ERROR
CACHE TABLE drawn AS SELECT rand() AS r FROM range(3);

-- @reasoned below
-- @embedded the cluster does not read the cache
SELECT count(*) AS same FROM drawn a JOIN drawn b USING (r);
--= same: bigint = 3
SELECT * FROM counted;
--= n: bigint = 3
BEGIN;
DELETE FROM wells WHERE depth = 10;
SELECT * FROM counted;
--= n: bigint = 2
ROLLBACK;
SELECT * FROM counted;
--= n: bigint = 3
CREATE OR REPLACE VIEW deep AS SELECT depth AS twice FROM wells;
SELECT * FROM counted;
--= n: bigint = 5
ALTER TABLE wells ADD COLUMN dry BOOLEAN;
SELECT * FROM wells WHERE depth = 10;
--= depth: bigint = 10
--= dry: boolean = NULL

CREATE TABLE outside USING csv LOCATION '{{scratch}}/outside' AS SELECT 1 AS n;
CACHE TABLE outside;
INSERT OVERWRITE DIRECTORY '{{scratch}}/outside' USING csv SELECT 2;
SELECT * FROM outside;
--= n: int = 2
UNCACHE TABLE counted;
SELECT * FROM counted;
--= n: bigint = 5
