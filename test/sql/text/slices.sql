CREATE TEMPORARY VIEW places AS VALUES (-2147483648), (-7), (-2), (0), (1), (3), (9), (2147483647), (NULL) AS t(n);

SELECT n, substring('héllo', n) AS a, substring('hello', n, 3) AS b, substring('héllo', 2, n) AS c,
  substring(X'0102030405', n, 3) AS d, substring('héllo', n, n) AS e, substring('hello', n) AS f
FROM places;
--: n: int | a: string | b: string | c: string | d: binary | e: string | f: string
--> -2 | "lo" | "lo" | "" | \x0405 | "" | "lo"
--> -2147483648 | "héll" | "" | "" | \x | "" | "hell"
--> -7 | "héllo" | "h" | "" | \x01 | "" | "hello"
--> 0 | "héllo" | "hel" | "" | \x010203 | "" | "hello"
--> 1 | "héllo" | "hel" | "é" | \x010203 | "h" | "hello"
--> 2147483647 | "" | "" | "éllo" | \x | "" | ""
--> 3 | "llo" | "llo" | "éll" | \x030405 | "llo" | "llo"
--> 9 | "" | "" | "éllo" | \x | "" | ""
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT substring('hello', 0, 2), substr('hello', -7, 3), substring('hello' FROM 2 FOR -1), substring(12345, 2, 2);
--= substring(hello, 0, 2): string = "he"
--= substr(hello, -7, 3): string = "h"
--= substring(hello, 2, -1): string = ""
--= substring(12345, 2, 2): string = "23"

SELECT n, left('héllo', n), right('héllo', n), left(X'010203', n) FROM places;
--: n: int | left(héllo, n): string | right(héllo, n): string | left(X'010203', n): binary
--> -2 | "" | "" | \x
--> -2147483648 | "" | "" | \x
--> -7 | "" | "" | \x
--> 0 | "" | "" | \x
--> 1 | "h" | "o" | \x01
--> 2147483647 | "héllo" | "héllo" | \x010203
--> 3 | "hél" | "llo" | \x010203
--> 9 | "héllo" | "héllo" | \x010203
--> NULL | NULL | NULL | NULL

SELECT n, overlay('héllo', '**', n) AS a, overlay('héllo', '**', 2, n) AS b, overlay(X'010203' PLACING X'ff' FROM n FOR 1) AS c FROM places;
--: n: int | a: string | b: string | c: binary
--> -2 | "**héllo" | "h**lo" | \xff03
--> -2147483648 | "**héllo" | "h**lo" | \xff010203
--> -7 | "**héllo" | "h**lo" | \xff010203
--> 0 | "**éllo" | "h**éllo" | \xff010203
--> 1 | "**llo" | "h**llo" | \xff0203
--> 2147483647 | "héllo**" | "h**" | \x010203ff
--> 3 | "hé**o" | "h**o" | \x0102ff
--> 9 | "héllo**" | "h**" | \x010203ff
--> NULL | NULL | NULL | NULL

SELECT overlay('a', X'61', 1);
--! DATATYPE_MISMATCH

SELECT n, substring_index('a.b..c', '.', n) AS a, substring_index('aaaaa', 'aa', n) AS b, substring_index('a', '', n) AS c FROM places;
--: n: int | a: string | b: string | c: string
--> -2 | ".c" | "a" | ""
--> -2147483648 | "a.b..c" | "aaaaa" | ""
--> -7 | "a.b..c" | "aaaaa" | ""
--> 0 | "" | "" | ""
--> 1 | "a" | "" | ""
--> 2147483647 | "a.b..c" | "aaaaa" | ""
--> 3 | "a.b." | "aa" | ""
--> 9 | "a.b..c" | "aaaaa" | ""
--> NULL | NULL | NULL | NULL

SELECT substring_index(s, '.', 1), substring_index(s, '.', -1) FROM VALUES ('a.b.c'), ('.'), (''), ('é'), (NULL) AS t(s);
--: substring_index(s, ., 1): string | substring_index(s, ., -1): string
--> "" | ""
--> "" | ""
--> "a" | "c"
--> "é" | "é"
--> NULL | NULL

SELECT n, split_part('a::é::c', '::', n) AS a, split_part('a.b', '', n) AS b FROM places WHERE n IS DISTINCT FROM 0;
--: n: int | a: string | b: string
--> -2 | "é" | ""
--> -2147483648 | "" | ""
--> -7 | "" | ""
--> 1 | "a" | "a.b"
--> 2147483647 | "" | ""
--> 3 | "c" | ""
--> 9 | "" | ""
--> NULL | NULL | NULL

SELECT split_part('a', ',', n) FROM places;
--! INVALID_INDEX_OF_ZERO
