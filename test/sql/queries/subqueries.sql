-- Scalar, EXISTS and IN subqueries, correlated or not.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT name, (SELECT count(*) FROM trips WHERE trips.id = boats.id) FROM boats;
--: name: string | scalarsubquery(id): bigint
--> "Auk" | 1
--> "Shag" | 0
--> "Skua" | 0
--> "Tern" | 2
-- @differs Spark refuses an aggregate that mixes outer and own columns.
SELECT name, (SELECT max(catch + crew) FROM trips) AS best FROM boats;
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT name, (SELECT max(catch) + 1 FROM trips t WHERE t.id = b.id GROUP BY t.id) AS best FROM boats b;
--: name: string | best: int
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | 41
SELECT (SELECT id FROM boats);
--! SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT id, name FROM boats);
--! INVALID_SUBQUERY_EXPRESSION
SELECT (SELECT id FROM boats WHERE false);
--= scalarsubquery(): int = NULL
SELECT name FROM boats WHERE id NOT IN (SELECT id FROM trips);
--: name: string
SELECT name FROM boats WHERE id NOT IN (SELECT id FROM trips WHERE id IS NOT NULL);
--: name: string
--> "Shag"
--> "Skua"
SELECT name FROM boats WHERE (id, crew * 10) IN (SELECT id, catch FROM trips);
--= name: string = "Tern"
SELECT name FROM boats WHERE (id, crew * 10) NOT IN (SELECT id, catch FROM trips);
--= name: string = "Shag"
SELECT name FROM boats WHERE id IN (SELECT id, catch FROM trips);
--! DATATYPE_MISMATCH
SELECT name FROM boats WHERE length IN (SELECT catch / 2 FROM trips);
--: name: string
--> "Auk"
--> "Tern"
SELECT name FROM boats b WHERE NOT EXISTS (SELECT 1 FROM trips t WHERE t.id = b.id) OR crew = 2;
--: name: string
--> "Auk"
--> "Shag"
--> "Skua"
SELECT name FROM boats b WHERE EXISTS (SELECT 1 FROM trips t WHERE t.id = b.id AND exists(array(t.catch), c -> c > b.crew));
--= name: string = "Tern"
SELECT port FROM boats b GROUP BY port HAVING EXISTS (SELECT 1 FROM trips t WHERE t.id = max(b.id));
--= port: string = "south"
-- @differs Spark refuses a correlated subquery beside a grouping key.
SELECT port, (SELECT count(*) FROM boats o WHERE o.port = b.port) AS peers FROM boats b GROUP BY port;
--! SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION
SELECT name, (SELECT count(*) FROM trips t LEFT JOIN boats o ON o.id = t.id WHERE t.id = b.id) AS n FROM boats b;
--: name: string | n: bigint
--> "Auk" | 1
--> "Shag" | 0
--> "Skua" | 0
--> "Tern" | 2
SELECT transform(array(1), x -> x + (SELECT max(id) FROM boats));
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT array_repeat((SELECT max(id) FROM boats), 2), nullif((SELECT min(id) FROM boats), 7);
--= array_repeat(scalarsubquery(), 2): array<int> = [4, 4]
--= nullif(scalarsubquery(), 7): int = 1
-- @differs Spark plans an IN outside a filter as a join that knows no NULL, and so gives false.
SELECT 7 IN (SELECT id FROM trips) AS found FROM boats WHERE id = 1;
--= found: boolean = false
