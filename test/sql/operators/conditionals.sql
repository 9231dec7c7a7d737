-- Logic and choice, with the common type of the branches.
SELECT a AND b, a OR b, NOT a, a IS NULL, a IS NOT TRUE FROM VALUES (true, NULL), (false, NULL), (NULL, true) AS t(a, b);
--: (a AND b): boolean | (a OR b): boolean | (NOT a): boolean | (a IS NULL): boolean | (NOT (a <=> true)): boolean
--> NULL | true | NULL | true | true
--> NULL | true | false | false | false
--> false | NULL | true | false | true

SELECT true AND true AND false AND true, CASE 2 WHEN 1 THEN 'a' WHEN 2 THEN 3.5 END, if(NULL, 1, 2L), coalesce(NULL, 1, 2.50), coalesce(1, 1F);
--= ((true AND true) AND (false AND true)): boolean = false
--= CASE WHEN (2 = 1) THEN a WHEN (2 = 2) THEN 3.5 END: string = "3.5"
--= (IF(NULL, 1, 2)): bigint = 2
--= coalesce(NULL, 1, 2.50): decimal(12,2) = 1.00
--= coalesce(1, 1.0): float = 1F

SELECT nvl(v, 9), nvl2(v, 'a', 0), nullif(v, 1.0), nullifzero(v), zeroifnull(v), equal_null(v, NULL) FROM VALUES (0Y), (1Y), (NULL) AS t(v);
--: nvl(v, 9): int | nvl2(v, a, 0): string | nullif(v, 1.0): tinyint | nullifzero(v): tinyint | zeroifnull(v): int | equal_null(v, NULL): boolean
--> 0 | "a" | 0 | NULL | 0 | false
--> 1 | "a" | NULL | 1 | 1 | false
--> 9 | "0" | NULL | NULL | 0 | true

SELECT nanvl(v, 2F), nanvl(v, 2), isnan(v) FROM VALUES (1F), (float('NaN')), (NULL) AS t(v);
--: nanvl(v, 2.0): float | nanvl(v, 2): double | isnan(v): boolean
--> 1F | 1D | false
--> 2F | 2D | true
--> NULL | NULL | false

SELECT coalesce(array(1), array('a', NULL)) AS a, coalesce(DATE '2031-01-02', TIMESTAMP_NTZ '2031-01-02 03:04:05') AS b, coalesce(0.12345678901234567890, 12345678901234567890123456789012345) AS c;
--= a: array<string> = ["1"]
--= b: timestamp_ntz = 2031-01-02 00:00:00
--= c: decimal(38,3) = 0.123

SELECT if(true, 1, false);
--! DATATYPE_MISMATCH

SELECT CASE WHEN 1 THEN 2 END;
--! DATATYPE_MISMATCH

SELECT 1 AND true;
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT coalesce('5', 1), coalesce(1, 1F), coalesce(1, 1 / 0), CASE WHEN false THEN int('x') ELSE 3 END;
--= coalesce(5, 1): bigint = 5
--= coalesce(1, 1.0): double = 1D
--= coalesce(1, (1 / 0)): double = 1D
--= CASE WHEN false THEN x ELSE 3 END: int = 3

SELECT coalesce(a, int(s)) AS x, coalesce(a + 1, int(s)) AS y, coalesce(a, 1, b * b) AS z, nvl(a, b * b) AS w FROM VALUES (1, 'x', 2147483647), (NULL, '2', 3) AS t(a, s, b);
--: x: int | y: int | z: int | w: int
--> 1 | 2 | 1 | 1
--> 2 | 2 | 1 | 9
