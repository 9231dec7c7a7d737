-- Comparisons across types, and of NaN and nested values.
SELECT 1 = '1.5', 1.0 = '1.04', true = 'yes', 2 = true, X'31' = '1', DATE '2031-01-02' = '2031-1-2', 1 <=> NULL, 1 != 2;
--= (1 = 1.5): boolean = true
--= (1.0 = 1.04): boolean = false
--= (true = yes): boolean = true
--= (2 = true): boolean = false
--= (X'31' = 1): boolean = true
--= (DATE '2031-01-02' = 2031-1-2): boolean = true
--= (1 <=> NULL): boolean = false
--= (NOT (1 = 2)): boolean = true

SELECT v > 1.5, v >= 1.5, 1.5 > v, v <= -0.5, v = 2.0, v < 1000, v BETWEEN 0.5 AND 1.5 FROM VALUES (1Y), (2Y), (-1Y), (NULL) AS t(v);
--: (v > 1): boolean | (v >= 2): boolean | (2 > v): boolean | (v <= -1): boolean | (v = 2.0): boolean | (v < 1000): boolean | between(v, 0.5, 1.5): boolean
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> false | false | true | false | false | true | true
--> false | false | true | true | false | true | false
--> true | true | false | false | true | true | false

SELECT a = b, a < b, a IN (b, 5), greatest(a, b), least(a, b) FROM VALUES (double('NaN'), double('NaN')), (double('inf'), double('NaN')), (-1D, NULL) AS t(a, b);
--: (a = b): boolean | (a < b): boolean | (a IN (b, 5)): boolean | greatest(a, b): double | least(a, b): double
--> NULL | NULL | NULL | -1D | -1D
--> false | true | false | NaN | Infinity
--> true | false | true | NaN | NaN

SELECT a = b, a < b, a IN (b, b, b, b, b, b, b), greatest(a, b), least(a, b) FROM VALUES (array(1, NULL), array(1, NULL)), (array(1, NULL), array(1, -5)), (array(1), array(1, NULL)), (NULL, array(2)) AS t(a, b);
--: (a = b): boolean | (a < b): boolean | (a IN (b, b, b, b, b, b, b)): boolean | greatest(a, b): array<int> | least(a, b): array<int>
--> NULL | NULL | NULL | [2] | [2]
--> false | true | false | [1, -5] | [1, NULL]
--> false | true | false | [1, NULL] | [1]
--> true | false | true | [1, NULL] | [1, NULL]

SELECT struct(CAST(NULL AS INT), 9) < struct(0, 0) AS a, named_struct('x', 1) = named_struct('y', 1) AS b, array(1) = array(1L) AS c, -0D = 0D AS d;
--= a: boolean = true
--= b: boolean = true
--= c: boolean = true
--= d: boolean = true

SELECT 1 IN ('1.0'), 1 IN (1.0, NULL), 2 NOT IN (1, NULL), NULL IN (1);
--= (1 IN (1.0)): boolean = false
--= (1 IN (1.0, NULL)): boolean = true
--= (NOT (2 IN (1, NULL))): boolean = NULL
--= (NULL IN (1)): boolean = NULL

SELECT map(1, 2) = map(1, 2);
--! DATATYPE_MISMATCH

SELECT array(1) = array('1');
--! DATATYPE_MISMATCH

SELECT true < 1;
--! DATATYPE_MISMATCH

SELECT greatest(1, '2');
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT 1 = '1.5';
--! CAST_INVALID_INPUT

SELECT 1 = true;
--! DATATYPE_MISMATCH

SELECT 1 IN ('01'), 'true' AND true;
--= (1 IN (01)): boolean = true
--= (true AND true): boolean = true

-- The engine moves casts and constants across a comparison, which must not change its result.
SELECT v, int(v) = 2 AS a, CAST(v AS DECIMAL(4,1)) = 2.5 AS b, n = 1.5 AS c, n * 2 = 3 AS d, float(v) = 2.45 AS e, string(n) = '01' AS f, double(n) < 1.5 AS g FROM VALUES (2.45, 1), (2.50, 2), (1.99, 3) AS t(v, n);
--: v: decimal(3,2) | a: boolean | b: boolean | c: boolean | d: boolean | e: boolean | f: boolean | g: boolean
--> 1.99 | false | false | false | false | false | false | false
--> 2.45 | true | true | false | false | false | false | true
--> 2.50 | true | true | false | false | false | false | false
