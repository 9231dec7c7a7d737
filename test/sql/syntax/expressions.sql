-- Precedence.
SELECT 2 + 3 * 4 AS a, 20 - 6 - 4 AS b, 1 << 2 + 1 AS c, 6 & 3 ^ 1 | 8 AS d, -2 * -3 AS e, 17 div 5 % 2 AS f, -16 >> 2 AS g, -16 >>> 28 AS h;
--= a: int = 14
--= b: int = 10
--= c: int = 8
--= d: int = 11
--= e: int = 6
--= f: bigint = 1
--= g: int = -4
--= h: int = 15
SELECT NOT 1 = 2 AND 1 = 2 AS a, true OR true AND false AS b, 1 = 1 IS NULL AS c, 1 < 2 = true AS d, ! false AS e;
--= a: boolean = false
--= b: boolean = true
--= c: boolean = false
--= d: boolean = true
--= e: boolean = true
SELECT 1 + 2 || 3 AS a, 'x' || 'y' || 'z' AS b, 2 BETWEEN 1 AND 3 AND false AS c, -'5'::int AS d;
--= a: string = "33"
--= b: string = "xyz"
--= c: boolean = false
--= d: int = -5
SELECT 1 == 1 AS a, 1 != 1 AS b, 1 !> 2 AS c, 1 !< 2 AS d, NULL <=> NULL AS e, 1 IS DISTINCT FROM NULL AS f;
--= a: boolean = true
--= b: boolean = false
--= c: boolean = true
--= d: boolean = false
--= e: boolean = true
--= f: boolean = true
SELECT 'fir' NOT LIKE 'f%' AS a, 'FIR' ILIKE ANY ('e%', 'f%') AS b, 'f_r' LIKE 'f#_r' ESCAPE '#' AS c, 'fir' REGEXP 'i' AS d, 3 NOT IN (1, 2) AS e;
--= a: boolean = false
--= b: boolean = true
--= c: boolean = true
--= d: boolean = true
--= e: boolean = true
SELECT 1 IN ();
--! INVALID_SQL_SYNTAX
SELECT 1 ! IN (2);
--! SYNTAX_DISCONTINUED
SELECT 'a' LIKE 'b' ESCAPE '##';
--! INVALID_ESC
SELECT 8 > > 1;
--! PARSE_SYNTAX_ERROR

-- Keywords among the arguments.
SELECT substring('juniper' FROM 2 FOR 3) AS a, position('n' IN 'juniper') AS b, trim(LEADING 'j' FROM 'jjuj') AS c, trim(BOTH ' ' FROM ' u ') AS d, overlay('juniper' PLACING 'X' FROM 3) AS e;
--= a: string = "uni"
--= b: int = 3
--= c: string = "uj"
--= d: string = "u"
--= e: string = "juXiper"
SELECT extract(month FROM DATE '2031-05-06') AS a, timestampadd(DAY, 2, TIMESTAMP '2031-05-06 00:00:00') AS b, datediff(WEEK, DATE '2031-05-06', DATE '2031-05-21') AS c;
--= a: int = 5
--= b: timestamp = 2031-05-08 00:00:00
--= c: bigint = 2
SELECT date_add(day, 1) AS a FROM VALUES (DATE '2031-05-06') AS t(day);
--= a: date = 2031-05-07
SELECT dateadd('DAY', 1, DATE '2031-05-06');
--! INVALID_PARAMETER_VALUE

-- Brackets hold a value, a row or a query.
SELECT ((SELECT 4) + 1) AS a, ((SELECT 4) EXCEPT (SELECT 5)) AS b, (((SELECT 4))) AS c, (1, 2 AS y).y AS d, 4 IN ((SELECT 3), (SELECT 4)) AS e;
--= a: int = 5
--= b: int = 4
--= c: int = 4
--= d: int = 2
--= e: boolean = true
SELECT * FROM ((SELECT 1 AS a) x CROSS JOIN (SELECT 2 AS b) y);
--= a: int = 1
--= b: int = 2
SELECT * FROM ((SELECT 1 AS a) UNION ALL (SELECT 2) ORDER BY a DESC LIMIT 1);
--= a: int = 2

-- No word is reserved.
CREATE TEMPORARY VIEW mail AS VALUES ('ann', 'bo', 3, 4, 5, 6, 7, 8) AS t(from, to, order, limit, case, end, table, 1st);
SELECT from, to, order, limit, case, end, table, 1st FROM mail WHERE from = 'ann' ORDER BY order LIMIT 1;
--= from: string = "ann"
--= to: string = "bo"
--= order: int = 3
--= limit: int = 4
--= case: int = 5
--= end: int = 6
--= table: int = 7
--= 1st: int = 8
SELECT order group, limit offset, 2 left, end window FROM mail;
--= group: int = 3
--= offset: int = 4
--= left: int = 2
--= window: int = 6
SELECT CASE WHEN (table = 7) THEN end ELSE order END AS a, upper(from) AS b, trim(from) AS c FROM mail;
--= a: int = 6
--= b: string = "ANN"
--= c: string = "ann"
SELECT to, FROM mail;
--! TRAILING_COMMA_IN_SELECT
SELECT 1 AS top-ten;
--! INVALID_IDENTIFIER
SELECT 1 AS größe;
--! INVALID_IDENTIFIER

-- IDENTIFIER.
SELECT IDENTIFIER('m.to'), IDENTIFIER('up' || 'per')(IDENTIFIER('`from`')) AS IDENTIFIER('loud') FROM IDENTIFIER('mail') m;
--= to: string = "bo"
--= loud: string = "ANN"
DECLARE source = 'mail';
SELECT count(*) AS n FROM IDENTIFIER(source);
--= n: bigint = 1
CREATE TEMPORARY VIEW relay AS SELECT to FROM IDENTIFIER(lower('MAIL'));
SELECT * FROM relay;
--= to: string = "bo"
EXECUTE IMMEDIATE 'SELECT IDENTIFIER(?) + ? AS a FROM IDENTIFIER(?)' USING 'order', 10, 'mail';
--= a: int = 13
SELECT * FROM IDENTIFIER('mail; DROP VIEW mail');
--! PARSE_SYNTAX_ERROR
SELECT IDENTIFIER(7);
--! NOT_A_CONSTANT_STRING

-- Substitution.
SET greeting = hello;
SET hivevar:rows = 2;
SELECT '${greeting}, ${nothing}!' AS a, ${rows} + ${hivevar:rows} AS b;
--= a: string = "hello, !"
--= b: int = 4

-- @reasoned below
-- A double-quoted token is a string, unless one of them stands where only a name can.
SELECT "to" AS a FROM mail;
--= a: string = "to"

SELECT "to" AS "a" FROM mail;
--= a: string = "bo"

SELECT "mail".to, "order" FROM mail;
--= to: string = "bo"
--= order: int = 3

SELECT '${env:HOME}';
--! 0A000 environment

SELECT 'a' COLLATE UTF8_LCASE;
--! 0A000 collation UTF8_LCASE
