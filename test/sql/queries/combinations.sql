-- Clauses and functions that meet in one query.

CREATE TEMPORARY VIEW plots AS VALUES (1, 'a', 10, 1.5D), (2, 'a', NULL, double('NaN')), (3, 'b', 30, 4D), (4, NULL, 0, 0D), (5, 'b', 30, NULL) AS t(id, bed, crop, depth);

CREATE TABLE codes (code CHAR(4)) USING parquet;

INSERT INTO codes VALUES ('a'), ('b');

SELECT negative(id), -id, -negative(INTERVAL 1 DAY) FROM plots WHERE id = 1;
--= negative(id): int = -1
--= (- id): int = -1
--= (- negative(INTERVAL '1' DAY)): interval day = 1 days

SELECT count(*) FROM (SELECT code FROM codes UNION ALL SELECT code FROM codes) WHERE code = 'a';
--= count(1): bigint = 2

SELECT count(*) FROM (SELECT code FROM codes EXCEPT SELECT 'z') WHERE code = 'a';
--= count(1): bigint = 1

SELECT count(*) BETWEEN 300 AND 700 AS half FROM range(1) a, range(1000) b WHERE rand() + a.id < 0.5;
--= half: boolean = true

SELECT count(*) BETWEEN 300 AND 700 AS half FROM range(1) a JOIN range(1000) b ON a.id <= b.id WHERE rand() < 0.5;
--= half: boolean = true

SELECT count(*) BETWEEN 300 AND 700 AS half FROM (SELECT id % 1000 AS bed FROM range(20000) GROUP BY 1) WHERE rand() + bed * 0 < 0.5;
--= half: boolean = true

-- @differs A key must be written the same way round.
SELECT id > crop AS more FROM plots GROUP BY crop < id;
--: more: boolean
--> NULL
--> false
--> true

-- @differs A key must list its items in the same order.
SELECT id IN (1, 2) AS early FROM plots GROUP BY id IN (2, 1);
--: early: boolean
--> false
--> true

SELECT id > 1 AND crop > 1 AND bed = 'b' AS all_three FROM plots GROUP BY id > 1 AND crop > 1, bed;
--: all_three: boolean
--> false
--> false
--> false
--> true

SELECT bed || '-' || count(*) AS tag FROM plots GROUP BY bed || '-';
--: tag: string
--> "a-2"
--> "b-2"
--> NULL

WITH twice AS (SELECT id, id FROM plots) SELECT max(id) FROM twice;
--= max(id): int = 5

WITH twice AS (SELECT id, id FROM plots UNION SELECT 0, 9) SELECT max(id) FROM twice;
--= max(id): int = 5

SELECT percentile_disc(0.1) WITHIN GROUP (ORDER BY depth DESC) AS a, percentile_cont(array(0, 0.5, 1)) WITHIN GROUP (ORDER BY depth DESC) AS b, percentile(depth, array(0, 0.5, 0.9)) AS c, corr(depth, 1) AS d, corr(depth, id) FILTER (WHERE id = 2) AS e, regr_count(DISTINCT crop, id) AS f FROM plots;
--= a: double = NaN
--= b: array<double> = [NaN, 2.75D, 0D]
--= c: array<double> = [0D, 2.75D, NaN]
--= d: double = NULL
--= e: double = NULL
--= f: bigint = 4

-- @differs A total past 128 bits is an error in either mode.
SELECT sum(x) AS a, avg(x) AS b FROM VALUES (99999999999999999999999999999999999999BD), (99999999999999999999999999999999999999BD) AS t(x);
--= a: decimal(38,0) = NULL
--= b: decimal(38,4) = NULL

-- @differs A recursion that is read twice runs to its end.
WITH RECURSIVE steps(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM steps) (SELECT * FROM steps LIMIT 3) UNION ALL (SELECT * FROM steps LIMIT 2);
--: i: int
--> 1
--> 1
--> 2
--> 2
--> 3

-- @differs A random value that is used twice beside a subquery is refused.
SELECT rand() BETWEEN (SELECT min(id) - 1 FROM plots) AND 1 AS within;
--= within: boolean = true

SELECT a.id, b.id FROM plots a LEFT JOIN plots b ON a.id = b.id AND (a.id, b.bed) IN (SELECT id + 1, bed FROM plots);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

SELECT min_by(DISTINCT bed, id, 2) AS a, max_by(id, depth, 2) AS b, percentile_disc(0) WITHIN GROUP (ORDER BY id DESC) AS c, percentile_disc(array(0, 0.2, 0.4, 0.5, 1)) WITHIN GROUP (ORDER BY id DESC) AS d FROM plots;
--= a: array<string> = ["a", "a"]
--= b: array<int> = [2, 3]
--= c: double = 5D
--= d: array<double> = [5D, 5D, 4D, 3D, 1D]

SELECT pair FROM VALUES (array(1), array('a')) AS t(ids, beds), LATERAL explode(arrays_zip(t.ids, beds)) AS z(pair);
--= pair: struct<ids:int,beds:string> = {"ids":1,"beds":"a"}

SELECT array(id) AS ids, arrays_zip(ids, array(bed)) AS pairs FROM plots WHERE id = 1;
--= ids: array<int> = [1]
--= pairs: array<struct<ids:int,1:string>> = [{"ids":1,"1":"a"}]

SELECT transform(array(array(5)), x -> arrays_zip(x, array(1))) AS pairs;
--= pairs: array<array<struct<x:int,1:int>>> = [[{"x":5,"1":1}]]

SELECT count(*) FROM range(1) a JOIN range(9) b ON rand() + a.id < 0.5;
--! INVALID_NON_DETERMINISTIC_EXPRESSIONS

SELECT in(crop) AS among_none FROM plots WHERE id < 3;
--: among_none: boolean
--> NULL
--> false

SET spark.sql.ansi.enabled = true;

SELECT exists(array(1, 0), x -> id / x > 0) AS a, forall(array(1, 0), x -> id / x < 0) AS b, exists(array(NULL, 9), x -> id / x > 1) AS c FROM plots WHERE id < 3;
--: a: boolean | b: boolean | c: boolean
--> true | false | NULL
--> true | false | NULL

-- @differs Both sides of a comparison are evaluated, so that it can be a join key.
SELECT n = written AS same, n < written AS less FROM VALUES (1, '1'), (NULL, 'x') AS t(n, written);
--: same: boolean | less: boolean
--> NULL | NULL
--> true | false

SELECT id, crop <> 0 AND (SELECT max(id) FROM plots) / crop > 0.2 AS a, id IN (SELECT 1 UNION SELECT 3) AND 1 / crop > 0 AS b FROM plots;
--: id: int | a: boolean | b: boolean
--> 1 | true | true
--> 2 | NULL | false
--> 3 | false | true
--> 4 | false | false
--> 5 | false | false

-- @differs The right operand is evaluated even where the left is NULL.
SELECT nullif(id, id) + 1 div crop AS nothing FROM plots WHERE id = 4;
--= nothing: bigint = NULL

SELECT in(crop) AS among_none FROM plots WHERE id < 3;
--: among_none: boolean
--> false
--> false
