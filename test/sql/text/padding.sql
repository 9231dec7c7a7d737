SELECT s, trim(s), ltrim(s), rtrim(s), btrim(s, 'é '), trim(LEADING ' é' FROM s), rtrim('', s)
FROM VALUES ('  a b  '), ('\u00a0a\t'), ('é é'), (''), (NULL) AS t(s);
--: s: string | trim(s): string | ltrim(s): string | rtrim(s): string | btrim(s, é ): string | TRIM(LEADING  é FROM s): string | TRIM(TRAILING  FROM s): string
--> "  a b  " | "a b" | "a b  " | "  a b" | "a b" | "a b  " | "  a b  "
--> "" | "" | "" | "" | "" | "" | ""
--> "\u00a0a\t" | "\u00a0a\t" | "\u00a0a\t" | "\u00a0a\t" | "\u00a0a\t" | "\u00a0a\t" | "\u00a0a\t"
--> "é é" | "é é" | "é é" | "é é" | "" | "" | "é é"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT n, p, lpad('é😀c', n, p), rpad('é😀c', n, p)
FROM VALUES (6, 'xü'), (2, 'x'), (0, 'x'), (-1, ''), (5, ''), (2, ''), (NULL, 'x'), (2, NULL) AS t(n, p);
--: n: int | p: string | lpad(é😀c, n, p): string | rpad(é😀c, n, p): string
--> -1 | "" | "" | ""
--> 0 | "x" | "" | ""
--> 2 | "" | "é😀" | "é😀"
--> 2 | "x" | "é😀" | "é😀"
--> 2 | NULL | NULL | NULL
--> 5 | "" | "é😀c" | "é😀c"
--> 6 | "xü" | "xüxé😀c" | "é😀cxüx"
--> NULL | "x" | NULL | NULL

SELECT lpad('a', 3), rpad(7, 3), lpad(X'01', 3), rpad(X'01', 4, X'0203'), lpad(X'0102', 1), lpad(X'01', 3, X''), lpad(X'61', 2, 'b');
--= lpad(a, 3,  ): string = "  a"
--= rpad(7, 3,  ): string = "7  "
--= lpad(X'01', 3, X'00'): binary = \x000001
--= rpad(X'01', 4, X'0203'): binary = \x01020302
--= lpad(X'0102', 1, X'00'): binary = \x01
--= lpad(X'01', 3, X''): binary = \x01
--= lpad(X'61', 2, b): string = "ba"

-- @reasoned
SELECT lpad('a', 268435457, 'b');
--! LIMIT_EXCEEDED
