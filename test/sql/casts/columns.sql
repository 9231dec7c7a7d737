-- What a table's column accepts, and how a CHAR column compares.
CREATE TABLE tags (code CHAR(4), wide CHAR(6), note VARCHAR(3), size TINYINT, price DECIMAL(3,1)) USING parquet;

INSERT INTO tags VALUES ('ab', 'ab', 'xyz   ', 1.9, 12.34), ('éééé ', 'e', '12', NULL, NULL);

SELECT * FROM tags;
--: code: string | wide: string | note: string | size: tinyint | price: decimal(3,1)
--> "ab  " | "ab    " | "xyz" | 1 | 12.3
--> "éééé" | "e     " | "12" | NULL | NULL

SELECT code = 'ab' AS a, code = 'ab      ' AS b, code = wide AS c, code IN ('x', 'ab') AS d, code < 'ab' AS e, code = trim(wide) AS f FROM tags;
--: a: boolean | b: boolean | c: boolean | d: boolean | e: boolean | f: boolean
--> false | false | false | false | false | false
--> true | true | true | true | false | false

SELECT note FROM tags WHERE code = 'ab';
--= note: string = "xyz"

INSERT INTO tags (code) VALUES ('abcde');
--! EXCEED_LIMIT_LENGTH

INSERT INTO tags (note) VALUES (1234);
--! EXCEED_LIMIT_LENGTH

INSERT INTO tags (size) VALUES (128);
--! CAST_OVERFLOW_IN_TABLE_INSERT

INSERT INTO tags (price) VALUES (99.95);
--! CAST_OVERFLOW_IN_TABLE_INSERT
