-- Making, reading, casting and changing VARIANT values.
CREATE TEMPORARY VIEW things AS SELECT id, try_parse_json(j) AS v FROM VALUES
  (1, '7'), (2, '1.50'), (3, '1e3'), (4, '"12"'), (5, '"oak"'), (6, 'true'), (7, 'null'), (8, '[1, "x", null]'), (9, '{"b": [2.5], "a": 1}'),
  (10, '300'), (11, '12345678901234567890123'), (12, '"2021-12-31"'), (13, '{"a":1,"a":2}'), (14, "{'a':1}"), (15, NULL) AS t(id, j);

SELECT id, v, schema_of_variant(v) AS type, is_variant_null(v) AS n, CAST(v AS STRING) AS s, try_cast(v AS TINYINT) AS i,
  try_cast(v AS DECIMAL(4,1)) AS d, try_cast(v AS DOUBLE) AS f, try_cast(v AS BOOLEAN) AS b, try_cast(v AS TIMESTAMP) AS t,
  try_cast(v AS ARRAY<INT>) AS l, try_cast(v AS STRUCT<a: STRING, B: INT>) AS o, try_cast(v AS MAP<STRING, VARIANT>) AS m
FROM things ORDER BY id;
--: id: int | v: variant | type: string | n: boolean | s: string | i: tinyint | d: decimal(4,1) | f: double | b: boolean | t: timestamp | l: array<int> | o: struct<a:string,B:int> | m: map<string,variant>
--> 1 | 7 | "BIGINT" | false | "7" | 7 | 7.0 | 7D | true | 1970-01-01 00:00:07 | NULL | NULL | NULL
--> 2 | 1.5 | "DECIMAL(2,1)" | false | "1.5" | 1 | 1.5 | 1.5D | true | 1970-01-01 00:00:01.5 | NULL | NULL | NULL
--> 3 | 1000.0 | "DOUBLE" | false | "1000.0" | NULL | NULL | 1000D | true | 1970-01-01 00:16:40 | NULL | NULL | NULL
--> 4 | "12" | "STRING" | false | "12" | 12 | 12.0 | 12D | NULL | NULL | NULL | NULL | NULL
--> 5 | "oak" | "STRING" | false | "oak" | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | true | "BOOLEAN" | false | "true" | 1 | 1.0 | 1D | true | NULL | NULL | NULL | NULL
--> 7 | null | "VOID" | true | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 8 | [1,"x",null] | "ARRAY<VARIANT>" | false | "[1,\"x\",null]" | NULL | NULL | NULL | NULL | NULL | [1, NULL, NULL] | NULL | NULL
--> 9 | {"a":1,"b":[2.5]} | "OBJECT<a: BIGINT, b: ARRAY<DECIMAL(2,1)>>" | false | "{\"a\":1,\"b\":[2.5]}" | NULL | NULL | NULL | NULL | NULL | NULL | {"a":"1","B":null} | {"a":1,"b":[2.5]}
--> 10 | 300 | "BIGINT" | false | "300" | NULL | 300.0 | 300D | true | 1970-01-01 00:05:00 | NULL | NULL | NULL
--> 11 | 12345678901234567890123 | "DECIMAL(23,0)" | false | "12345678901234567890123" | NULL | NULL | 1.2345678901234568e+22D | true | NULL | NULL | NULL | NULL
--> 12 | "2021-12-31" | "STRING" | false | "2021-12-31" | NULL | NULL | NULL | NULL | 2021-12-31 00:00:00 | NULL | NULL | NULL
--> 13 | NULL | NULL | false | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 14 | NULL | NULL | false | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 15 | NULL | NULL | false | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT CAST(v AS INT) FROM things WHERE id = 5;
--! INVALID_VARIANT_CAST

SELECT parse_json('{"a":');
--! MALFORMED_RECORD_IN_PARSING

SELECT v:a, v:b[0]::double AS b, v:['b'], variant_get(v, '$["b"][1]') AS c, try_variant_get(v, '$.b', 'int') AS d, typeof(v:a) FROM things WHERE id = 9;
--= a: variant = 1
--= b: double = 2.5D
--= b: variant = [2.5]
--= c: variant = NULL
--= d: int = NULL
--= typeof(variant_get(v, $.a) AS a): string = "variant"

SELECT variant_get(v, 'a') FROM things;
--! INVALID_VARIANT_GET_PATH

SELECT schema_of_variant_agg(v) AS a, schema_of_variant_agg(v) FILTER (WHERE id IN (1, 2, 7)) AS b,
  schema_of_variant_agg(v) FILTER (WHERE id > 99) AS c FROM things;
--= a: string = "VARIANT"
--= b: string = "DECIMAL(21,1)"
--= c: string = "VOID"

SELECT id, pos, key, value FROM things, LATERAL variant_explode_outer(v) WHERE id IN (1, 8, 9, 15) ORDER BY id, pos;
--: id: int | pos: int | key: string | value: variant
--> 1 | NULL | NULL | NULL
--> 8 | 0 | NULL | 1
--> 8 | 1 | NULL | "x"
--> 8 | 2 | NULL | null
--> 9 | 0 | "a" | 1
--> 9 | 1 | "b" | [2.5]
--> 15 | NULL | NULL | NULL

SET TIME ZONE 'Asia/Kolkata';

SELECT to_variant_object(named_struct('t', TIMESTAMP'2021-12-31 01:02:03.5', 'n', TIMESTAMP_NTZ'2021-12-31 01:02:03', 'd', DATE'2021-12-31',
    'b', X'0102', 'f', float('NaN'), 'x', 100.00, 'm', map('k', int(NULL)))) AS a,
  CAST(CAST(TIMESTAMP'2021-12-31 01:02:03.5' AS VARIANT) AS DATE) AS b, CAST(CAST(TIMESTAMP'1970-01-01 05:30:01.5' AS VARIANT) AS DOUBLE) AS c,
  CAST(array(parse_json('"x"'), NULL) AS STRING) AS d, CAST(named_struct('n', 1) AS STRUCT<n: VARIANT>) AS e;
--= a: variant = {"b":"AQI=","d":"2021-12-31","f":"NaN","m":{"k":null},"n":"2021-12-31 01:02:03","t":"2021-12-31 01:02:03.5+05:30","x":100}
--= b: date = 2021-12-31
--= c: double = 1.5D
--= d: string = "[\"x\", null]"
--= e: struct<n:variant> = {"n":1}

SELECT to_variant_object(1);
--! DATATYPE_MISMATCH

SELECT p, try_variant_set(v, p, 0) AS s, try_variant_set(v, p, 0, false) AS r, try_variant_insert(v, p, 0) AS i,
  try_variant_array_append(v, p, 0) AS a, variant_delete(v, p) AS d
FROM things, VALUES ('$.a'), ('$.a.x'), ('$.b'), ('$.b[0]'), ('$.b[3]'), ('$.c[1].d'), ('$[0]'), (NULL) AS t(p) WHERE id = 9 ORDER BY p;
--: p: string | s: variant | r: variant | i: variant | a: variant | d: variant
--> NULL | NULL | NULL | NULL | NULL | {"a":1,"b":[2.5]}
--> "$.a" | {"a":0,"b":[2.5]} | {"a":0,"b":[2.5]} | NULL | NULL | {"b":[2.5]}
--> "$.a.x" | NULL | NULL | NULL | NULL | {"a":1,"b":[2.5]}
--> "$.b" | {"a":1,"b":0} | {"a":1,"b":0} | NULL | {"a":1,"b":[2.5,0]} | {"a":1}
--> "$.b[0]" | {"a":1,"b":[0]} | {"a":1,"b":[0]} | {"a":1,"b":[0,2.5]} | NULL | {"a":1,"b":[]}
--> "$.b[3]" | {"a":1,"b":[2.5,null,null,0]} | {"a":1,"b":[2.5]} | {"a":1,"b":[2.5,null,null,0]} | {"a":1,"b":[2.5]} | {"a":1,"b":[2.5]}
--> "$.c[1].d" | {"a":1,"b":[2.5],"c":[null,{"d":0}]} | {"a":1,"b":[2.5]} | {"a":1,"b":[2.5],"c":[null,{"d":0}]} | {"a":1,"b":[2.5]} | {"a":1,"b":[2.5]}
--> "$[0]" | NULL | NULL | NULL | NULL | {"a":1,"b":[2.5]}

SELECT variant_strip_nulls(parse_json('[null,{"a":null,"b":[null]}]')) AS a, variant_strip_nulls(parse_json('[null,{"a":null}]'), false) AS b;
--= a: variant = [{"b":[]}]
--= b: variant = [null,{}]

SELECT variant_insert(v, '$.a', 0) FROM things WHERE id = 9;
--! VARIANT_DUPLICATE_KEY

SELECT variant_set(v, '$.a.x', 0) FROM things WHERE id = 9;
--! VARIANT_PATH_TYPE_MISMATCH

SELECT try_variant_set(v, '$', 0) FROM things WHERE id = 9;
--! INVALID_VARIANT_PATH

CREATE TABLE kept USING parquet AS SELECT id, v, array(v) AS l FROM things;

SELECT id, v, l, is_valid_variant(v) AS valid FROM kept WHERE id IN (2, 7, 9, 15) ORDER BY id;
--: id: int | v: variant | l: array<variant> | valid: boolean
--> 2 | 1.5 | [1.5] | true
--> 7 | null | [null] | true
--> 9 | {"a":1,"b":[2.5]} | [{"a":1,"b":[2.5]}] | true
--> 15 | NULL | [null] | NULL

-- @reasoned below
SELECT variant_get(variant_set(parse_json('[]'), '$[1000000]', 4), '$[1000000]', 'int') AS n;
--= n: int = 4

SELECT variant_set(parse_json('[]'), '$[1000001]', 4);
--! LIMIT_EXCEEDED

SET spark.sql.ansi.enabled = true;

SELECT is_variant_null('null');
--! DATATYPE_MISMATCH
