SELECT c, encode('aé', c), decode(encode('aé', c), c), encode('', c)
FROM VALUES ('iso-8859-1'), ('UTF-8'), ('UTF-16'), ('UTF-16BE'), ('utf-16le'), ('UTF-32'), (NULL) AS t(c);
--: c: string | encode(aé, c): binary | decode(encode(aé, c), c): string | encode(, c): binary
--> "UTF-16" | \xfeff006100e9 | "aé" | \x
--> "UTF-16BE" | \x006100e9 | "aé" | \x
--> "UTF-32" | \x00000061000000e9 | "aé" | \x
--> "UTF-8" | \x61c3a9 | "aé" | \x
--> "iso-8859-1" | \x61e9 | "aé" | \x
--> "utf-16le" | \x6100e900 | "aé" | \x
--> NULL | NULL | NULL | NULL

SELECT decode(X'FFFE3DD800DE', 'UTF-16'), decode(X'FEFF0061', 'UTF-16BE'), decode(X'FFFE000061000000', 'UTF-32'), decode(X'EFBBBF61', 'UTF-8');
--= decode(X'FFFE3DD800DE', UTF-16): string = "😀"
--= decode(X'FEFF0061', UTF-16BE): string = "\ufeffa"
--= decode(X'FFFE000061000000', UTF-32): string = "a"
--= decode(X'EFBBBF61', UTF-8): string = "\ufeffa"

SELECT encode('é', 'US-ASCII');
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'D800', 'UTF-16');
--! MALFORMED_CHARACTER_CODING

SELECT encode('a', 'utf8');
--! INVALID_PARAMETER_VALUE

SELECT decode(1, 'UTF-8');
--! DATATYPE_MISMATCH

SELECT n, decode(n, 1, 'one', NULL, 'none', 'many'), decode(n, '2', 2.5) FROM VALUES (1), (2), (NULL) AS t(n);
--: n: int | decode(n, 1, one, NULL, none, many): string | decode(n, 2, 2.5): string
--> 1 | "one" | NULL
--> 2 | "many" | "2.5"
--> NULL | "none" | NULL

SELECT b, is_valid_utf8(b), is_valid_utf8(CAST(b AS STRING)) AS cast, make_valid_utf8(b), try_validate_utf8(b)
FROM VALUES (X''), (X'C3A9'), (X'61E28262'), (X'EDA080'), (X'C080'), (NULL) AS t(b);
--: b: binary | is_valid_utf8(b): boolean | cast: boolean | make_valid_utf8(b): string | try_validate_utf8(b): string
--> NULL | NULL | NULL | NULL | NULL
--> \x | true | true | "" | ""
--> \x61e28262 | false | false | "a�b" | NULL
--> \xc080 | false | false | "��" | NULL
--> \xc3a9 | true | true | "é" | "é"
--> \xeda080 | false | false | "���" | NULL

SELECT is_valid_utf8('é'), validate_utf8('é');
--= is_valid_utf8(é): boolean = true
--= validate_utf8(é): string = "é"

SELECT validate_utf8(X'FF');
--! INVALID_UTF8_STRING

SELECT base64(repeat('é', n)) AS a, to_base32(repeat('é', n)) AS b FROM VALUES (0), (1), (2), (29), (57), (NULL) AS t(n);
--: a: string | b: string
--> "" | ""
--> "w6k=" | "YOUQ===="
--> "w6nDqQ==" | "YOU4HKI="
--> "w6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nD\r\nqQ==" | "YOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2S==="
--> "w6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nD\r\nqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOpw6nDqcOp" | "YOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKODVHB2TQ5JYOU4HKI="
--> NULL | NULL

SELECT s, try_to_binary(s, 'base64') AS a, try_to_binary(s) AS b, try_to_binary(s, 'UTF-8') AS c
FROM VALUES (''), ('b3Jl'), (' b3 I= '), ('b3I'), ('bw=='), ('bw='), ('bw= ='), ('b'), ('b3-l'), ('bw==bw'), ('abc'), ('é'), (NULL) AS t(s);
--: s: string | a: binary | b: binary | c: binary
--> " b3 I= " | NULL | NULL | \x20623320493d20
--> "" | \x | \x | \x
--> "abc" | \x69b7 | \x0abc | \x616263
--> "b" | NULL | \x0b | \x62
--> "b3-l" | NULL | NULL | \x62332d6c
--> "b3I" | \x6f72 | NULL | \x623349
--> "b3Jl" | \x6f7265 | NULL | \x62334a6c
--> "bw= =" | NULL | NULL | \x62773d203d
--> "bw=" | NULL | NULL | \x62773d
--> "bw==" | \x6f | NULL | \x62773d3d
--> "bw==bw" | NULL | NULL | \x62773d3d6277
--> "é" | NULL | NULL | \xc3a9
--> NULL | NULL | NULL | NULL

SELECT unbase64('b3\r\nJ!l'), unbase64('bw==?'), from_base32('n5z-gk==='), from_base32('N'), from_base32('N5ZGKN5ZG'), to_binary('F0F'), to_binary('a', NULL);
--= unbase64(b3\u000d\u000aJ!l): binary = \x6f7265
--= unbase64(bw==?): binary = \x6f
--= from_base32(n5z-gk===): binary = \x6f7265
--= from_base32(N): binary = \x03
--= from_base32(N5ZGKN5ZG): binary = \x6f726537b9c9
--= to_binary(F0F): binary = \x0f0f
--= to_binary(a, NULL): binary = NULL

SELECT unbase64('b');
--! ERROR

SELECT to_binary('xy');
--! CONVERSION_INVALID_INPUT

SELECT to_binary('a', 'rot13');
--! DATATYPE_MISMATCH

SELECT s, url_encode(s), try_url_decode(s) FROM VALUES ('a b+c'), ('*~-_.!é'), ('%C3%a9%ff'), ('%2'), ('%zz'), (''), (NULL) AS t(s);
--: s: string | url_encode(s): string | try_url_decode(s): string
--> "" | "" | ""
--> "%2" | "%252" | NULL
--> "%C3%a9%ff" | "%25C3%25a9%25ff" | "é�"
--> "%zz" | "%25zz" | NULL
--> "*~-_.!é" | "*%7E-_.%21%C3%A9" | "*~-_.!é"
--> "a b+c" | "a+b%2Bc" | "a b c"
--> NULL | NULL | NULL

SELECT url_decode('50%');
--! CANNOT_DECODE_URL

SELECT u, transform(array('PROTOCOL', 'AUTHORITY', 'USERINFO', 'HOST', 'PATH', 'QUERY', 'FILE', 'REF', 'host'), p -> parse_url(u, p)) AS parts
FROM VALUES ('https://ann:pw@Example.org:8080/a%20b/é?x=1&y=#top'), ('http://under_score.org/'), ('http://[::1]:80'), ('http://1.2.3.400'), ('mailto:ann@example.org?x=1'),
  ('file:///tmp/a'), ('../a?b'), ('//host'), ('http://'), ('http://a/b c'), ('http://a/%zz'), ('http://a/#b#c'), (':a'), (''), (NULL) AS t(u);
--: u: string | parts: array<string>
--> "" | [NULL, NULL, NULL, NULL, "", NULL, "", NULL, NULL]
--> "../a?b" | [NULL, NULL, NULL, NULL, "../a", "b", "../a?b", NULL, NULL]
--> "//host" | [NULL, "host", NULL, "host", "", NULL, "", NULL, NULL]
--> ":a" | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> "file:///tmp/a" | ["file", NULL, NULL, NULL, "/tmp/a", NULL, "/tmp/a", NULL, NULL]
--> "http://" | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> "http://1.2.3.400" | ["http", "1.2.3.400", NULL, NULL, "", NULL, "", NULL, NULL]
--> "http://[::1]:80" | ["http", "[::1]:80", NULL, "[::1]", "", NULL, "", NULL, NULL]
--> "http://a/#b#c" | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> "http://a/%zz" | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> "http://a/b c" | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> "http://under_score.org/" | ["http", "under_score.org", NULL, NULL, "/", NULL, "/", NULL, NULL]
--> "https://ann:pw@Example.org:8080/a%20b/é?x=1&y=#top" | ["https", "ann:pw@Example.org:8080", "ann:pw", "Example.org", "/a%20b/é", "x=1&y=", "/a%20b/é?x=1&y=", "top", NULL]
--> "mailto:ann@example.org?x=1" | ["mailto", NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]
--> NULL | [NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL]

SELECT k, parse_url('http://a/?ax=1&x=2&y=&x=3', 'QUERY', k) AS r FROM VALUES ('x'), ('y'), ('z'), ('.x'), (NULL) AS t(k);
--: k: string | r: string
--> ".x" | "1"
--> "x" | "2"
--> "y" | ""
--> "z" | NULL
--> NULL | NULL

SELECT parse_url(1, 'HOST');
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;
SELECT try_parse_url('a b', 'HOST');
--= try_parse_url(a b, HOST): string = NULL

SELECT parse_url('a b', 'HOST');
--! INVALID_URL
