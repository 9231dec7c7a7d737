-- One record of CSV to and from a struct.
SELECT id, from_csv(c, 'n INT, _corrupt_record STRING, s STRING') AS r
FROM VALUES (1, '1,oak'), (2, 'x,"a,b"'), (3, '1'), (4, '1,a,b'), (5, ',""'), (6, '2,a\nb'), (7, NULL) AS t(id, c) ORDER BY id;
--: id: int | r: struct<n:int,_corrupt_record:string,s:string>
--> 1 | {"n":1,"_corrupt_record":null,"s":"oak"}
--> 2 | {"n":null,"_corrupt_record":"x,\"a,b\"","s":"a,b"}
--> 3 | {"n":1,"_corrupt_record":"1","s":null}
--> 4 | {"n":1,"_corrupt_record":"1,a,b","s":"a"}
--> 5 | {"n":null,"_corrupt_record":null,"s":null}
--> 6 | {"n":2,"_corrupt_record":null,"s":"a\nb"}
--> 7 | NULL

SELECT from_csv('-|31.12.2021', 'n INT, d DATE', map('sep', '|', 'nullValue', '-', 'dateFormat', 'dd.MM.yyyy')) AS a,
  from_csv('1.50,true,2021-12-31,oak,', 'a VARIANT, b VARIANT, c VARIANT, d VARIANT, e VARIANT') AS b,
  from_csv('4,oak', 'v VARIANT', map('singleVariantColumn', 'v')) AS c;
--= a: struct<n:int,d:date> = {"n":null,"d":"2021-12-31"}
--= b: struct<a:variant,b:variant,c:variant,d:variant,e:variant> = {"a":1.5,"b":true,"c":"2021-12-31","d":"oak","e":null}
--= c: struct<v:variant> = {"v":{"_c0":4,"_c1":"oak"}}

SELECT from_csv('x', 'n INT', map('mode', 'FAILFAST'));
--! MALFORMED_RECORD_IN_PARSING

SELECT from_csv('1', 'INT');
--! INVALID_SCHEMA

SELECT from_csv('1', 'n ARRAY<INT>');
--! UNSUPPORTED_DATATYPE

SELECT to_csv(named_struct('s', 'a "b", c', 'e', '', 'n', NULL, 't', TIMESTAMP'2021-12-31 01:02:03', 'b', X'0A')) AS a,
  to_csv(named_struct('l', array(NULL, 1, NULL), 'm', map('k', NULL, 'j', 2), 's', named_struct('x', 1, 'y', 'z'))) AS b,
  to_csv(named_struct('l', array(NULL, 1), 'n', NULL), map('nullValue', '-', 'sep', ';')) AS c,
  to_csv(named_struct('n', int(NULL))) AS d;
--= a: string = "\"a \\\"b\\\", c\",\"\",,2021-12-31T01:02:03.000Z,[0A]"
--= b: string = "\"[, 1,]\",\"{k ->, j -> 2}\",\"{1, z}\""
--= c: string = "[ -, 1];-"
--= d: string = NULL

SELECT to_csv(array(1));
--! DATATYPE_MISMATCH

SELECT schema_of_csv('4,,2021-12-31,1.5,true,3000000000') AS a, schema_of_csv('oak;4', map('sep', ';')) AS b;
--= a: string = "STRUCT<_c0: INT, _c1: STRING, _c2: DATE, _c3: DOUBLE, _c4: BOOLEAN, _c5: BIGINT>"
--= b: string = "STRUCT<_c0: STRING, _c1: INT>"
