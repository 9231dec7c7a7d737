-- Queries and statements in the PostgreSQL dialect.
-- @dialect postgres
CREATE TABLE "Hives" ("Id" integer, site text, queen text, frames smallint, bees bigint, honey numeric(8,3), warmth double precision, calm boolean, opened date, seen timestamp, logged timestamptz);
INSERT INTO "Hives" VALUES
  (1, 'Orchard', 'Ada the 2nd', 9, 9007199254740995, 14.625, 34.5, true, '2030-12-30', '2030-12-30 23:59:58.25', '2031-03-09 10:15:00+00'),
  (2, 'meadow', ' b\e_e% ', -4, -11, -0.5, -2.5, false, '2032-02-29', '2031-01-31 00:00:00', '2031-11-02 08:30:00+00'),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, 'Orchard', 'Elan', 2, 40, 0.004, 1e-6, true, '2031-07-06', '2031-07-06 12:07:09', '2031-07-06 12:07:09-03');
SELECT "Id", site, 1, 'a', frames + 1, frames::text, 2::bigint, count(*) OVER (), CASE WHEN calm THEN 1 END, (SELECT max(bees) FROM "Hives"), EXISTS (SELECT 1), NULL, true FROM "Hives" WHERE "Id" = 1;
--= Id: int4 = 1
--= site: text = "Orchard"
--= ?column?: int4 = 1
--= ?column?: text = "a"
--= ?column?: int4 = 10
--= frames: text = "9"
--= int8: int8 = 2
--= count: int8 = 1
--= case: int4 = 1
--= max: int8 = 9007199254740995
--= exists: bool = true
--= ?column?: text = NULL
--= ?column?: bool = true
SELECT frames FROM "Hives" ORDER BY frames;
--: frames: int2
--> -4
--> 2
--> 9
--> NULL
SELECT -frames AS frames FROM "Hives" ORDER BY frames + 0 DESC NULLS LAST;
--: frames: int2
--> -9
--> -2
--> 4
--> NULL
SELECT DISTINCT ON (site) site, "Id" FROM "Hives" WHERE site <> 'meadow' OR site IS NULL ORDER BY site, frames LIMIT ALL;
--: site: text | Id: int4
--> "Orchard" | 4
--> NULL | 3
SELECT DISTINCT upper(site) FROM "Hives" ORDER BY upper(site) OFFSET 1;
--: upper: text
--> "ORCHARD"
--> NULL
SELECT site, calm, grouping(site, calm), count(*) FROM "Hives" GROUP BY ROLLUP (site, calm);
--: site: text | calm: bool | grouping: int4 | count: int8
--> "Orchard" | NULL | 1 | 2
--> "Orchard" | true | 0 | 2
--> "meadow" | NULL | 1 | 1
--> "meadow" | false | 0 | 1
--> NULL | NULL | 0 | 1
--> NULL | NULL | 1 | 1
--> NULL | NULL | 3 | 4
SELECT count(*) FROM "Hives" WHERE false GROUP BY ();
--= count: int8 = 0
SELECT "Id", row_number() OVER w, rank() OVER (ORDER BY site = 'Orchard'), ntile(2) OVER w, avg(frames) OVER (w ROWS 1 PRECEDING), lag(site, 1, 'none') OVER w, count(*) OVER (ORDER BY seen RANGE '2 months' PRECEDING) FROM "Hives" WINDOW w AS (ORDER BY "Id");
--: Id: int4 | row_number: int8 | rank: int8 | ntile: int4 | avg: numeric | lag: text | count: int8
--> 1 | 1 | 2 | 1 | 9N | "none" | 1
--> 2 | 2 | 1 | 1 | 2.5N | "Orchard" | 2
--> 3 | 3 | 4 | 2 | -4N | "meadow" | 1
--> 4 | 4 | 2 | 2 | 2N | NULL | 1
SELECT row_number() OVER () > 0 FROM "Hives";
--: ?column?: bool
--> true
--> true
--> true
--> true
SELECT "Id" FROM "Hives" WHERE (frames, "Id") > (2, 1) OR (site, calm) IN (('meadow', false)) OR calm IS UNKNOWN;
--: Id: int4
--> 1
--> 2
--> 3
--> 4
SELECT "Id", frames BETWEEN SYMMETRIC 9 AND 0, frames IS DISTINCT FROM 2, frames >= ALL (SELECT frames FROM "Hives" WHERE calm), "Id" = ANY (SELECT 2), ARRAY(SELECT 1 WHERE calm) FROM "Hives";
--: Id: int4 | ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | array: array<int4>
--> 1 | true | true | true | false | [1]
--> 2 | false | true | false | true | []
--> 3 | NULL | true | NULL | false | []
--> 4 | true | false | false | false | [1]
SELECT "Id", n FROM "Hives", generate_series(1, frames, 5) AS n;
--: Id: int4 | n: int4
--> 1 | 1
--> 1 | 6
--> 4 | 1
SELECT * FROM unnest(ARRAY['p', 'q']) WITH ORDINALITY AS t(letter, n);
--: letter: text | n: int8
--> "p" | 1
--> "q" | 2
SELECT generate_series(3, 1), 'never';
--: generate_series: int4 | ?column?: text
SELECT * FROM (VALUES (1, DATE '2031-01-01'), ('2', '2031-01-02')) AS v(n);
--: n: int4 | column2: date
--> 1 | 2031-01-01
--> 2 | 2031-01-02
SELECT opened FROM "Hives" WHERE "Id" = 1 UNION ALL SELECT '2031-05-05' UNION ALL SELECT NULL;
--: opened: date
--> 2030-12-30
--> 2031-05-05
--> NULL
-- @embedded Spark has no recursion with UNION
WITH RECURSIVE ring(n) AS (SELECT 0 UNION SELECT (n + 1) % 3 FROM ring) SELECT * FROM ring;
--: n: int4
--> 0
--> 1
--> 2
SELECT queen FROM "Hives" GROUP BY site;
--! 42803
SELECT "Id" AS n, n + 1 FROM "Hives";
--! 42703
SELECT nothing(1);
--! 42883
SELECT FROM WHERE;
--! 42601
CREATE TABLE jars (id int PRIMARY KEY, grams int DEFAULT 200 + 50 NOT NULL, label text DEFAULT 'a\b', price numeric, keeps interval);
CREATE INDEX ON jars (id);
INSERT INTO jars (id) VALUES (1);
INSERT INTO jars VALUES (2, 99.5, 1e20::float8, 1.25, '2 days'), (3, DEFAULT, NULL, NULL, NULL);
INSERT INTO jars (id, grams) VALUES (4, 2.7);
UPDATE jars SET keeps = keeps * 1.5;
INSERT INTO jars (grams) VALUES (1);
--! 23502
UPDATE jars j SET (grams, label) = (h.frames, h.site) FROM "Hives" h WHERE h."Id" = j.id AND j.id = 1;
DELETE FROM jars USING "Hives" h WHERE h."Id" = id AND h.site IS NULL;
ALTER TABLE jars ADD COLUMN sold boolean, DROP COLUMN price;
SELECT * FROM jars;
--: id: int4 | grams: int4 | label: text | keeps: interval | sold: bool
--> 1 | 9 | "Orchard" | NULL | NULL
--> 2 | 100 | "1e+20" | 3 days | NULL
--> 4 | 3 | "a\\b" | NULL | NULL
CREATE VIEW heavy (jar, half) AS SELECT id, grams / 2 FROM jars WHERE label IS NOT NULL -- halves
;
ALTER VIEW heavy RENAME TO halves;
SELECT * FROM halves;
--: jar: int4 | half: int4
--> 1 | 4
--> 2 | 50
--> 4 | 1
CREATE TABLE spare AS TABLE jars WITH NO DATA;
TRUNCATE jars, spare;
SELECT count(*) FROM halves;
--= count: int8 = 0
DROP TABLE jars;
--! 2BP01
DROP TABLE jars, spare CASCADE;
