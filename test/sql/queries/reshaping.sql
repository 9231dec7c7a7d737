-- Generators, PIVOT and UNPIVOT.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT id, explode(array(crew, id)) FROM boats WHERE id < 3;
--: id: int | col: int
--> 1 | 1
--> 1 | 4
--> 2 | 2
--> 2 | NULL
SELECT explode(array(1, 2)) AS a, posexplode(map('k', 'v')) AS (p, k, v), a * 2 AS twice;
--: a: int | p: int | k: string | v: string | twice: int
--> 1 | 0 | "k" | "v" | 2
--> 2 | 0 | "k" | "v" | 4
SELECT port, explode(sort_array(collect_list(id))) AS id FROM boats GROUP BY port;
--: port: string | id: int
--> "north" | 1
--> "north" | 2
--> "south" | 3
--> NULL | 4
SELECT name, e.n FROM boats LATERAL VIEW OUTER explode(filter(array(crew), c -> c > 3)) e AS n;
--: name: string | n: int
--> "Auk" | NULL
--> "Shag" | 6
--> "Skua" | NULL
--> "Tern" | 4
SELECT a, b FROM (SELECT array(array(1, 2), array()) AS lists) LATERAL VIEW explode(lists) AS a LATERAL VIEW explode(a) AS b;
--: a: array<int> | b: int
--> [1, 2] | 1
--> [1, 2] | 2
SELECT inline_outer(array(named_struct('a', 1), NULL));
--: a: int
--> 1
--> NULL
SELECT stack(3, 1, 'a', NULL, 'b');
--: col0: int | col1: string
--> 1 | "a"
--> NULL | "b"
--> NULL | NULL
SELECT stack(2, 1, 'a');
--! DATATYPE_MISMATCH
SELECT 1 + explode(array(1));
--! UNSUPPORTED_GENERATOR
SELECT explode(array(1)) AS (a, b);
--! UDTF_ALIAS_NUMBER_MISMATCH
SELECT explode(1);
--! DATATYPE_MISMATCH
SELECT * FROM (SELECT port, length, crew FROM boats) PIVOT (count(crew) FOR port IN ('north', 'south' AS s, NULL));
--: length: decimal(3,1) | north: bigint | s: bigint | null: bigint
--> 12.5 | 1 | 1 | NULL
--> 9.0 | 0 | NULL | NULL
--> NULL | NULL | NULL | 1
SELECT * FROM (SELECT port, name, crew FROM boats) PIVOT (max(name) AS last, count(crew) FOR port IN ('north', 'west'));
--= north_last: string = "Tern"
--= north_count(crew): bigint = 1
--= west_last: string = NULL
--= west_count(crew): bigint = 0
SELECT * FROM (SELECT port, length, crew FROM boats) PIVOT (sum(crew) FOR (port, length) IN (('north', 12.5), ('south', 12.5) AS s));
--= {north, 12.5}: bigint = 4
--= s: bigint = 2
SELECT * FROM boats PIVOT (crew FOR port IN ('north'));
--! ERROR
SELECT * FROM (SELECT id, length, crew FROM boats) UNPIVOT (value FOR measure IN (length, crew AS hands));
--: id: int | measure: string | value: decimal(11,1)
--> 1 | "hands" | 4.0
--> 1 | "length" | 12.5
--> 2 | "length" | 9.0
--> 3 | "hands" | 2.0
--> 3 | "length" | 12.5
--> 4 | "hands" | 6.0
SELECT * FROM (SELECT id, length, crew FROM boats WHERE id = 2) UNPIVOT INCLUDE NULLS ((a, b) FOR pair IN ((length, crew), (crew, length)));
--: id: int | pair: string | a: decimal(11,1) | b: decimal(11,1)
--> 2 | "crew_length" | NULL | 9.0
--> 2 | "length_crew" | 9.0 | NULL
SELECT * FROM boats UNPIVOT (value FOR measure IN (name, crew));
--! UNPIVOT_VALUE_DATA_TYPE_MISMATCH
FROM boats |> SET crew = crew + 1 |> DROP port, length |> WHERE boats.port = 'north' |> EXTEND crew * 2 AS twice;
--! UNRESOLVED_COLUMN
FROM boats |> AGGREGATE count(*) AS n GROUP BY upper(port) AS p |> ORDER BY n DESC, p |> LIMIT 2;
--: p: string | n: bigint
--> "NORTH" | 2
--> NULL | 1
