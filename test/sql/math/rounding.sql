-- Rounding of each numeric type, at ties and at the ends of its range.
SELECT v, round(v, 2), bround(v, 2), round(v), bround(v), round(v, -1), round(v, 30), ceil(v), floor(v), ceil(v, 1), rint(v) FROM VALUES (1.005D), (-0.125D), (2.5D), (-0.2D), (25D), (1e300), (double('NaN')), (NULL) AS t(v);
--: v: double | round(v, 2): double | bround(v, 2): double | round(v, 0): double | bround(v, 0): double | round(v, -1): double | round(v, 30): double | CEIL(v): bigint | FLOOR(v): bigint | ceil(v, 1): decimal(17,1) | rint(v): double
--> -0.125D | -0.13D | -0.12D | 0D | 0D | 0D | -0.125D | 0 | -1 | -0.1 | -0D
--> -0.2D | -0.2D | -0.2D | 0D | 0D | 0D | -0.2D | 0 | -1 | -0.2 | -0D
--> 1.005D | 1.01D | 1D | 1D | 1D | 0D | 1.005D | 2 | 1 | 1.1 | 1D
--> 1e+300D | 1e+300D | 1e+300D | 1e+300D | 1e+300D | 1e+300D | 1e+300D | 9223372036854775807 | 9223372036854775807 | NULL | 1e+300D
--> 2.5D | 2.5D | 2.5D | 3D | 2D | 0D | 2.5D | 3 | 2 | 2.5 | 2D
--> 25D | 25D | 25D | 25D | 25D | 30D | 25D | 25 | 25 | 25.0 | 25D
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | 0 | 0 | NULL | NaN

SELECT v, round(v, 1), bround(v, 1), round(v, -1), bround(v, -1), ceil(v), floor(v), ceil(v, 1), floor(v, -2), round(v, 7) FROM VALUES (99.95), (-1.25), (45.00), (0.01) AS t(v);
--: v: decimal(4,2) | round(v, 1): decimal(4,1) | bround(v, 1): decimal(4,1) | round(v, -1): decimal(3,0) | bround(v, -1): decimal(3,0) | CEIL(v): decimal(3,0) | FLOOR(v): decimal(3,0) | ceil(v, 1): decimal(4,1) | floor(v, -2): decimal(3,0) | round(v, 7): decimal(5,2)
--> -1.25 | -1.3 | -1.2 | 0 | 0 | -1 | -2 | -1.2 | -100 | -1.25
--> 0.01 | 0.0 | 0.0 | 0 | 0 | 1 | 0 | 0.1 | 0 | 0.01
--> 45.00 | 45.0 | 45.0 | 50 | 40 | 45 | 45 | 45.0 | 0 | 45.00
--> 99.95 | 100.0 | 100.0 | 100 | 100 | 100 | 99 | 100.0 | 0 | 99.95

SELECT v, round(v, -1), bround(v, -1), round(v, -20), round(v, 2), ceil(v), floor(v, -1) FROM VALUES (25Y), (-35Y), (127Y) AS t(v);
--: v: tinyint | round(v, -1): tinyint | bround(v, -1): tinyint | round(v, -20): tinyint | round(v, 2): tinyint | CEIL(v): bigint | floor(v, -1): decimal(4,0)
--> -35 | -40 | -40 | 0 | -35 | -35 | -40
--> 127 | -126 | -126 | 0 | 127 | 127 | 120
--> 25 | 30 | 20 | 0 | 25 | 25 | 20

SELECT round(2.345F, 2), round('2.5'), round(1.5, NULL), bround(CAST(2.5 AS DECIMAL(38,18))), ceiling(1.2);
--= round(2.345, 2): float = 2.35F
--= round(2.5, 0): double = 3D
--= round(1.5, NULL): decimal(2,0) = NULL
--= bround(CAST(2.5 AS DECIMAL(38,18)), 0): decimal(21,0) = 2
--= ceiling(1.2): decimal(2,0) = 2

SELECT round(1.5, id) FROM range(1);
--! DATATYPE_MISMATCH

SELECT ceil(1.5, id) FROM range(1);
--! NON_FOLDABLE_ARGUMENT

SET spark.sql.ansi.enabled = true;

SELECT round(127Y, -1);
--! ARITHMETIC_OVERFLOW

SELECT ceil(1e30);
--! ARITHMETIC_OVERFLOW
