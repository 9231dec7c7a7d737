-- JSON text to and from typed values.
CREATE TEMPORARY VIEW notes AS VALUES
  (1, '{"n":1,"s":"oak"}'), (2, '{"n":"1","s":{"k": 1.50}}'), (3, '{"n":1.5,"s":[1, "x"]}'), (4, '[{"n":1},{"n":"x","s":2}]'), (5, '[]'),
  (6, 'null'), (7, ' '), (8, '{"n":1,"s":oops}'), (9, '{"N":1} more'), (10, '[1, 2]'), (11, NULL) AS t(id, j);

SELECT id, from_json(j, 'n INT, s STRING, _corrupt_record STRING') AS one, from_json(j, 'ARRAY<STRUCT<n: INT, s: STRING>>') AS many,
  from_json(j, 'MAP<STRING, STRING>'), from_json(j, 'VARIANT') AS v, from_json(j, 'ARRAY<INT>') AS ints
FROM notes ORDER BY id;
--: id: int | one: struct<n:int,s:string,_corrupt_record:string> | many: array<struct<n:int,s:string>> | entries: map<string,string> | v: variant | ints: array<int>
--> 1 | {"n":1,"s":"oak","_corrupt_record":null} | [{"n":1,"s":"oak"}] | {"n":"1","s":"oak"} | {"n":1,"s":"oak"} | NULL
--> 2 | {"n":null,"s":"{\"k\":1.5}","_corrupt_record":"{\"n\":\"1\",\"s\":{\"k\": 1.50}}"} | [{"n":null,"s":"{\"k\":1.5}"}] | {"n":"1","s":"{\"k\":1.5}"} | {"n":"1","s":{"k":1.5}} | NULL
--> 3 | {"n":null,"s":"[1,\"x\"]","_corrupt_record":"{\"n\":1.5,\"s\":[1, \"x\"]}"} | [{"n":null,"s":"[1,\"x\"]"}] | {"n":"1.5","s":"[1,\"x\"]"} | {"n":1.5,"s":[1,"x"]} | NULL
--> 4 | {"n":null,"s":null,"_corrupt_record":"[{\"n\":1},{\"n\":\"x\",\"s\":2}]"} | [{"n":1,"s":null},{"n":null,"s":"2"}] | NULL | [{"n":1},{"n":"x","s":2}] | NULL
--> 5 | {"n":null,"s":null,"_corrupt_record":"[]"} | [] | NULL | [] | []
--> 6 | {"n":null,"s":null,"_corrupt_record":"null"} | NULL | NULL | null | NULL
--> 7 | NULL | NULL | NULL | NULL | NULL
--> 8 | {"n":null,"s":null,"_corrupt_record":"{\"n\":1,\"s\":oops}"} | NULL | NULL | NULL | NULL
--> 9 | {"n":null,"s":null,"_corrupt_record":null} | [{"n":null,"s":null}] | {"N":"1"} | {"N":1} | NULL
--> 10 | {"n":null,"s":null,"_corrupt_record":"[1, 2]"} | NULL | NULL | [1,2] | [1, 2]
--> 11 | NULL | NULL | NULL | NULL | NULL

SELECT from_json('{"d":"31.12.2021","t":"2021-12-31 23:00:00"}', 'd DATE, t TIMESTAMP', map('dateFormat', 'dd.MM.yyyy', 'timeZone', 'Asia/Tokyo')) AS a,
  from_json('{n: 007}', 'n INT', map('allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true')) AS b,
  from_json('{"n":4}', '{"type":"struct","fields":[{"name":"n","type":"long","nullable":false,"metadata":{}}]}') AS c,
  from_json('{"n":4}', 'v VARIANT', map('singleVariantColumn', 'v')) AS d,
  from_json('{"n":[4]}', schema_of_json('{"n":[0]}')) AS e;
--= a: struct<d:date,t:timestamp> = {"d":"2021-12-31","t":"2021-12-31T14:00:00.000000Z"}
--= b: struct<n:int> = {"n":7}
--= c: struct<n:bigint> = {"n":4}
--= d: struct<v:variant> = {"v":{"n":4}}
--= e: struct<n:array<bigint>> = {"n":[4]}

SELECT from_json(j, 'n INT', map('mode', 'FAILFAST')) FROM notes;
--! MALFORMED_RECORD_IN_PARSING

SELECT from_json('{}', 'n INT', map('mode', 'DROPMALFORMED'));
--! PARSE_MODE_UNSUPPORTED

SELECT from_json('1', 'INT');
--! DATATYPE_MISMATCH

SELECT from_json('{}', j) FROM notes;
--! INVALID_SCHEMA

SELECT from_json('{}', 'MAP<INT, INT>');
--! DATATYPE_MISMATCH

SELECT from_json('{}', 'n INT', map('mode', 1));
--! INVALID_OPTIONS

SELECT to_json(named_struct('d', DATE'2021-12-31', 't', TIMESTAMP'2021-12-31 01:02:03.456789', 'b', X'0102', 'f', double('NaN'), 'x', 1.50, 'n', NULL)) AS a,
  to_json(named_struct('n', NULL), map('ignoreNullFields', 'false')) AS b,
  to_json(map(DATE'1970-01-03', array(1, NULL))) AS c,
  to_json(map(named_struct('k', 'oak', 'n', NULL), 'a"\n')) AS d,
  to_json(named_struct('z', map('y', 1, 'x', NULL), 'a', 2), map('sortKeys', 'true')) AS e,
  to_json(named_struct('l', array(named_struct('n', 1)), 'e', array(), 'm', map()), map('pretty', 'true')) AS f,
  to_json(array(parse_json('{"b":null}'))) AS g,
  to_json(NULL);
--= a: string = "{\"d\":\"2021-12-31\",\"t\":\"2021-12-31T01:02:03.456Z\",\"b\":\"AQI=\",\"f\":\"NaN\",\"x\":1.50}"
--= b: string = "{\"n\":null}"
--= c: string = "{\"2\":[1,null]}"
--= d: string = "{\"[oak,null]\":\"a\\\"\\n\"}"
--= e: string = "{\"a\":2,\"z\":{\"x\":null,\"y\":1}}"
--= f: string = "{\n  \"l\" : [ {\n    \"n\" : 1\n  } ],\n  \"e\" : [ ],\n  \"m\" : { }\n}"
--= g: string = "[{\"b\":null}]"
--= to_json(NULL): string = NULL

SELECT to_json('oak');
--! DATATYPE_MISMATCH

SELECT schema_of_json('{"b c":null,"a":[1,2.5],"e":{}}') AS a, schema_of_json('[{}]') AS b, schema_of_json('') AS c,
  schema_of_json('{"n":1.50}', map('prefersDecimal', 'true')) AS d;
--= a: string = "STRUCT<a: ARRAY<DOUBLE>, `b c`: STRING>"
--= b: string = "ARRAY<STRUCT<>>"
--= c: string = "STRING"
--= d: string = "STRUCT<n: DECIMAL(3,2)>"

SELECT schema_of_json(j) FROM notes;
--! DATATYPE_MISMATCH

SELECT schema_of_json(NULL);
--! DATATYPE_MISMATCH
