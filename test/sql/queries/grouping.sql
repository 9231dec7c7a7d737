-- GROUP BY, HAVING and grouping sets.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT upper(port) AS p, count(*), sum(crew) + 1 FROM boats GROUP BY p;
--: p: string | count(1): bigint | (sum(crew) + 1): bigint
--> "NORTH" | 2 | 5
--> "SOUTH" | 1 | 3
--> NULL | 1 | 7
SELECT port, length, count(*) FROM boats GROUP BY 2, 1;
--: port: string | length: decimal(3,1) | count(1): bigint
--> "north" | 12.5 | 1
--> "north" | 9.0 | 1
--> "south" | 12.5 | 1
--> NULL | NULL | 1
SELECT port, count(*), length > 10 FROM boats GROUP BY ALL;
--: port: string | count(1): bigint | (length > 10): boolean
--> "north" | 1 | false
--> "north" | 1 | true
--> "south" | 1 | true
--> NULL | 1 | NULL
SELECT 1 + crew FROM boats GROUP BY crew + 1;
--: (1 + crew): int
--> 3
--> 5
--> 7
--> NULL
SELECT 'all', count(*) FROM boats WHERE false GROUP BY 1;
--: all: string | count(1): bigint
SELECT count(*), sum(crew) FROM boats WHERE false;
--= count(1): bigint = 0
--= sum(crew): bigint = NULL
SELECT 1 FROM boats HAVING count(*) > 3;
--= 1: int = 1
SELECT name, count(*) FROM boats;
--! MISSING_GROUP_BY
SELECT name FROM boats GROUP BY port;
--! MISSING_AGGREGATION
SELECT count(*) FROM boats GROUP BY 1;
--! GROUP_BY_POS_AGGREGATE
SELECT port FROM boats GROUP BY 3;
--! GROUP_BY_POS_OUT_OF_RANGE
SELECT sum(count(*)) FROM boats;
--! NESTED_AGGREGATE_FUNCTION
SELECT port FROM boats WHERE count(*) > 1 GROUP BY port;
--! INVALID_WHERE_CONDITION
SELECT port, sum(crew) AS crew FROM boats GROUP BY port HAVING crew > 3 AND max(crew) < 6;
--= port: string = "north"
--= crew: bigint = 4
SELECT count(*) AS port FROM boats GROUP BY port HAVING port = 'north';
--= port: bigint = 2
SELECT port FROM boats GROUP BY port HAVING crew > 1;
--! UNRESOLVED_COLUMN
SELECT port FROM boats GROUP BY port ORDER BY min(id) DESC;
--: port: string
--> NULL
--> "south"
--> "north"
SELECT port, sum(crew) AS total, total * 2 AS twice FROM boats GROUP BY port HAVING twice > 4;
--: port: string | total: bigint | twice: bigint
--> "north" | 4 | 8
--> NULL | 6 | 12
SELECT port, length, count(*), grouping(port), grouping_id() FROM boats GROUP BY ROLLUP (port, length);
--: port: string | length: decimal(3,1) | count(1): bigint | grouping(port): tinyint | grouping_id(): bigint
--> "north" | 12.5 | 1 | 0 | 0
--> "north" | 9.0 | 1 | 0 | 0
--> "north" | NULL | 2 | 0 | 1
--> "south" | 12.5 | 1 | 0 | 0
--> "south" | NULL | 1 | 0 | 1
--> NULL | NULL | 1 | 0 | 0
--> NULL | NULL | 1 | 0 | 1
--> NULL | NULL | 4 | 1 | 3
SELECT port, length, count(port) FROM boats GROUP BY CUBE (port, length) HAVING grouping(length) = 1;
--: port: string | length: decimal(3,1) | count(port): bigint
--> "north" | NULL | 2
--> "south" | NULL | 1
--> NULL | NULL | 0
--> NULL | NULL | 3
SELECT port, id, count(*) FROM boats WHERE id < 3 GROUP BY port, GROUPING SETS ((id), (), ());
--: port: string | id: int | count(1): bigint
--> "north" | 1 | 1
--> "north" | 2 | 1
--> "north" | NULL | 2
--> "north" | NULL | 2
SELECT coalesce(id, -1), id IS NULL FROM boats WHERE id = 1 GROUP BY id WITH ROLLUP;
--: coalesce(id, -1): int | (id IS NULL): boolean
--> -1 | true
--> 1 | false
SELECT count(*) FROM boats WHERE false GROUP BY ROLLUP (port);
--: count(1): bigint
SELECT grouping(port) FROM boats GROUP BY port;
--! UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping(id) FROM boats GROUP BY CUBE (port);
--! GROUPING_COLUMN_MISMATCH
SELECT count(*) FROM VALUES map(1, 2, 3, 4), map(3, 4, 1, 2) AS t(m) GROUP BY m;
--= count(1): bigint = 2
SELECT count(*) FILTER (WHERE crew > 2), count(DISTINCT length) FILTER (WHERE id <> 2) FROM boats;
--= count(1) FILTER (WHERE (crew > 2)): bigint = 2
--= count(DISTINCT length) FILTER (WHERE (NOT (id = 2))): bigint = 1
SELECT window.start, count(*) FROM trips GROUP BY window(day, '4 days', '2 days');
--: start: timestamp | count(1): bigint
--> 2031-02-26 00:00:00 | 1
--> 2031-02-28 00:00:00 | 1
--> 2031-03-02 00:00:00 | 2
--> 2031-03-04 00:00:00 | 2
--> 2031-03-30 00:00:00 | 1
--> 2031-04-01 00:00:00 | 1
SELECT id, session_window.end, count(*) FROM trips GROUP BY id, session_window(day, '3 days');
--: id: int | end: timestamp | count(1): bigint
--> 1 | 2031-03-07 00:00:00 | 2
--> 3 | 2031-03-07 00:00:00 | 1
--> 9 | 2031-04-05 00:00:00 | 1
SET spark.sql.ansi.enabled = true;
SELECT sum(12 / (crew - 2)) FILTER (WHERE crew <> 2) FROM boats;
--= sum((12 / (crew - 2))) FILTER (WHERE (NOT (crew = 2))): double = 9D
