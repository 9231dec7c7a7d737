-- How names resolve, and what unnamed columns are called.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT ID, boats.Name, crew + 1, CAST(crew AS STRING), CAST(crew + 1 AS STRING), -length FROM boats WHERE id = 1;
--= ID: int = 1
--= Name: string = "Tern"
--= (crew + 1): int = 5
--= crew: string = "4"
--= CAST((crew + 1) AS STRING): string = "5"
--= (- length): decimal(3,1) = -12.5
SELECT id, id FROM (SELECT id, id FROM boats) WHERE id = 2;
--= id: int = 2
--= id: int = 2
SELECT x FROM (SELECT id AS x, id AS x FROM boats);
--! AMBIGUOUS_REFERENCE
SELECT nmae FROM boats;
--! UNRESOLVED_COLUMN
SELECT b.id FROM boats;
--! UNRESOLVED_COLUMN
SELECT id FROM boats, trips;
--! AMBIGUOUS_REFERENCE
SELECT crew * 2 AS hands, hands + 1 AS more, more * hands AS most FROM boats WHERE id = 1;
--= hands: int = 8
--= more: int = 9
--= most: int = 72
SELECT id + 100 AS id, id + 1 FROM boats WHERE id = 1;
--= id: int = 101
--= (id + 1): int = 2
SELECT 1 AS a, 2 AS a, a;
--! AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT r = again FROM (SELECT rand() AS r, r AS again);
--= (r = again): boolean = true
SELECT * EXCEPT (port, length) FROM boats WHERE id = 1;
--= id: int = 1
--= name: string = "Tern"
--= crew: int = 4
SELECT * EXCEPT (s.inner.b) FROM VALUES (named_struct('k', 1, 'inner', named_struct('a', 2, 'b', 3))), (NULL) AS t(s);
--: s: struct<k:int,inner:struct<a:int>>
--> {"k":1,"inner":{"a":2}}
--> {"k":null,"inner":{"a":null}}
SELECT * EXCEPT (id, id) FROM boats;
--! EXCEPT_OVERLAPPING_COLUMNS
SELECT s.*, s.a, (s).a + 1 FROM (SELECT named_struct('a', 1, 'b c', 'x') AS s);
--= a: int = 1
--= b c: string = "x"
--= a: int = 1
--= (s.a + 1): int = 2
SELECT s.z FROM (SELECT named_struct('a', 1) AS s);
--! FIELD_NOT_FOUND
SELECT id.x FROM boats;
--! INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT nothing.* FROM boats;
--! CANNOT_RESOLVE_STAR_EXPAND
SELECT list.a, list[0].a, m.k, m['z'] FROM (SELECT array(named_struct('a', 1), NULL) AS list, map('k', 5) AS m);
--= a: array<int> = [1, NULL]
--= list[0].a: int = 1
--= k: int = 5
--= m[z]: int = NULL
SELECT concat_ws('/', *), struct(b.*) FROM (SELECT name, port FROM boats WHERE id = 1) b;
--= concat_ws(/, name, port): string = "Tern/north"
--= struct(name, port): struct<name:string,port:string> = {"name":"Tern","port":"north"}
SELECT * FROM boats AS b(a, c);
--! ASSIGNMENT_ARITY_MISMATCH
SELECT uper('a');
--! UNRESOLVED_ROUTINE
SELECT name FROM boats ORDER BY crew DESC NULLS FIRST;
--: name: string
--> "Skua"
--> "Shag"
--> "Tern"
--> "Auk"
SELECT name AS id FROM boats ORDER BY id;
--: id: string
--> "Auk"
--> "Shag"
--> "Skua"
--> "Tern"
SELECT name, length FROM boats ORDER BY 2 DESC, 1;
--: name: string | length: decimal(3,1)
--> "Auk" | 12.5
--> "Tern" | 12.5
--> "Skua" | 9.0
--> "Shag" | NULL
SELECT port, length FROM boats ORDER BY ALL DESC;
--: port: string | length: decimal(3,1)
--> "south" | 12.5
--> "north" | 12.5
--> "north" | 9.0
--> NULL | NULL
SELECT name, 0 AS crew, 1 AS crew FROM boats ORDER BY crew;
--: name: string | crew: int | crew: int
--> "Skua" | 0 | 1
--> "Auk" | 0 | 1
--> "Tern" | 0 | 1
--> "Shag" | 0 | 1

SELECT name FROM boats ORDER BY 2;
--! ORDER_BY_POS_OUT_OF_RANGE
SELECT DISTINCT port FROM boats ORDER BY id;
--! UNRESOLVED_COLUMN
SELECT a FROM VALUES array(1, 2), array(1, NULL), array(), NULL AS t(a) ORDER BY a;
--: a: array<int>
--> NULL
--> []
--> [1, NULL]
--> [1, 2]
SELECT id FROM boats ORDER BY id LIMIT 1 + 1 OFFSET 1;
--: id: int
--> 2
--> 3
SELECT id FROM boats LIMIT -1;
--! INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM boats LIMIT id;
--! INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM boats WHERE crew;
--! DATATYPE_MISMATCH
SELECT count(*) FROM boats TABLESAMPLE (100 PERCENT);
--= count(1): bigint = 4
SELECT count(*) BETWEEN 2000 AND 3000 FROM range(10000) TABLESAMPLE (25 PERCENT) REPEATABLE (7);
--! PARSE_SYNTAX_ERROR
SELECT * FROM range(10, 0, -4);
--: id: bigint
--> 10
--> 2
--> 6
SELECT * FROM VALUES (1, 'a'), (2);
--! INVALID_INLINE_TABLE
SELECT * FROM VALUES (1), ('a');
--! INVALID_INLINE_TABLE
