-- Window functions, their frames and QUALIFY.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT id, rank() OVER (ORDER BY length), dense_rank() OVER (ORDER BY length DESC), cume_dist() OVER (ORDER BY length) FROM boats;
--: id: int | RANK() OVER (ORDER BY length ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): int | DENSE_RANK() OVER (ORDER BY length DESC NULLS LAST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): int | cume_dist() OVER (ORDER BY length ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): double
--> 1 | 3 | 1 | 1D
--> 2 | 2 | 2 | 0.5D
--> 3 | 3 | 1 | 1D
--> 4 | 1 | 3 | 0.25D
SELECT id, sum(crew) OVER (ORDER BY length), sum(crew) OVER (PARTITION BY port) FROM boats;
--: id: int | sum(crew) OVER (ORDER BY length ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): bigint | sum(crew) OVER (PARTITION BY port ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): bigint
--> 1 | 12 | 4
--> 2 | 6 | 4
--> 3 | 12 | 2
--> 4 | 6 | 6
SELECT id, avg(length) OVER w AS mean, count(crew) OVER w AS n FROM boats WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING);
--: id: int | mean: decimal(7,5) | n: bigint
--> 1 | 10.75000 | 1
--> 2 | 11.33333 | 2
--> 3 | 10.75000 | 2
--> 4 | 12.50000 | 2
SELECT id, collect_list(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING) AS later FROM boats;
--: id: int | later: array<int>
--> 1 | [3, 4]
--> 2 | [4]
--> 3 | []
--> 4 | []
SELECT id, count(*) OVER (ORDER BY length DESC RANGE BETWEEN CURRENT ROW AND 3.5 FOLLOWING) AS near FROM boats;
--: id: int | near: bigint
--> 1 | 3
--> 2 | 1
--> 3 | 3
--> 4 | 1
SELECT day, sum(catch) OVER (ORDER BY day RANGE 3 PRECEDING) AS days, sum(catch) OVER (ORDER BY day RANGE INTERVAL 1 MONTH PRECEDING) AS month FROM trips;
--: day: date | days: bigint | month: bigint
--> 2031-03-01 | 40 | 40
--> 2031-03-04 | 65 | 65
--> 2031-03-04 | 65 | 65
--> 2031-04-02 | 70 | 95
--> NULL | 5 | 5
SELECT id, lag(crew) IGNORE NULLS OVER (ORDER BY id), lead(crew, 2, -1) OVER (ORDER BY id), nth_value(crew, 2) IGNORE NULLS OVER (ORDER BY id) FROM boats;
--: id: int | lag(crew, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING): int | lead(crew, 2, -1) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING): int | nth_value(crew, 2) ignore nulls OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): int
--> 1 | NULL | 2 | NULL
--> 2 | 4 | 6 | NULL
--> 3 | 4 | -1 | 2
--> 4 | 2 | -1 | 2
SELECT id, last(crew, true) OVER (ORDER BY id) AS carried, first(id) FILTER (WHERE crew > 4) OVER (ORDER BY id) AS large FROM boats;
--: id: int | carried: int | large: int
--> 1 | 4 | NULL
--> 2 | 4 | NULL
--> 3 | 2 | NULL
--> 4 | 6 | 4
SELECT port, sum(crew), sum(sum(crew)) OVER () AS total, rank() OVER (ORDER BY sum(crew)) AS place FROM boats GROUP BY port HAVING port IS NOT NULL;
--: port: string | sum(crew): bigint | total: bigint | place: int
--> "north" | 4 | 6 | 2
--> "south" | 2 | 6 | 1
SELECT id, max(row_number() OVER (ORDER BY id)) OVER (PARTITION BY port) AS last FROM boats;
--: id: int | last: int
--> 1 | 2
--> 2 | 2
--> 3 | 3
--> 4 | 4
SELECT name FROM boats QUALIFY row_number() OVER (PARTITION BY port ORDER BY id DESC) = 1;
--: name: string
--> "Auk"
--> "Shag"
--> "Skua"
-- @differs Spark refuses a window function in ORDER BY.
SELECT name FROM boats ORDER BY row_number() OVER (ORDER BY length, id DESC);
--! UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT rank() FROM boats;
--! WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE
SELECT rank() OVER () FROM boats;
--! WINDOW_FUNCTION_FRAME_NOT_ORDERED
SELECT upper(name) OVER () FROM boats;
--! UNSUPPORTED_EXPR_FOR_WINDOW
SELECT sum(id) OVER w FROM boats;
--! MISSING_WINDOW_SPECIFICATION
SELECT name FROM boats WHERE rank() OVER (ORDER BY id) = 1;
--! WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE
SELECT sum(id) OVER (ORDER BY id, name RANGE 1 PRECEDING) FROM boats;
--! DATATYPE_MISMATCH
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM boats;
--! DATATYPE_MISMATCH
SELECT count(DISTINCT id) OVER () FROM boats;
--! DISTINCT_WINDOW_FUNCTION_UNSUPPORTED
