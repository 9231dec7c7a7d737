CREATE TEMPORARY VIEW birds AS VALUES ('wren', 'wood', 9), ('rook', 'field', 310), ('lark', 'field', 38), ('owl', 'wood', 470) AS t(name, habitat, grams);

-- FROM first, and TABLE.
FROM birds SELECT name WHERE grams > 100 ORDER BY name;
--: name: string
--> "owl"
--> "rook"
FROM birds SELECT min(grams) AS g SELECT max(grams);
--: g: int
--> 470
--> 9
TABLE birds ORDER BY grams LIMIT 1 OFFSET 1;
--= name: string = "lark"
--= habitat: string = "field"
--= grams: int = 38

-- INTERSECT binds tighter than UNION and EXCEPT, which go from the left.
SELECT 1 AS n UNION SELECT 2 INTERSECT SELECT 3;
--= n: int = 1
SELECT 1 AS n UNION ALL SELECT 1 MINUS SELECT 2 UNION ALL SELECT 1;
--: n: int
--> 1
--> 1

-- A comma binds as JOIN does.
SELECT count(*) AS n FROM birds a, birds b JOIN birds c ON a.name = c.name;
--= n: bigint = 16
SELECT * FROM birds NATURAL CROSS JOIN birds;
--! INCOMPATIBLE_JOIN_TYPES
SELECT * FROM birds, LATERAL birds;
--! INVALID_SQL_SYNTAX

SELECT name FROM birds QUALIFY rank() OVER (PARTITION BY habitat ORDER BY grams DESC) = 1 ORDER BY name;
--: name: string
--> "owl"
--> "rook"
SELECT name, sum(grams) OVER w AS total FROM birds ORDER BY name WINDOW w AS (ORDER BY grams ROWS 1 PRECEDING);
--: name: string | total: bigint
--> "lark" | 47
--> "owl" | 780
--> "rook" | 348
--> "wren" | 9
SELECT habitat, count(*) AS n FROM birds GROUP BY habitat WITH ROLLUP ORDER BY n, habitat;
--: habitat: string | n: bigint
--> "field" | 2
--> "wood" | 2
--> NULL | 4
SELECT count(*) AS n FROM birds GROUP BY GROUPING SETS ((), (habitat), (grams + 0) * 0) ORDER BY n;
--: n: bigint
--> 2
--> 2
--> 4
--> 4
SELECT * EXCEPT (habitat, grams) FROM birds EXCEPT (SELECT 'owl') ORDER BY 1;
--: name: string
--> "lark"
--> "rook"
--> "wren"
SELECT * FROM UNNEST(array('x', 'y')) WITH ORDINALITY AS t(letter, place) ORDER BY place;
--: letter: string | place: bigint
--> "x" | 1
--> "y" | 2
SELECT count(*) AS n FROM birds TABLESAMPLE (3 ROWS);
--= n: bigint = 3
SELECT count(*) AS n FROM birds TABLESAMPLE (BUCKET 4 OUT OF 4) b;
--= n: bigint = 4
SELECT * FROM birds TABLESAMPLE (101 PERCENT);
--! INVALID_TABLESAMPLE_FRACTION
SELECT name FROM birds ORDER BY name SORT BY grams;
--! UNSUPPORTED_FEATURE
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a;
--! DUPLICATED_CTE_NAMES

-- Pipes.
FROM birds |> WHERE grams < 400 |> EXTEND grams * 2 AS pair |> SET pair = pair + 1, grams = pair |> DROP habitat |> ORDER BY name;
--: name: string | grams: int | pair: int
--> "lark" | 77 | 77
--> "rook" | 621 | 621
--> "wren" | 19 | 19
TABLE birds |> AGGREGATE sum(grams) AS total GROUP BY habitat AS place |> AS p |> SELECT p.place, total |> ORDER BY total |> LIMIT 1;
--= place: string = "field"
--= total: bigint = 348
TABLE birds | WHERE name = 'wren' | SELECT grams | 2 AS bits;
--= bits: int = 11
TABLE birds |> ORDER BY name LIMIT 1;
--! MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS
TABLE birds |> AGGREGATE count(*) GROUP BY ROLLUP (habitat);
--! UNSUPPORTED_FEATURE

-- @reasoned below
SELECT * FROM birds VERSION AS OF 3;
--! 0A000 Time travel

SELECT TRANSFORM (name) USING 'cat' FROM birds;
--! 0A000 TRANSFORM

CREATE TABLE nests (id INT PRIMARY KEY);
--! 0A000 constraint

CREATE FUNCTION weigh AS 'com.example.Weigh';
--! 0A000 JVM class

SELECT (from + 1) AS a, (table - 1) AS b, set.from in FROM VALUES (1, 2) set(from, table);
--= a: int = 2
--= b: int = 1
--= in: int = 1
