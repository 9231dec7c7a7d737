-- Integer arithmetic at the ends of each range.
CREATE TEMPORARY VIEW ints AS VALUES (7, -2), (-7, 2), (2147483647, 2), (-2147483648, -1), (5, 0), (NULL, 0) AS t(a, b);
CREATE TEMPORARY VIEW longs AS VALUES (7L, -2L), (9223372036854775807L, 3L), (-9223372036854775808L, -1L), (3037000500L, 3037000500L) AS t(a, b);

SELECT a + b, a - b, a * b, a / b, a div b, a % b, pmod(a, b), -a, abs(a) FROM ints;
--: (a + b): int | (a - b): int | (a * b): int | (a / b): double | (a div b): bigint | (a % b): int | pmod(a, b): int | (- a): int | abs(a): int
--> -2147483647 | 2147483645 | -2 | 1073741823.5D | 1073741823 | 1 | 1 | -2147483647 | 2147483647
--> -5 | -9 | -14 | -3.5D | -3 | -1 | 1 | 7 | 7
--> 2147483647 | -2147483647 | -2147483648 | 2147483648D | 2147483648 | 0 | 0 | -2147483648 | -2147483648
--> 5 | 5 | 0 | NULL | NULL | NULL | NULL | -5 | 5
--> 5 | 9 | -14 | -3.5D | -3 | 1 | 1 | -7 | 7
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT a + b, a - b, a * b, a div b, mod(a, b), pmod(a, b), -a, abs(a), (a + b) * (a + 1) FROM longs;
--: (a + b): bigint | (a - b): bigint | (a * b): bigint | (a div b): bigint | mod(a, b): bigint | pmod(a, b): bigint | (- a): bigint | abs(a): bigint | ((a + b) * (a + 1)): bigint
--> -9223372036854775806 | 9223372036854775804 | 9223372036854775805 | 3074457345618258602 | 1 | 1 | -9223372036854775807 | 9223372036854775807 | 0
--> 5 | 9 | -14 | -3 | 1 | 1 | -7 | 7 | 40
--> 6074001000 | 0 | -9223372036709301616 | 1 | 0 | 0 | -3037000500 | 3037000500 | 6364949384
--> 9223372036854775807 | -9223372036854775807 | -9223372036854775808 | -9223372036854775808 | 0 | 0 | -9223372036854775808 | -9223372036854775808 | -1

SELECT try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM ints;
--: try_add(a, b): int | try_subtract(a, b): int | try_multiply(a, b): int | try_divide(a, b): double | try_mod(a, b): int
--> -5 | -9 | -14 | -3.5D | -1
--> 5 | 5 | 0 | NULL | NULL
--> 5 | 9 | -14 | -3.5D | 1
--> NULL | -2147483647 | NULL | 2147483648D | 0
--> NULL | 2147483645 | NULL | 1073741823.5D | 1
--> NULL | NULL | NULL | NULL | NULL

SELECT try_add(a, b), try_multiply(a, b) FROM longs;
--: try_add(a, b): bigint | try_multiply(a, b): bigint
--> 5 | -14
--> 6074001000 | NULL
--> NULL | NULL
--> NULL | NULL

SELECT 127Y + 1Y, 200S * 200S, 1Y + 1L, '3' + 1, NULL + NULL, 1F + 1;
--= (127 + 1): tinyint = -128
--= (200 * 200): smallint = -25536
--= (1 + 1): bigint = 2
--= (3 + 1): double = 4D
--= (NULL + NULL): double = NULL
--= (1.0 + 1): float = 2F

SELECT true + 1;
--! DATATYPE_MISMATCH

SELECT 4D div 2;
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT '3' + 1, '3' + 1.0, 1F + 1, '9' div 2, try_add('x', 1);
--= (3 + 1): bigint = 4
--= (3 + 1.0): double = 4D
--= (1.0 + 1): double = 2D
--= (9 div 2): bigint = 4
--= try_add(x, 1): bigint = NULL

SELECT a + b FROM ints;
--! ARITHMETIC_OVERFLOW

SELECT a * b FROM longs;
--! ARITHMETIC_OVERFLOW

SELECT -a FROM ints;
--! ARITHMETIC_OVERFLOW

SELECT abs(a) FROM longs;
--! ARITHMETIC_OVERFLOW

SELECT a div b FROM longs;
--! ARITHMETIC_OVERFLOW

SELECT 127Y + 1Y;
--! BINARY_ARITHMETIC_OVERFLOW

SELECT a / b FROM ints;
--! DIVIDE_BY_ZERO

SELECT a % b FROM ints;
--! REMAINDER_BY_ZERO

SELECT a / b, a % b FROM ints WHERE a IS NULL;
--= (a / b): double = NULL
--= (a % b): int = NULL

SELECT a, b <> 0 AND a / b > 1 AS steep, b = 0 OR a % b = 0 AS even, if(b = 0, 0, a div b) AS whole FROM ints;
--: a: int | steep: boolean | even: boolean | whole: bigint
--> -2147483648 | true | true | 2147483648
--> -7 | false | false | -3
--> 2147483647 | true | false | 1073741823
--> 5 | false | true | 0
--> 7 | false | false | -3
--> NULL | false | true | 0

SELECT '3' + '1';
--! DATATYPE_MISMATCH
