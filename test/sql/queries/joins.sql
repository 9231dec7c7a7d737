-- Every kind of join.
CREATE TEMPORARY VIEW boats AS SELECT * FROM VALUES
  (1, 'Tern', 'north', 12.5, 4), (2, 'Skua', 'north', 9.0, NULL), (3, 'Auk', 'south', 12.5, 2), (4, 'Shag', NULL, NULL, 6)
  AS t(id, name, port, length, crew);
CREATE TEMPORARY VIEW trips AS SELECT * FROM VALUES
  (1, DATE '2031-03-01', 40), (1, DATE '2031-03-04', 25), (3, DATE '2031-03-04', NULL), (9, DATE '2031-04-02', 70), (NULL, NULL, 5)
  AS t(id, day, catch);
SELECT * FROM boats JOIN trips USING (id);
--: id: int | name: string | port: string | length: decimal(3,1) | crew: int | day: date | catch: int
--> 1 | "Tern" | "north" | 12.5 | 4 | 2031-03-01 | 40
--> 1 | "Tern" | "north" | 12.5 | 4 | 2031-03-04 | 25
--> 3 | "Auk" | "south" | 12.5 | 2 | 2031-03-04 | NULL
SELECT id, boats.id, trips.id, catch FROM boats FULL JOIN trips USING (id);
--: id: int | id: int | id: int | catch: int
--> 1 | 1 | 1 | 25
--> 1 | 1 | 1 | 40
--> 2 | 2 | NULL | NULL
--> 3 | 3 | 3 | NULL
--> 4 | 4 | NULL | NULL
--> 9 | NULL | 9 | 70
--> NULL | NULL | NULL | 5
SELECT * FROM boats NATURAL RIGHT JOIN trips;
--: id: int | name: string | port: string | length: decimal(3,1) | crew: int | day: date | catch: int
--> 1 | "Tern" | "north" | 12.5 | 4 | 2031-03-01 | 40
--> 1 | "Tern" | "north" | 12.5 | 4 | 2031-03-04 | 25
--> 3 | "Auk" | "south" | 12.5 | 2 | 2031-03-04 | NULL
--> 9 | NULL | NULL | NULL | NULL | 2031-04-02 | 70
--> NULL | NULL | NULL | NULL | NULL | NULL | 5
SELECT trips.* FROM boats LEFT JOIN trips USING (id) WHERE boats.id = 2;
--= id: int = NULL
--= day: date = NULL
--= catch: int = NULL
SELECT * FROM boats JOIN trips USING (port);
--! UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT name FROM boats LEFT SEMI JOIN trips ON boats.id = trips.id AND catch > 30;
--= name: string = "Tern"
SELECT name FROM boats b ANTI JOIN trips t ON b.id <=> t.id;
--: name: string
--> "Shag"
--> "Skua"
SELECT count(*) FROM boats CROSS JOIN trips, range(2);
--= count(1): bigint = 40
SELECT b.name, o.name FROM boats b LEFT JOIN boats o ON b.length = o.length AND b.id < o.id;
--: name: string | name: string
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | "Auk"
SELECT name, catch FROM boats b LEFT JOIN trips t ON b.id = t.id AND t.catch IN (SELECT crew * 10 FROM boats);
--: name: string | catch: int
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | 40
SELECT name, catch FROM boats b FULL JOIN trips t ON b.id = t.id AND EXISTS (SELECT 1 FROM boats o WHERE o.id = b.id + 2);
--: name: string | catch: int
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | 25
--> "Tern" | 40
--> NULL | 5
--> NULL | 70
--> NULL | NULL
SELECT name, total FROM boats b, LATERAL (SELECT sum(catch) AS total FROM trips WHERE id = b.id);
--: name: string | total: bigint
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | 65
SELECT name, catch FROM boats b LEFT JOIN LATERAL (SELECT catch FROM trips WHERE id = b.id ORDER BY day DESC LIMIT 1) ON catch < 30;
--: name: string | catch: int
--> "Auk" | NULL
--> "Shag" | NULL
--> "Skua" | NULL
--> "Tern" | 25
SELECT name, n FROM boats, LATERAL explode(sequence(5, crew, 1)) AS e(n) WHERE crew >= 5;
--: name: string | n: int
--> "Shag" | 5
--> "Shag" | 6
SELECT name, scaled FROM boats, LATERAL (SELECT transform(array(1, 2), x -> x * crew) AS scaled);
--: name: string | scaled: array<int>
--> "Auk" | [2, 4]
--> "Shag" | [6, 12]
--> "Skua" | [NULL, NULL]
--> "Tern" | [4, 8]
-- @differs Spark takes no outer column in VALUES.
SELECT name, v FROM boats, LATERAL (VALUES (transform(array(1), x -> x + crew)), (array(id))) AS t(v) WHERE id = 1;
--! INVALID_INLINE_TABLE
SELECT * FROM boats JOIN trips ON 1;
--! JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
