-- Looking into JSON text, on rows that the engine answers and rows that our own code does.
CREATE TEMPORARY VIEW notes AS VALUES
  (1, '{"a":"oak"}'), (2, '{"a":12}'), (3, '{"a":-12}'), (4, '{"a":1.50}'), (5, '{"a":1e3}'), (6, '{"a":-0}'), (7, '{"a":-0.0}'),
  (8, '{"a":0.00001}'), (9, '{"a":12345678.5}'), (10, '{"a":123456789012345678901234567890}'), (11, '{"a":18446744073709551615}'),
  (12, '{"a":true}'), (13, '{"a":null}'), (14, '{"b":1}'), (15, '{"a": {"b" : [1, "x"]}}'), (16, '{"a":[1.0, 2e0, null]}'),
  (17, '{"a":null,"a":2}'), (18, '{"a":{"c":1},"a":{"b":2}}'), (19, '{"a":1,}'), (20, '{"a":NaN}'), (21, '{"a":1,"b":-inf}'),
  (22, "{'a':'ash'}"), (23, '{"a":1} and more'), (24, '{"a":1, oops'), (25, '{"a":"tab\there"}'), (26, '{"\\u0061":"é\\n\\u00e9"}'),
  (27, '{"a":["🌲\\u001f\\/"]}'), (28, '[null, {"a":1}]'), (29, '[]'), (30, 'null'), (31, '"elm"'), (32, '7up'), (33, ''), (34, NULL),
  (35, '{"a":01}'), (36, '{"a":1e999}'), (37, '{"a":"x, ]"}'), (38, '{"a":1 /* note */}'), (39, '{"a":0.1234567890123456789}')
  AS t(id, j);

SELECT id, get_json_object(j, '$.a') AS a, get_json_object(j, '$.a.b') AS b, get_json_object(j, '$[0]') AS first,
  get_json_object(j, '$.a[2]') AS third, get_json_object(j, '$') AS whole, json_array_length(j) AS n, json_object_keys(j) AS keys
FROM notes ORDER BY id;
--: id: int | a: string | b: string | first: string | third: string | whole: string | n: int | keys: array<string>
--> 1 | "oak" | NULL | NULL | NULL | "{\"a\":\"oak\"}" | NULL | ["a"]
--> 2 | "12" | NULL | NULL | NULL | "{\"a\":12}" | NULL | ["a"]
--> 3 | "-12" | NULL | NULL | NULL | "{\"a\":-12}" | NULL | ["a"]
--> 4 | "1.5" | NULL | NULL | NULL | "{\"a\":1.5}" | NULL | ["a"]
--> 5 | "1000.0" | NULL | NULL | NULL | "{\"a\":1000.0}" | NULL | ["a"]
--> 6 | "0" | NULL | NULL | NULL | "{\"a\":0}" | NULL | ["a"]
--> 7 | "-0.0" | NULL | NULL | NULL | "{\"a\":-0.0}" | NULL | ["a"]
--> 8 | "1.0E-5" | NULL | NULL | NULL | "{\"a\":1.0E-5}" | NULL | ["a"]
--> 9 | "1.23456785E7" | NULL | NULL | NULL | "{\"a\":1.23456785E7}" | NULL | ["a"]
--> 10 | "123456789012345678901234567890" | NULL | NULL | NULL | "{\"a\":123456789012345678901234567890}" | NULL | ["a"]
--> 11 | "18446744073709551615" | NULL | NULL | NULL | "{\"a\":18446744073709551615}" | NULL | ["a"]
--> 12 | "true" | NULL | NULL | NULL | "{\"a\":true}" | NULL | ["a"]
--> 13 | NULL | NULL | NULL | NULL | "{\"a\":null}" | NULL | ["a"]
--> 14 | NULL | NULL | NULL | NULL | "{\"b\":1}" | NULL | ["b"]
--> 15 | "{\"b\":[1,\"x\"]}" | "[1,\"x\"]" | NULL | NULL | "{\"a\":{\"b\":[1,\"x\"]}}" | NULL | ["a"]
--> 16 | "[1.0,2.0,null]" | NULL | NULL | "null" | "{\"a\":[1.0,2.0,null]}" | NULL | ["a"]
--> 17 | "2" | NULL | NULL | NULL | "{\"a\":null,\"a\":2}" | NULL | ["a", "a"]
--> 18 | "{\"c\":1}" | "2" | NULL | NULL | "{\"a\":{\"c\":1},\"a\":{\"b\":2}}" | NULL | ["a", "a"]
--> 19 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 20 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 21 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 22 | "ash" | NULL | NULL | NULL | "{\"a\":\"ash\"}" | NULL | ["a"]
--> 23 | "1" | NULL | NULL | NULL | "{\"a\":1}" | NULL | ["a"]
--> 24 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 25 | "tab\there" | NULL | NULL | NULL | "{\"a\":\"tab\\there\"}" | NULL | ["a"]
--> 26 | "é\né" | NULL | NULL | NULL | "{\"a\":\"é\\né\"}" | NULL | ["a"]
--> 27 | "[\"\\uD83C\\uDF32\\u001F/\"]" | NULL | NULL | NULL | "{\"a\":[\"\\uD83C\\uDF32\\u001F/\"]}" | NULL | ["a"]
--> 28 | NULL | NULL | "null" | NULL | "[null,{\"a\":1}]" | 2 | NULL
--> 29 | NULL | NULL | NULL | NULL | "[]" | 0 | NULL
--> 30 | NULL | NULL | NULL | NULL | "null" | NULL | NULL
--> 31 | NULL | NULL | NULL | NULL | "elm" | NULL | NULL
--> 32 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 33 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 34 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 35 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 36 | "\"Infinity\"" | NULL | NULL | NULL | "{\"a\":\"Infinity\"}" | NULL | ["a"]
--> 37 | "x, ]" | NULL | NULL | NULL | "{\"a\":\"x, ]\"}" | NULL | ["a"]
--> 38 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 39 | "0.12345678901234568" | NULL | NULL | NULL | "{\"a\":0.12345678901234568}" | NULL | ["a"]

SELECT id, a, b FROM notes LATERAL VIEW json_tuple(j, 'a', 'b') AS a, b WHERE id IN (1, 4, 13, 15, 17, 18, 22, 24, 28, 34) ORDER BY id;
--: id: int | a: string | b: string
--> 1 | "oak" | NULL
--> 4 | "1.5" | NULL
--> 13 | NULL | NULL
--> 15 | "{\"b\":[1,\"x\"]}" | NULL
--> 17 | "2" | NULL
--> 18 | "{\"b\":2}" | NULL
--> 22 | "ash" | NULL
--> 24 | NULL | NULL
--> 28 | NULL | NULL
--> 34 | NULL | NULL

SELECT p, get_json_object('{"r":[{"n":"a","v":[1,[2]]},{"v":[3]},{"v":[]}],"one":["x"],"m":[[1,2],[3,[4]]],"b c":5}', p) AS found
FROM VALUES ('$.r[*].n'), ('$.r[*].v'), ('$.r[*].v[*]'), ('$.r[*].v[0]'), ('$.r[0].v[*]'), ('$.one[*]'), ('$.m[*][*]'), ('$.m[1][*]'),
  ('$.b c'), ("$['b c']"), ('$["one"]'), ('$.*'), ('$..n'), ('one'), ('$.one[ 0]'), ('$.one[-1]'), ('$.r.n'), (''), (NULL) AS t(p)
ORDER BY p;
--: p: string | found: string
--> NULL | NULL
--> "" | NULL
--> "$.*" | NULL
--> "$..n" | NULL
--> "$.b c" | "5"
--> "$.m[*][*]" | "[1,2,3,4]"
--> "$.m[1][*]" | "[3,[4]]"
--> "$.one[ 0]" | "x"
--> "$.one[*]" | "\"x\""
--> "$.one[-1]" | NULL
--> "$.r.n" | NULL
--> "$.r[*].n" | "\"a\""
--> "$.r[*].v" | "[[1,[2]],[3],[]]"
--> "$.r[*].v[*]" | "[[1,[2]],[3],[]]"
--> "$.r[*].v[0]" | "[1,3]"
--> "$.r[0].v[*]" | "[1,[2]]"
--> "$[\"one\"]" | NULL
--> "$['b c']" | "5"
--> "one" | NULL

SELECT get_json_object(12, '$');
--! DATATYPE_MISMATCH

SELECT json_tuple('{}', 1);
--! DATATYPE_MISMATCH
