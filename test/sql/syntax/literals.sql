-- Numbers take the smallest of int, bigint and decimal that holds them.
SELECT 2147483647, 2147483648, -2147483648, -2147483649, 9223372036854775808, 007, -0;
--= 2147483647: int = 2147483647
--= 2147483648: bigint = 2147483648
--= -2147483648: int = -2147483648
--= -2147483649: bigint = -2147483649
--= 9223372036854775808: decimal(19,0) = 9223372036854775808
--= 7: int = 7
--= 0: int = 0
SELECT 3.140, .25, 6., 0.001, -0.0, 12BD, 2.5e3BD, 4e-3BD, 0BD;
--= 3.140: decimal(4,3) = 3.140
--= 0.25: decimal(2,2) = 0.25
--= 6: decimal(1,0) = 6
--= 0.001: decimal(3,3) = 0.001
--= 0.0: decimal(1,1) = 0.0
--= 12: decimal(2,0) = 12
--= 2500: decimal(4,0) = 2500
--= 0.004: decimal(3,3) = 0.004
--= 0: decimal(1,0) = 0
SELECT 127Y, -128y, 32767S, 5L, 2.5F, 2.5D, 1e3, 7.E-1, 3d;
--= 127: tinyint = 127
--= -128: tinyint = -128
--= 32767: smallint = 32767
--= 5: bigint = 5
--= 2.5: float = 2.5F
--= 2.5: double = 2.5D
--= 1000.0: double = 1000D
--= 0.7: double = 0.7D
--= 3.0: double = 3D
SELECT - 4, -(4), - - 4, +4, 5 -3, 5 - -3;
--= -4: int = -4
--= (- 4): int = -4
--= (- -4): int = 4
--= (+ 4): int = 4
--= (5 - 3): int = 2
--= (5 - -3): int = 8
SELECT 200Y;
--! INVALID_NUMERIC_LITERAL_RANGE
SELECT -32769S;
--! INVALID_NUMERIC_LITERAL_RANGE
SELECT 4e38F;
--! INVALID_NUMERIC_LITERAL_RANGE
SELECT 2e308;
--! INVALID_NUMERIC_LITERAL_RANGE
SELECT 100000000000000000000000000000000000000;
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT 1e999999999BD;
--! ERROR

-- Strings.
SELECT 'it''s' AS a, 'it\'s' AS b, "say ""hi""" AS c, 'one' ' and ' "two" AS d, 'a""b' AS e;
--= a: string = "it's"
--= b: string = "it's"
--= c: string = "say \"hi\""
--= d: string = "one and two"
--= e: string = "a\"\"b"
SELECT '\t\n\\' AS a, '\101\u00e9\U0001F332' AS b, '\%\_\q' AS c, '\800' AS d, hex('\0\Z\b') AS e;
--= a: string = "\t\n\\"
--= b: string = "Aé🌲"
--= c: string = "\\%\\_q"
--= d: string = "800"
--= e: string = "001A08"
SELECT r'C:\new\table' AS a, R"\d+" AS b, 'a;b' AS c, '-- no' AS d, '/* no */' AS e;
--= a: string = "C:\\new\\table"
--= b: string = "\\d+"
--= c: string = "a;b"
--= d: string = "-- no"
--= e: string = "/* no */"
SELECT X'CAFE', x'f', X'';
--= X'CAFE': binary = \xcafe
--= X'0F': binary = \x0f
--= X'': binary = \x
SELECT X'0g';
--! INVALID_TYPED_LITERAL
SELECT colour 'red';
--! UNSUPPORTED_TYPED_LITERAL

-- Dates, times and intervals.
SELECT DATE '2031-05-06', TIMESTAMP '2031-05-06 07:08:09', TIMESTAMP_NTZ '2031-05-06 07:08';
--= DATE '2031-05-06': date = 2031-05-06
--= TIMESTAMP '2031-05-06 07:08:09': timestamp = 2031-05-06 07:08:09
--= TIMESTAMP_NTZ '2031-05-06 07:08:00': timestamp_ntz = 2031-05-06 07:08:00
SELECT CAST(INTERVAL 2 DAYS -'3' HOUR AS STRING) AS a, CAST(INTERVAL -'4-5' YEAR TO MONTH AS STRING) AS b, CAST(INTERVAL '6 minutes' AS STRING) AS c;
--= a: string = "INTERVAL '1 21' DAY TO HOUR"
--= b: string = "INTERVAL '-4-5' YEAR TO MONTH"
--= c: string = "INTERVAL '06' MINUTE"
SELECT INTERVAL 1 DAY '2:03' HOUR TO MINUTE;
--! ERROR
SELECT interval - 1 AS shorter FROM VALUES (10) AS t(interval);
--= shorter: int = 9

-- Comments nest, and hints change nothing.
SELECT /* outer /* inner */ still outer */ 1 AS a, /**/ 2 AS b;
--= a: int = 1
--= b: int = 2
SELECT /*+ REPARTITION(3) */ id FROM range(1);
--= id: bigint = 0

-- Types.
SELECT typeof(CAST(NULL AS dec)) AS a, typeof(NULL::numeric(7)) AS b, typeof(NULL::array<map<string,array<long>>>) AS c, typeof(NULL::struct<x:byte, `y z` short>) AS d;
--= a: string = "decimal(10,0)"
--= b: string = "decimal(7,0)"
--= c: string = "array<map<string,array<bigint>>>"
--= d: string = "struct<x:tinyint,y z:smallint>"
SELECT typeof(NULL::timestamp without time zone) AS a, typeof(NULL::interval hour to second) AS b, typeof(NULL::real) AS c;
--= a: string = "timestamp_ntz"
--= b: string = "interval hour to second"
--= c: string = "float"
SELECT CAST(1 AS varchar);
--! DATATYPE_MISSING_SIZE
SELECT CAST(1 AS map);
--! INCOMPLETE_TYPE_DEFINITION
SELECT CAST(1 AS decimal(4,5));
--! DECIMAL_SCALE_EXCEEDS_PRECISION
SELECT CAST(1 AS decimal(40));
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT CAST(1 AS text);
--! UNSUPPORTED_DATATYPE

-- @reasoned below
-- What PostgreSQL's drivers paste in.
SELECT E'a\\b''c\'${x}' AS a, e'\303\251\x41\f\%\u00e9' AS b, '${x}' AS c;
--= a: string = "a\\b'c'${x}"
--= b: string = "éA\f%é"
--= c: string = ""

SELECT hex('\x00ff'::bytea) AS a, hex(E'\\x00ff'::bytea) AS b, hex('x0'::bytea) AS c, typeof('2031-05-06T07:08:09+02:00'::timestamptz) AS d;
--= a: string = "00FF"
--= b: string = "00FF"
--= c: string = "7830"
--= d: string = "timestamp"
