-- Casts among numbers, on columns so that none is folded.
CREATE TEMPORARY VIEW wholes AS VALUES (5L), (-200L), (70000L), (9223372036854775807L), (NULL) AS t(v);
CREATE TEMPORARY VIEW reals AS VALUES (-2.9D), (1.005D), (300.7D), (3e10), (-1e300), (double('NaN')), (NULL) AS t(v);
CREATE TEMPORARY VIEW exacts AS VALUES (-0.5), (99.994), (99.995), (4294967298.7), (NULL) AS t(v);

SELECT v, tinyint(v) AS a, smallint(v) AS b, int(v) AS c, float(v) AS d, CAST(v AS DECIMAL(6,2)) AS e, boolean(v) AS f, binary(v) AS g FROM wholes;
--: v: bigint | a: tinyint | b: smallint | c: int | d: float | e: decimal(6,2) | f: boolean | g: binary
--> -200 | 56 | -200 | -200 | -200F | -200.00 | true | \xffffffffffffff38
--> 5 | 5 | 5 | 5 | 5F | 5.00 | true | \x0000000000000005
--> 70000 | 112 | 4464 | 70000 | 70000F | NULL | true | \x0000000000011170
--> 9223372036854775807 | -1 | -1 | -1 | 9223372000000000000F | NULL | true | \x7fffffffffffffff
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT v, tinyint(v) AS a, int(v) AS b, bigint(v) AS c, float(v) AS d, CAST(v AS DECIMAL(14,2)) AS e, boolean(v) AS f FROM reals;
--: v: double | a: tinyint | b: int | c: bigint | d: float | e: decimal(14,2) | f: boolean
--> -1e+300D | 0 | -2147483648 | -9223372036854775808 | -Infinity | NULL | true
--> -2.9D | -2 | -2 | -2 | -2.9F | -2.90 | true
--> 1.005D | 1 | 1 | 1 | 1.005F | 1.01 | true
--> 300.7D | 44 | 300 | 300 | 300.7F | 300.70 | true
--> 30000000000D | -1 | 2147483647 | 30000000000 | 30000001000F | 30000000000.00 | true
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | 0 | 0 | 0 | NaN | NULL | true

SELECT v, tinyint(v) AS a, int(v) AS b, double(v) AS c, CAST(v AS DECIMAL(4,2)) AS d, decimal(v) AS e FROM exacts;
--: v: decimal(13,3) | a: tinyint | b: int | c: double | d: decimal(4,2) | e: decimal(10,0)
--> -0.500 | 0 | 0 | -0.5D | -0.50 | -1
--> 4294967298.700 | 2 | 2 | 4294967298.7D | NULL | 4294967299
--> 99.994 | 99 | 99 | 99.994D | 99.99 | 100
--> 99.995 | 99 | 99 | 99.995D | NULL | 100
--> NULL | NULL | NULL | NULL | NULL | NULL

SELECT v, try_cast(v AS TINYINT) AS a, try_cast(v AS BIGINT) AS b, try_cast(v AS DECIMAL(3,1)) AS c FROM reals;
--: v: double | a: tinyint | b: bigint | c: decimal(3,1)
--> -1e+300D | NULL | NULL | NULL
--> -2.9D | -2 | -2 | -2.9
--> 1.005D | 1 | 1 | 1.0
--> 300.7D | NULL | 300 | NULL
--> 30000000000D | NULL | 30000000000 | NULL
--> NULL | NULL | NULL | NULL
--> NaN | NULL | NULL | NULL

SELECT v, int(v) AS a, CAST(v AS DECIMAL(1,1)) AS b, double(v) AS c, string(v) AS d FROM VALUES (true), (false), (NULL) AS t(v);
--: v: boolean | a: int | b: decimal(1,1) | c: double | d: string
--> NULL | NULL | NULL | NULL | NULL
--> false | 0 | 0.0 | 0D | "false"
--> true | 1 | NULL | 1D | "true"

SELECT CAST(1.1F AS DECIMAL(20,15)) AS a, CAST(1.2345678901234567e17 AS DECIMAL(20,0)) AS b, CAST(1e20 AS SMALLINT) AS c;
--= a: decimal(20,15) = 1.100000023841858
--= b: decimal(20,0) = 123456789012345664
--= c: smallint = -1

SELECT CAST(3 AS DATE);
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT int(v) FROM wholes;
--! CAST_OVERFLOW

SELECT bigint(v) FROM reals WHERE isnan(v);
--! CAST_OVERFLOW

SELECT CAST(v AS DECIMAL(4,2)) FROM exacts WHERE v < 100;
--! NUMERIC_VALUE_OUT_OF_RANGE

SELECT CAST(v AS DECIMAL(4,2)) AS d FROM reals WHERE v < 2 AND v > -3 OR isnan(v);
--: d: decimal(4,2)
--> -2.90
--> 1.01
--> NULL

SELECT CAST(v AS DECIMAL(4,2)) FROM reals;
--! NUMERIC_VALUE_OUT_OF_RANGE

SELECT binary(v) FROM wholes;
--! DATATYPE_MISMATCH

SELECT CAST(3 AS DATE);
--! DATATYPE_MISMATCH
