CREATE TEMPORARY VIEW pairs AS VALUES ('😀banana', 'an'), ('aaa', 'aa'), ('abc', ''), ('', ''), ('', 'a'), ('a%', '%'), (NULL, 'a'), ('a', NULL) AS t(s, p);

SELECT s, p, instr(s, p), locate(p, s), position(p IN s), contains(s, p), startswith(s, p), endswith(s, p), replace(s, p), replace(s, p, p || p) FROM pairs;
--: s: string | p: string | instr(s, p): int | locate(p, s, 1): int | locate(p, s, 1): int | contains(s, p): boolean | startswith(s, p): boolean | endswith(s, p): boolean | replace(s, p, ): string | replace(s, p, concat(p, p)): string
--> "" | "" | 1 | 1 | 1 | true | true | true | "" | ""
--> "" | "a" | 0 | 0 | 0 | false | false | false | "" | ""
--> "a" | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> "a%" | "%" | 2 | 2 | 2 | true | false | true | "a" | "a%%"
--> "aaa" | "aa" | 1 | 1 | 1 | true | true | true | "a" | "aaaaa"
--> "abc" | "" | 1 | 1 | 1 | true | true | true | "abc" | "abc"
--> "😀banana" | "an" | 3 | 3 | 3 | true | false | false | "😀ba" | "😀banananana"
--> NULL | "a" | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT n, locate('an', '😀banana', n) AS a, position('', 'ab', n) AS b, instr('😀banana', 'an', n) AS c, instr('aaaa', 'aa', n, 2) AS d
FROM VALUES (-9), (-7), (-4), (-3), (-1), (0), (1), (3), (4), (9), (NULL) AS t(n);
--: n: int | a: int | b: int | c: int | d: int
--> -1 | 0 | 0 | 5 | 2
--> -3 | 0 | 0 | 5 | 1
--> -4 | 0 | 0 | 3 | 0
--> -7 | 0 | 0 | 0 | 0
--> -9 | 0 | 0 | 0 | 0
--> 0 | 0 | 0 | 0 | 0
--> 1 | 3 | 1 | 3 | 2
--> 3 | 3 | 1 | 3 | 0
--> 4 | 5 | 1 | 5 | 0
--> 9 | 0 | 1 | 0 | 0
--> NULL | 0 | 0 | NULL | NULL

SELECT instr('a', 'a', 1, 0);
--! INVALID_PARAMETER_VALUE

SELECT contains(a, b), startswith(a, b), endswith(a, b) FROM VALUES (X'00ff01', X'ff'), (X'ff', X''), (X'ff', X'ff00'), (X'01ff', X'ff') AS t(a, b);
--: contains(a, b): boolean | startswith(a, b): boolean | endswith(a, b): boolean
--> false | false | false
--> true | false | false
--> true | false | true
--> true | true | true

SELECT s, find_in_set(s, 'a,,é') FROM VALUES ('a'), (''), ('é'), ('a,'), ('z'), (NULL) AS t(s);
--: s: string | find_in_set(s, a,,é): int
--> "" | 2
--> "a" | 1
--> "a," | 0
--> "z" | 0
--> "é" | 3
--> NULL | NULL

SELECT translate('abcabé😀', 'aab😀', 'xyé'), translate('abc', '', 'x'), translate('abc', 'b', ''), translate('a', 'a', NULL);
--= translate(abcabé😀, aab😀, xyé): string = "xécxéé"
--= translate(abc, , x): string = "abc"
--= translate(abc, b, ): string = "ac"
--= translate(a, a, NULL): string = NULL

SELECT s, length(s), octet_length(s), bit_length(s), ascii(s) FROM VALUES (''), ('a '), ('é'), ('e\u0301'), ('😀'), (NULL) AS t(s);
--: s: string | length(s): int | octet_length(s): int | bit_length(s): int | ascii(s): int
--> "" | 0 | 0 | 0 | 0
--> "a " | 2 | 2 | 16 | 97
--> "e\u0301" | 2 | 3 | 24 | 101
--> "é" | 1 | 2 | 16 | 233
--> "😀" | 1 | 4 | 32 | 128512
--> NULL | NULL | NULL | NULL | NULL

SELECT len(X'00ff'), char_length(1.50), octet_length(X'00ff');
--= len(X'00FF'): int = 2
--= char_length(1.50): int = 4
--= octet_length(X'00FF'): int = 2

SELECT n, chr(n) FROM VALUES (-1), (0), (65), (233), (256), (321), (9223372036854775807), (NULL) AS t(n);
--: n: bigint | chr(n): string
--> -1 | ""
--> 0 | "\u0000"
--> 233 | "é"
--> 256 | "\u0000"
--> 321 | "A"
--> 65 | "A"
--> 9223372036854775807 | "ÿ"
--> NULL | NULL

SELECT a, b, levenshtein(a, b), levenshtein(a, b, 1), jaro_winkler_similarity(a, b)
FROM VALUES ('', ''), ('', 'éb'), ('éb', ''), ('quarry', 'qaurries'), ('é😀a', 'é😁'), ('abcvwxyz', 'bcavwxyz'), ('abcdefgh', 'abzzzzzz'), (NULL, 'a') AS t(a, b);
--: a: string | b: string | levenshtein(a, b): int | levenshtein(a, b, 1): int | jaro_winkler_similarity(a, b): double
--> "" | "" | 0 | 0 | 1D
--> "" | "éb" | 2 | -1 | 0D
--> "abcdefgh" | "abzzzzzz" | 6 | -1 | 0.6D
--> "abcvwxyz" | "bcavwxyz" | 2 | -1 | 0.9375D
--> "quarry" | "qaurries" | 5 | -1 | 0.7775000000000001D
--> "éb" | "" | 2 | -1 | 0D
--> "é😀a" | "é😁" | 2 | -1 | 0.7777777777777778D
--> NULL | "a" | NULL | NULL | NULL

-- @reasoned
SELECT levenshtein(repeat('a', 20000), repeat('b', 20000));
--! LIMIT_EXCEEDED

SELECT s, soundex(s) FROM VALUES (''), ('Pfister'), ('ashcraft'), ('Hhwl'), ('tz1z'), ('émile'), ('B'), (NULL) AS t(s);
--: s: string | soundex(s): string
--> "" | ""
--> "B" | "B000"
--> "Hhwl" | "H400"
--> "Pfister" | "P236"
--> "ashcraft" | "A261"
--> "tz1z" | "T220"
--> "émile" | "émile"
--> NULL | NULL

SELECT soundex(1);
--! DATATYPE_MISMATCH
