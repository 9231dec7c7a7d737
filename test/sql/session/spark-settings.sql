-- Spark's SET, RESET and SET TIME ZONE.

SET harvest.crop = winter wheat;
SET harvest.crop;
--= key: string = "harvest.crop"
--= value: string = "winter wheat"
RESET harvest.crop;
SET harvest.crop;
--= key: string = "harvest.crop"
--= value: string = "<undefined>"

SET spark.sql.ansi.enabled = true;
SELECT CAST('x' AS INT);
--! CAST_INVALID_INPUT
RESET spark.sql.ansi.enabled;
SELECT CAST('x' AS INT) AS n;
--= n: int = NULL
SET spark.sql.ansi.enabled = perhaps;
--! INVALID_CONF_VALUE
SET spark.sql.globalTempDatabase = other;
--! CANNOT_MODIFY_STATIC_CONFIG
SET spark.sql.adaptive.enabled = false;
SET spark.sql.autoBroadcastJoinThreshold = -1;

SET TIME ZONE 'GMT+2';
SELECT string(timestamp_seconds(0)) AS epoch;
--= epoch: string = "1970-01-01 02:00:00"
SET TIME ZONE INTERVAL '-03:30' HOUR TO MINUTE;
SELECT string(timestamp_seconds(0)) AS epoch;
--= epoch: string = "1969-12-31 20:30:00"
SET spark.sql.session.timeZone = Asia/Kathmandu;
SELECT string(timestamp_seconds(1000000000)) AS later, current_timezone();
--= later: string = "2001-09-09 07:31:40"
--= current_timezone(): string = "Asia/Kathmandu"
SET TIME ZONE 'Atlantis/Harbour';
--! INVALID_CONF_VALUE
SET TIME ZONE INTERVAL 19 HOURS;
--! INVALID_INTERVAL_FORMAT

-- RESET leaves the current database.
CREATE TABLE kept USING parquet AS SELECT 1 AS one;

RESET;

SELECT one, current_timezone() LIKE 'Asia%' AS still_set FROM kept;
--= one: int = 1
--= still_set: boolean = false

-- @reasoned below
SET spark.sql.groupByOrdinal = true;

SET spark.sql.groupByOrdinal = false;
--! 0A000 spark.sql.groupByOrdinal

SET spark.sql.legacy.negativeIndexInArrayInsert = true;
--! 0A000 negativeIndexInArrayInsert
