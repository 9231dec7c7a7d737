CREATE TABLE stock (id INT, price DECIMAL(6,2) DEFAULT 9.999, note STRING DEFAULT upper('new'), seen DATE) USING parquet;
INSERT INTO stock VALUES (1, 2.345, 17, TIMESTAMP '2031-05-06 07:08:09');
INSERT INTO stock VALUES (2.9, 3, DEFAULT, NULL), (3, DEFAULT, 'kept', DATE '2031-01-01');
INSERT INTO stock (note, ID) VALUES ('listed', 4);
INSERT INTO stock BY NAME SELECT 5L AS id, 0.5D AS PRICE;
INSERT INTO stock SELECT 6, DEFAULT, DEFAULT, DEFAULT;
INSERT INTO stock (id, note) VALUES (7, 1), (8, 2.5);
INSERT INTO stock (id, note) VALUES (4 + 5, concat('a', 'b'));
WITH more AS (SELECT id + 100 AS id FROM stock WHERE id < 3) INSERT INTO stock (id) SELECT * FROM more;
SELECT * FROM stock ORDER BY id;
--: id: int | price: decimal(6,2) | note: string | seen: date
--> 1 | 2.35 | "17" | 2031-05-06
--> 2 | 3.00 | "NEW" | NULL
--> 3 | 10.00 | "kept" | 2031-01-01
--> 4 | 10.00 | "listed" | NULL
--> 5 | 0.50 | "NEW" | NULL
--> 6 | 10.00 | "NEW" | NULL
--> 7 | 10.00 | "1.0" | NULL
--> 8 | 10.00 | "2.5" | NULL
--> 9 | 10.00 | "ab" | NULL
--> 101 | 10.00 | "NEW" | NULL
--> 102 | 10.00 | "NEW" | NULL

INSERT INTO stock VALUES (1);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock VALUES (1, 2, 'a', NULL, 5);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock (id, note) VALUES (1);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO stock (id, ID) VALUES (1, 2);
--! COLUMN_ALREADY_EXISTS
INSERT INTO stock (colour) VALUES (1);
--! UNRESOLVED_COLUMN
INSERT INTO stock BY NAME SELECT 1 AS colour;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock BY NAME SELECT 1 AS id, 2 AS id;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock (id) VALUES ('1');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock (id) VALUES (true);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock (seen) VALUES ('2031-01-01');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO stock (id) VALUES (3000000000);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock (id) SELECT id * 2000000000 FROM range(3);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock (price) VALUES (10000);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO stock (note) VALUES (1), ('a');
--! INVALID_INLINE_TABLE
INSERT INTO stock (id) VALUES (1), (2, 3);
--! INVALID_INLINE_TABLE
INSERT INTO stock (id) VALUES (DEFAULT + 1);
--! DEFAULT_PLACEMENT_INVALID
INSERT INTO missing VALUES (1);
--! TABLE_OR_VIEW_NOT_FOUND
CREATE VIEW ids AS SELECT id FROM stock;
INSERT INTO ids VALUES (1);
--! EXPECT_TABLE_NOT_VIEW
SELECT count(*) FROM stock;
--= count(1): bigint = 11

SET spark.sql.storeAssignmentPolicy = LEGACY;
INSERT OVERWRITE stock (id, seen) VALUES ('12', 'soon');
SELECT * FROM stock;
--= id: int = 12
--= price: decimal(6,2) = 10.00
--= note: string = "NEW"
--= seen: date = NULL
SET spark.sql.storeAssignmentPolicy = STRICT;
INSERT INTO stock (id) SELECT id FROM range(1);
--! INCOMPATIBLE_DATA_FOR_TABLE
RESET spark.sql.storeAssignmentPolicy;

CREATE TABLE nested (at STRUCT<x: INT, y: BIGINT>, path ARRAY<STRUCT<x: INT, y: INT>>) USING parquet;
INSERT INTO nested SELECT named_struct('y', 1, 'x', 2), array(named_struct('y', 3, 'x', 4));
INSERT INTO nested BY NAME SELECT array(named_struct('y', 3, 'x', 4), NULL) AS path, named_struct('y', 1, 'x', 2) AS at;
INSERT INTO nested BY NAME SELECT CAST(NULL AS STRUCT<y: INT, x: INT>) AS at;
SELECT * FROM nested;
--: at: struct<x:int,y:bigint> | path: array<struct<x:int,y:int>>
--> NULL | NULL
--> {"x":1,"y":2} | [{"x":3,"y":4}]
--> {"x":2,"y":1} | [{"x":4,"y":3},null]
INSERT INTO nested (at) SELECT named_struct('x', 1);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO nested (at) SELECT struct(1, 2, 3);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO nested (at) SELECT struct('a', 2);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO nested BY NAME SELECT named_struct('x', 1) AS at;
--! INCOMPATIBLE_DATA_FOR_TABLE

CREATE TABLE codes (fixed CHAR(4), free VARCHAR(2), many ARRAY<CHAR(2)>) USING parquet;
INSERT INTO codes VALUES ('né', 'ab   ', array('a'));
INSERT INTO codes (fixed, free) SELECT id, id FROM range(10, 11);
SELECT * FROM codes;
--: fixed: string | free: string | many: array<string>
--> "10  " | "10" | NULL
--> "né  " | "ab" | ["a "]
INSERT INTO codes (free) VALUES ('abc');
--! EXCEED_LIMIT_LENGTH
INSERT INTO codes (fixed) SELECT id FROM range(9999, 10001);
--! EXCEED_LIMIT_LENGTH
INSERT INTO codes (many) VALUES (array('abc'));
--! EXCEED_LIMIT_LENGTH

CREATE TABLE odd (n BIGINT) USING parquet;
CREATE TABLE even (n BIGINT) USING parquet;
FROM range(4) INSERT INTO odd SELECT id WHERE id % 2 = 1 INSERT OVERWRITE even SELECT id WHERE id % 2 = 0;
SELECT (SELECT sum(n) FROM odd) AS odd, (SELECT sum(n) FROM even) AS even;
--= odd: bigint = 4
--= even: bigint = 2

-- @reasoned below
INSERT OVERWRITE odd SELECT n * 10 FROM odd;
INSERT INTO odd REPLACE WHERE n > 20 SELECT n + 1 FROM odd;
SELECT * FROM odd;
--: n: bigint
--> 10
--> 11
--> 31

CREATE TABLE required (id INT NOT NULL, kind STRING NOT NULL) PARTITIONED BY (kind);
INSERT INTO required VALUES (NULL, 'a');
--! 23502 id
INSERT INTO required (kind) VALUES ('a');
--! 23502 id
INSERT INTO required SELECT nullif(id, 2), 'a' FROM range(3);
--! 23502 id
INSERT INTO required VALUES (1, '');
--! 23502 kind
INSERT INTO required SELECT id, '' FROM range(1);
--! 23502 kind
SELECT count(*) AS n FROM required;
--= n: bigint = 0
INSERT INTO odd WITH (colour = 'red') VALUES (1);
--! 0A000 colour
