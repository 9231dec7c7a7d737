-- @reasoned below
CREATE TABLE bins (id INT NOT NULL, kilos DECIMAL(4,1) DEFAULT 1, at STRUCT<x: INT, y: INT>, shed STRING) PARTITIONED BY (shed);
INSERT INTO bins VALUES (1, 10, struct(1, 1), 'a'), (2, 20, NULL, 'a'), (3, NULL, struct(3, 3), 'b');

UPDATE bins SET kilos = kilos / 3, id = id + 10, at.y = id WHERE kilos < 100;
UPDATE bins AS b SET b.shed = 'c', kilos = DEFAULT WHERE b.id = 3;
SELECT id, kilos, at.x, at.y, shed FROM bins;
--: id: int | kilos: decimal(4,1) | x: int | y: int | shed: string
--> 11 | 3.3 | 1 | 1 | "a"
--> 12 | 6.7 | NULL | 2 | "a"
--> 3 | 1.0 | 3 | 3 | "c"

UPDATE bins SET id = NULL WHERE id = 12;
--! 23502
UPDATE bins SET kilos = 1000 * id;
--! CAST_OVERFLOW_IN_TABLE_INSERT
UPDATE bins SET id = 'x';
--! INCOMPATIBLE_DATA_FOR_TABLE
UPDATE bins SET id = 1, ID = 2;
--! 42601 more than once
UPDATE bins SET at = NULL, at.x = 2;
--! 42601 more than once
UPDATE bins SET at.z = 1;
--! FIELD_NOT_FOUND
UPDATE bins SET colour = 1;
--! UNRESOLVED_COLUMN
UPDATE bins SET id = max(id);
--! 42803

UPDATE bins SET kilos = (SELECT sum(o.kilos) FROM bins o WHERE o.shed = bins.shed);
DELETE FROM bins WHERE at.x <> 1;
SELECT id, kilos FROM bins;
--: id: int | kilos: decimal(4,1)
--> 11 | 10.0
--> 12 | 10.0
DELETE FROM bins WHERE id IN (SELECT 12);
SELECT id FROM bins;
--= id: int = 11
DELETE FROM bins;
SELECT count(*) AS n FROM bins;
--= n: bigint = 0

CREATE TABLE twins AS SELECT id % 2 AS n FROM range(1000);
DELETE FROM twins WHERE rand() < 0.5;
UPDATE twins SET n = 7 WHERE n = 1;
SELECT count(*) BETWEEN 300 AND 700 AS halved, max(n) AS most, count_if(n = 1) AS ones FROM twins;
--= halved: boolean = true
--= most: bigint = 7
--= ones: bigint = 0

CREATE TABLE seeds (id INT, packets INT, note STRING DEFAULT 'new');
INSERT INTO seeds VALUES (1, 5, 'old'), (2, 5, 'old'), (3, 5, 'old'), (4, 5, 'old'), (NULL, 5, 'old');
MERGE INTO seeds s USING (VALUES (1, 0), (2, 2), (3, NULL), (5, 1), (6, 0), (NULL, 9)) AS d(id, packets) ON s.id = d.id
WHEN MATCHED AND d.packets = 0 THEN DELETE
WHEN MATCHED AND d.packets IS NOT NULL THEN UPDATE SET s.packets = s.packets + 10 div d.packets, note = d.packets
WHEN NOT MATCHED AND packets > 0 THEN INSERT (id, packets) VALUES (id, packets)
WHEN NOT MATCHED BY SOURCE AND id IS NOT NULL THEN UPDATE SET note = 'unseen';
SELECT * FROM seeds;
--: id: int | packets: int | note: string
--> 2 | 10 | "2"
--> 3 | 5 | "old"
--> 4 | 5 | "unseen"
--> 5 | 1 | "new"
--> NULL | 5 | "old"
--> NULL | 9 | "new"

MERGE INTO seeds USING (SELECT 'star' AS note, 0 AS packets, id FROM range(5, 7)) d ON seeds.id = d.id
WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT * WHEN NOT MATCHED BY SOURCE THEN DELETE;
MERGE INTO seeds USING (VALUES (5), (5)) d(id) ON seeds.id = d.id WHEN MATCHED THEN UPDATE SET packets = 1;
--! MERGE_CARDINALITY_VIOLATION
MERGE INTO seeds USING (VALUES (6), (6)) d(id) ON seeds.id = d.id WHEN MATCHED THEN DELETE;
MERGE INTO seeds USING (VALUES (7)) d(id) ON seeds.id = d.id WHEN NOT MATCHED THEN INSERT *;
--! UNRESOLVED_COLUMN
MERGE INTO seeds USING (VALUES (7)) d(id) ON seeds.id = d.id WHEN NOT MATCHED THEN INSERT (id) VALUES (seeds.id);
--! UNRESOLVED_COLUMN
SELECT * FROM seeds;
--= id: int = 5
--= packets: int = 0
--= note: string = "star"

CREATE TABLE lines (n INT, word STRING) USING csv;
INSERT INTO lines VALUES (1, 'a'), (2, 'b'), (3, 'c');
DELETE FROM lines WHERE n = 2;
UPDATE lines SET word = 'z' WHERE n = 3;
SELECT * FROM lines;
--: n: int | word: string
--> 1 | "a"
--> 3 | "z"

INSERT INTO bins (id, shed) VALUES (1, 'a'), (2, 'b');
INSERT INTO bins (id, shed) VALUES (3, 'a'), (4, 'b');
OPTIMIZE bins WHERE shed = 'a';
SELECT shed, count(DISTINCT _metadata.file_name) AS files, sum(id) AS ids FROM bins GROUP BY shed;
--: shed: string | files: bigint | ids: bigint
--> "a" | 1 | 4
--> "b" | 2 | 6
OPTIMIZE bins WHERE id = 1;
--! 42P10
