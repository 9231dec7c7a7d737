-- Set operations and common tables.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT id FROM boats UNION SELECT id FROM trips;
--: id: int
--> 1
--> 2
--> 3
--> 4
--> 9
--> NULL
SELECT id FROM trips EXCEPT ALL SELECT id FROM boats;
--: id: int
--> 1
--> 9
--> NULL
SELECT id FROM trips INTERSECT ALL SELECT id FROM trips WHERE catch > 30 OR id IS NULL;
--: id: int
--> 1
--> 9
--> NULL
SELECT 1 AS x UNION ALL SELECT 2.5 UNION ALL SELECT 'many';
--: x: string
--> "1.0"
--> "2.5"
--> "many"
SELECT NULL AS x UNION ALL SELECT NULL UNION ALL SELECT DATE '2031-01-01';
--: x: date
--> 2031-01-01
--> NULL
--> NULL
SELECT id, id FROM boats UNION ALL SELECT id, catch FROM trips ORDER BY 2 DESC LIMIT 2;
--: id: int | id: int
--> 9 | 70
--> 1 | 40
SELECT count(*) FROM (SELECT id FROM boats UNION ALL SELECT id FROM trips);
--= count(1): bigint = 9
SELECT count(*) FROM (SELECT port, length FROM boats UNION SELECT 'north', 9);
--= count(1): bigint = 4
SELECT 1 UNION SELECT 1, 2;
--! NUM_COLUMNS_MISMATCH
SELECT 1 UNION SELECT array(1);
--! INCOMPATIBLE_COLUMN_TYPE
WITH big AS (SELECT * FROM boats WHERE length > 10), pairs AS (SELECT a.name, b.crew FROM big a, big b WHERE a.id < b.id) SELECT * FROM pairs;
--= name: string = "Tern"
--= crew: int = 2
WITH boats(n) AS (SELECT count(*) FROM boats) SELECT n, (WITH boats AS (SELECT 0 AS n) SELECT n FROM boats) AS inner FROM boats;
--= n: bigint = 4
--= inner: int = 0
WITH unused AS (SELECT nothing) SELECT 1;
--! UNRESOLVED_COLUMN
WITH RECURSIVE fib(a, b) AS (SELECT 0, 1 UNION ALL SELECT b, a + b FROM fib WHERE b < 20) SELECT a FROM fib;
--: a: int
--> 0
--> 1
--> 1
--> 13
--> 2
--> 3
--> 5
--> 8
WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up) SELECT * FROM up LIMIT 3;
--: n: int
--> 1
--> 2
--> 3
WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up) SELECT count(*) FROM up;
--! RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE up(n) MAX RECURSION LEVEL 6 AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 5) SELECT count(*) FROM up;
--= count(1): bigint = 5
WITH RECURSIVE up(n) MAX RECURSION LEVEL 5 AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 5) SELECT count(*) FROM up;
--= count(1): bigint = 5
WITH RECURSIVE up(n) MAX RECURSION LEVEL 4 AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 5) SELECT count(*) FROM up;
--! RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT max(n) FROM up) SELECT * FROM up;
--! INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE up(n) AS (SELECT n FROM up UNION ALL SELECT 1) SELECT * FROM up;
--! INVALID_RECURSIVE_CTE
