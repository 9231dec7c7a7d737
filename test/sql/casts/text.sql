-- Casts from and to text.
CREATE TEMPORARY VIEW written AS VALUES ('42'), (' -7\t'), ('+3.9'), ('.'), ('1e2'), ('0x1F'), ('1_0'), ('2.5f'), ('-inf'), ('300'), ('Yes'), (''), (NULL) AS t(v);

SELECT v, tinyint(v) AS a, bigint(v) AS b, try_cast(v AS INT) AS c, double(v) AS d, CAST(v AS DECIMAL(3,1)) AS e, boolean(v) AS f FROM written;
--: v: string | a: tinyint | b: bigint | c: int | d: double | e: decimal(3,1) | f: boolean
--> " -7\t" | -7 | -7 | -7 | -7D | -7.0 | NULL
--> "" | NULL | NULL | NULL | NULL | NULL | NULL
--> "+3.9" | 3 | 3 | NULL | 3.9D | 3.9 | NULL
--> "-inf" | NULL | NULL | NULL | -Infinity | NULL | NULL
--> "." | 0 | 0 | NULL | NULL | NULL | NULL
--> "0x1F" | NULL | NULL | NULL | NULL | NULL | NULL
--> "1_0" | NULL | NULL | NULL | NULL | NULL | NULL
--> "1e2" | NULL | NULL | NULL | 100D | NULL | NULL
--> "2.5f" | NULL | NULL | NULL | 2.5D | NULL | NULL
--> "300" | NULL | 300 | 300 | 300D | NULL | NULL
--> "42" | 42 | 42 | 42 | 42D | 42.0 | NULL
--> "Yes" | NULL | NULL | NULL | NULL | NULL | true
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT string(v) AS d, string(float(v)) AS f FROM VALUES (100D), (-0D), (0.001D), (0.00099D), (9999999D), (1e7), (2147483648D), (2e23), (double('-inf')) AS t(v);
--: d: string | f: string
--> "-0.0" | "-0.0"
--> "-Infinity" | "-Infinity"
--> "0.001" | "0.001"
--> "1.0E7" | "1.0E7"
--> "1.9999999999999998E23" | "2.0E23"
--> "100.0" | "100.0"
--> "2.147483648E9" | "2.14748365E9"
--> "9.9E-4" | "9.9E-4"
--> "9999999.0" | "9999999.0"

SELECT string(v) AS s FROM VALUES (0.00000000), (-0.00000012), (0.00000100), (-0.5) AS t(v);
--: s: string
--> "-0.50000000"
--> "-1.2E-7"
--> "0.00000100"
--> "0E-8"

SELECT string(v) AS s FROM VALUES (X'6F616B'), (X''), (NULL) AS t(v);
--: s: string
--> ""
--> "oak"
--> NULL

SELECT 1Y, 2.5F, 1e10, 0.00000001, 'oak', X'0aff', true, NULL;
--= 1: tinyint = 1
--= 2.5: float = 2.5F
--= 1.0E10: double = 10000000000D
--= 1E-8: decimal(8,8) = 0.00000001
--= oak: string = "oak"
--= X'0AFF': binary = \x0aff
--= true: boolean = true
--= NULL: void = NULL

SET spark.sql.ansi.enabled = true;

SELECT string(v) AS s FROM VALUES (0.00000000), (-0.00000012) AS t(v);
--: s: string
--> "-0.00000012"
--> "0.00000000"

SELECT int(v) FROM written WHERE v = '+3.9';
--! CAST_INVALID_INPUT

SELECT tinyint(v) FROM written WHERE v = '300';
--! CAST_INVALID_INPUT

SELECT boolean(v) FROM written WHERE v = '42';
--! CAST_INVALID_INPUT

SELECT CAST(v AS DECIMAL(3,1)) FROM written WHERE v = '300';
--! NUMERIC_VALUE_OUT_OF_RANGE

SELECT CAST('7e60' AS DECIMAL(3,1));
--! NUMERIC_OUT_OF_SUPPORTED_RANGE
