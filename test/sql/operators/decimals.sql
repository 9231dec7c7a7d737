-- Decimal arithmetic: result types, rounding, and results that need more than 64 or 128 bits on the way.
SELECT a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b FROM VALUES (10.25, 3.0), (-0.01, 999.9), (99.99, -0.7), (1.00, 0.0), (NULL, 1.0) AS t(a, b);
--: (a + b): decimal(6,2) | (a - b): decimal(6,2) | (a * b): decimal(9,3) | (a / b): decimal(10,7) | (a % b): decimal(4,2) | pmod(a, b): decimal(4,2) | (a div b): bigint
--> 1.00 | 1.00 | 0.000 | NULL | NULL | NULL | NULL
--> 13.25 | 7.25 | 30.750 | 3.4166667 | 1.25 | 1.25 | 3
--> 99.29 | 100.69 | -69.993 | -142.8428571 | 0.59 | 0.59 | -142
--> 999.89 | -999.91 | -9.999 | -0.0000100 | -0.01 | NULL | 0
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT a + b, a * b, a / b FROM (SELECT CAST(a AS DECIMAL(15,2)) AS a, CAST(b AS DECIMAL(15,2)) AS b FROM VALUES (9999999999999.99, 9999999999999.99), (-2, 3), (1234.56, -0.07) AS t(a, b));
--: (a + b): decimal(16,2) | (a * b): decimal(31,4) | (a / b): decimal(33,18)
--> 1.00 | -6.0000 | -0.666666666666666667
--> 1234.49 | -86.4192 | -17636.571428571428571429
--> 19999999999999.98 | 99999999999999800000000000.0001 | 1.000000000000000000

SELECT a + b, a * b, a / b, a % b, a div b FROM (SELECT CAST(a AS DECIMAL(38,18)) AS a, CAST(b AS DECIMAL(38,18)) AS b FROM VALUES (1.5, 0.0000005), (12345678901234.5678, -98765.4321), (99999999999999999999, 99999999999999999999) AS t(a, b));
--: (a + b): decimal(38,17) | (a * b): decimal(38,6) | (a / b): decimal(38,6) | (a % b): decimal(38,18) | (a div b): bigint
--> 1.50000050000000000 | 0.000001 | 3000000.000000 | 0.000000000000000000 | 3000000
--> 12345678802469.13570000000000000 | -1219326311248285312.223746 | -124999998.873437 | 86265.432000000000000000 | -124999998
--> 199999999999999999998.00000000000000000 | NULL | 1.000000 | 0.000000000000000000 | 1

SELECT 2.5 * 100, 2.5 * CAST(100 AS INT), 2.5 * 1Y, 2.5 + 1D, 2.5 + '1', 2.5 / NULL, 1 / 3.0;
--= (2.5 * 100): decimal(6,1) = 250.0
--= (2.5 * CAST(100 AS INT)): decimal(13,1) = 250.0
--= (2.5 * 1): decimal(6,1) = 2.5
--= (2.5 + 1.0): double = 3.5D
--= (2.5 + 1): double = 3.5D
--= (2.5 / NULL): decimal(8,6) = NULL
--= (1 / 3.0): decimal(8,6) = 0.333333

SELECT 99999999999999999999999999999999999999 + 1 AS a, 99999999999999999999999999999999999999 - 0.5 AS b, pmod(-1.0, 100) AS c;
--= a: decimal(38,0) = NULL
--= b: decimal(38,1) = NULL
--= c: decimal(2,1) = NULL

SET spark.sql.decimalOperations.allowPrecisionLoss = false;

SELECT a * a, a / 3, a + 0.5 FROM (SELECT CAST(a AS DECIMAL(38,18)) AS a FROM VALUES (1.5), (1000) AS t(a));
--: (a * a): decimal(38,36) | (a / 3): decimal(38,18) | (a + 0.5): decimal(38,18)
--> 2.250000000000000000000000000000000000 | 0.500000000000000000 | 2.000000000000000000
--> NULL | 333.333333333333333333 | 1000.500000000000000000

SET spark.sql.ansi.enabled = true;

SELECT 99999999999999999999999999999999999999 + 1;
--! NUMERIC_VALUE_OUT_OF_RANGE

SELECT try_add(99999999999999999999999999999999999999, 1) AS a;
--= a: decimal(38,0) = NULL

SELECT 1.5 / 0;
--! DIVIDE_BY_ZERO

-- Totals of products, where some rows need more than 64 bits and some do not.
SELECT g, sum(p * (1 - d) * (1 + d)) AS net, avg(p * n) AS mean, sum(p * p) FILTER (WHERE n > 1) AS squares, sum(DISTINCT p * n) AS once FROM (SELECT g, CAST(p AS DECIMAL(15,2)) AS p, CAST(d AS DECIMAL(15,2)) AS d, n FROM VALUES (1, 19.99, 0.05, 3), (1, 9999999999999.99, -8.5, 2000000000), (2, 9999999999999.99, 3, 1), (3, 1.25, 0.5, 2), (3, 1.25, NULL, 2), (4, NULL, 0, 1) AS t(g, p, d, n)) GROUP BY g;
--: g: int | net: decimal(38,6) | mean: decimal(30,6) | squares: decimal(38,4) | once: decimal(36,2)
--> 1 | -712499999999979.347475 | 9999999999999990000029.985000 | 99999999999999800000000399.6002 | 19999999999999980000059.97
--> 2 | -79999999999999.920000 | 9999999999999.990000 | NULL | 9999999999999.99
--> 3 | 0.937500 | 2.500000 | 3.1250 | 2.50
--> 4 | NULL | NULL | NULL | NULL
