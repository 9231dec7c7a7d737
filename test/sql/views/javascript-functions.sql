-- Functions with a body in JavaScript.
-- @reasoned below
CREATE FUNCTION tag(word STRING, times INT) RETURNS STRING LANGUAGE JAVASCRIPT AS $$
  const marks = '!'.repeat(times); // It's code: nothing here is SQL.
  return `${word}${marks}\t`
$$;

SELECT tag('oak', 2) AS tagged, tag(times => '1', word => NULL) AS named;
--= tagged: string = "oak!!\t"
--= named: string = "null!\t"

SELECT tag('oak');
--! WRONG_NUM_ARGS

SELECT tag('oak', array(1));
--! DATATYPE_MISMATCH

SELECT tag('oak', -1);
--! FAILED_EXECUTE_UDF tag threw RangeError

SELECT tag('oak', 1) OVER ();
--! ERROR

SELECT * FROM tag('oak', 1);
--! NOT_A_TABLE_FUNCTION

SELECT id, CASE WHEN id >= 0 THEN tag('a', int(id)) END AS guarded FROM range(-1, 2) ORDER BY id;
--: id: bigint | guarded: string
--> -1 | NULL
--> 0 | "a\t"
--> 1 | "a!\t"

CREATE TEMPORARY FUNCTION half(n BIGINT) RETURNS BIGINT AS $body$ return n / 2n /* $$ */ $body$ LANGUAGE JAVASCRIPT RETURNS NULL ON NULL INPUT;

SELECT half(9007199254740995) AS big, half(NULL) AS none, half(half(8)) AS nested, transform(array(2, NULL, 6), x -> half(x)) AS mapped;
--= big: bigint = 4503599627370497
--= none: bigint = NULL
--= nested: bigint = 2
--= mapped: array<bigint> = [1, NULL, 3]

SELECT count(*) AS pairs, sum(h) AS total FROM (SELECT half(id) AS h FROM range(10000) WHERE half(id) < 4000 GROUP BY half(id));
--= pairs: bigint = 4000
--= total: bigint = 7998000

SELECT id, (SELECT max(half(r.id + s.id)) FROM range(5) s) AS most, half(id) IN (SELECT 1) AS one FROM range(3) r ORDER BY id;
--: id: bigint | most: bigint | one: boolean
--> 0 | 2 | false
--> 1 | 2 | false
--> 2 | 3 | true

SELECT a.id AS a, b.id AS b FROM range(3) a LEFT JOIN range(2) b ON half(a.id + b.id) = 1 ORDER BY 1, 2;
--: a: bigint | b: bigint
--> 0 | NULL
--> 1 | 1
--> 2 | 0
--> 2 | 1

CREATE TEMPORARY FUNCTION echo(v STRUCT<d: DOUBLE, z: DOUBLE, m: MAP<INT, STRING>, b: BINARY, t: TIMESTAMP, n: DECIMAL(20,1)>)
  RETURNS STRUCT<d: DOUBLE, z: DOUBLE, m: MAP<INT, STRING>, b: BINARY, t: TIMESTAMP, n: DECIMAL(20,1)> LANGUAGE JAVASCRIPT AS 'return v';

SELECT string(echo((double('NaN'), -0.0D, map(1, 'ü'), X'6869', TIMESTAMP'2031-01-02 03:04:05.678', 1234567890123456789.5))) AS back;
--= back: string = "{NaN, -0.0, {1 -> ü}, hi, 2031-01-02 03:04:05.678, 1234567890123456789.5}"

CREATE VIEW tagged AS SELECT tag('elm', 1) AS name;

CREATE OR REPLACE FUNCTION tag(word STRING, times INT) RETURNS STRING LANGUAGE JAVASCRIPT AS $$ return word.repeat(times + 1) $$;

SELECT name FROM tagged;
--= name: string = "elmelm"

CREATE VIEW halved AS SELECT half(2) AS n;
--! INVALID_TEMP_OBJ_REFERENCE

CREATE TABLE trees AS SELECT id, tag('fir', int(id)) AS name FROM range(2);

UPDATE trees SET name = tag(name, 1) WHERE half(id + 1) = 0;

SELECT name FROM trees ORDER BY id;
--: name: string
--> "firfir"
--> "firfir"

DESCRIBE FUNCTION half;
--: function_desc: string
--> "Function: half"
--> "Type:     SCALAR"
--> "Language: JAVASCRIPT"
--> "Input:    n BIGINT"
--> "Returns:  BIGINT"

CREATE FUNCTION bad() RETURNS INT LANGUAGE JAVASCRIPT AS $$ return ( $$;
--! 42P13 SyntaxError

CREATE FUNCTION bad(`a b` INT) RETURNS INT LANGUAGE JAVASCRIPT AS $$ return 1 $$;
--! 42P13 cannot be named

CREATE FUNCTION bad() LANGUAGE JAVASCRIPT AS $$ return 1 $$;
--! 42P13 RETURNS

CREATE FUNCTION bad(n INT DEFAULT 1) RETURNS INT LANGUAGE JAVASCRIPT AS $$ return n $$;
--! 0A000 DEFAULT

CREATE FUNCTION bad() RETURNS TABLE (n INT) LANGUAGE JAVASCRIPT AS $$ return [] $$;
--! 0A000 table function

CREATE FUNCTION bad() RETURNS INT LANGUAGE PYTHON AS $$ return 1 $$;
--! 0A000 language

CREATE FUNCTION bad() RETURNS INT STRICT RETURN 1;
--! 0A000 STRICT

DROP TEMPORARY FUNCTION half;

SELECT half(2);
--! UNRESOLVED_ROUTINE
