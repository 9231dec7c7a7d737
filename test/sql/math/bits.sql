-- Bits and bases.
SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, bit_count(a), bit_get(a, 31) FROM VALUES (-9, 1), (5, 31), (5, 33), (-1, -1), (NULL, 1) AS t(a, b);
--: (a & b): int | (a | b): int | (a ^ b): int | ~a: int | (a << b): int | (a >> b): int | (a >>> b): int | bit_count(a): int | bit_get(a, 31): tinyint
--> -1 | -1 | 0 | 0 | -2147483648 | -1 | 1 | 64 | 1
--> 1 | -9 | -10 | 8 | -18 | -5 | 2147483643 | 63 | 1
--> 1 | 37 | 36 | -6 | 10 | 2 | 2 | 2 | 0
--> 5 | 31 | 26 | -6 | -2147483648 | 0 | 0 | 2 | 0
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT shiftleft(a, 62), shiftright(a, 64), shiftrightunsigned(a, 1), bin(a), hex(a), bitmap_bucket_number(a), bitmap_bit_position(a) FROM VALUES (-9L), (0L), (32769L) AS t(a);
--: shiftleft(a, 62): bigint | shiftright(a, 64): bigint | shiftrightunsigned(a, 1): bigint | bin(a): string | hex(a): string | bitmap_bucket_number(a): bigint | bitmap_bit_position(a): bigint
--> -4611686018427387904 | -9 | 9223372036854775803 | "1111111111111111111111111111111111111111111111111111111111110111" | "FFFFFFFFFFFFFFF7" | 0 | 9
--> 0 | 0 | 0 | "0" | "0" | 0 | 0
--> 4611686018427387904 | 32769 | 16384 | "1000000000000001" | "8001" | 2 | 0

SELECT v, conv(v, 16, 10), conv(v, 16, -10), conv(v, 10, 37), unhex(v), hex(v) FROM VALUES ('1f'), ('-1f'), ('abc'), ('7z1'), ('fffffffffffffffff'), (''), (NULL) AS t(v);
--: v: string | conv(v, 16, 10): string | conv(v, 16, -10): string | conv(v, 10, 37): string | unhex(v): binary | hex(v): string
--> "" | NULL | NULL | NULL | \x | ""
--> "-1f" | "18446744073709551585" | "-31" | NULL | NULL | "2D3166"
--> "1f" | "31" | "31" | NULL | \x1f | "3166"
--> "7z1" | "7" | "7" | NULL | NULL | "377A31"
--> "abc" | "2748" | "2748" | NULL | \x0abc | "616263"
--> "fffffffffffffffff" | "18446744073709551615" | "-1" | NULL | \x0fffffffffffffffff | "6666666666666666666666666666666666"
--> NULL | NULL | NULL | NULL | NULL | NULL

SELECT bitmap_count(X''), bitmap_count(X'F00F01'), bit_count(true);
--= bitmap_count(X''): bigint = 0
--= bitmap_count(X'F00F01'): bigint = 9
--= bit_count(true): int = 1

SELECT bit_get(1Y, 8);
--! INVALID_PARAMETER_VALUE

SELECT 1.5 & 1;
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT conv('fffffffffffffffff', 16, 10);
--! ARITHMETIC_OVERFLOW
