SELECT concat(), concat(NULL), concat('a', 1, DATE '2024-02-29'), concat(X'61', X'00'), concat(X'61', 'b'), 'a' || 2 || NULL;
--= concat(): string = ""
--= concat(NULL): string = NULL
--= concat(a, 1, DATE '2024-02-29'): string = "a12024-02-29"
--= concat(X'61', X'00'): binary = \x6100
--= concat(X'61', b): string = "ab"
--= concat(concat(a, 2), NULL): string = NULL

SELECT concat(a, b) FROM VALUES (array(1), array(2.5, NULL)), (array(), array()), (NULL, array(1.0)) AS t(a, b);
--: concat(a, b): array<decimal(11,1)>
--> NULL
--> [1.0, 2.5, NULL]
--> []

SELECT concat(array(1), array('x')), concat(array(array(1)), array(array(2L)));
--= concat(array(1), array(x)): array<string> = ["1", "x"]
--= concat(array(array(1)), array(array(2))): array<array<bigint>> = [[1],[2]]

SELECT concat(array(1), 'x');
--! DATATYPE_MISMATCH

SELECT concat(array(1), NULL);
--! DATATYPE_MISMATCH

SELECT concat(map(1, 2));
--! DATATYPE_MISMATCH

SELECT concat_ws(sep, s, list, 7) AS r
FROM VALUES ('-', 'a', array('b', NULL, '')), ('éé', NULL, array(NULL)), ('', '', array()), (NULL, 'a', array('b')), (',', 'a', NULL) AS t(sep, s, list);
--: r: string
--> "7"
--> "7"
--> "a,7"
--> "a-b--7"
--> NULL

SELECT concat_ws('-'), concat_ws('-', NULL), concat_ws('-', array(1, 2), X'61');
--= concat_ws(-): string = ""
--= concat_ws(-, NULL): string = ""
--= concat_ws(-, array(1, 2), X'61'): string = "1-2-a"

SELECT n, elt(n, 'a', 2, NULL), elt(n, X'01', X'02') FROM VALUES (-1), (0), (1), (2), (3), (4), (NULL) AS t(n);
--: n: int | elt(n, a, 2, NULL): string | elt(n, X'01', X'02'): binary
--> -1 | NULL | NULL
--> 0 | NULL | NULL
--> 1 | "a" | \x01
--> 2 | "2" | \x02
--> 3 | NULL | NULL
--> 4 | NULL | NULL
--> NULL | NULL | NULL

SELECT n, repeat('é-', n), space(n) FROM VALUES (-1), (0), (2), (NULL) AS t(n);
--: n: int | repeat(é-, n): string | space(n): string
--> -1 | "" | ""
--> 0 | "" | ""
--> 2 | "é-é-" | "  "
--> NULL | NULL | NULL

SELECT reverse(s) FROM VALUES (''), ('ab\r\n'), ('e\u0301a😀'), (NULL) AS t(s);
--: reverse(s): string
--> ""
--> "\n\rba"
--> "😀a\u0301e"
--> NULL

SELECT reverse(X'0102'), reverse(120), reverse(array(1, NULL)), reverse(CAST(NULL AS ARRAY<INT>));
--= reverse(X'0102'): binary = \x0201
--= reverse(120): string = "021"
--= reverse(array(1, NULL)): array<int> = [NULL, 1]
--= reverse(NULL): array<int> = NULL

-- @reasoned
SELECT octet_length(repeat(repeat('a', 16384), 16384)) AS n;
--= n: int = 268435456

-- @reasoned
SELECT repeat('a', 268435457);
--! LIMIT_EXCEEDED

-- @reasoned
SELECT replace(repeat('a', 20000), 'a', repeat('b', 20000));
--! LIMIT_EXCEEDED

SET spark.sql.function.concatBinaryAsString = true;
SET spark.sql.function.eltOutputAsString = true;
SELECT concat(X'61', X'62'), elt(1, X'61');
--= concat(X'61', X'62'): string = "ab"
--= elt(1, X'61'): string = "a"

SET spark.sql.ansi.enabled = true;
SELECT elt(n, 'a') FROM VALUES (1), (NULL) AS t(n);
--: elt(n, a): string
--> "a"
--> NULL

SELECT elt(n, 'a') FROM VALUES (2) AS t(n);
--! INVALID_ARRAY_INDEX
