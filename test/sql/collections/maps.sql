-- Functions on maps and structs.
CREATE TEMPORARY VIEW v AS SELECT * FROM VALUES (map('a', 1, 'b', NULL), 'b'), (map(), 'a'), (NULL, 'a'), (map('c', 3), NULL) AS t(m, k);
SELECT m[k], element_at(m, 'a'), map_contains_key(m, k), size(m), map_keys(m), map_values(m), map_entries(m) FROM v;
--: m[k]: int | element_at(m, a): int | map_contains_key(m, k): boolean | size(m): int | map_keys(m): array<string> | map_values(m): array<int> | map_entries(m): array<struct<key:string,value:int>>
--> NULL | 1 | true | 2 | ["a", "b"] | [1, NULL] | [{"key":"a","value":1},{"key":"b","value":null}]
--> NULL | NULL | NULL | -1 | NULL | NULL | NULL
--> NULL | NULL | NULL | 1 | ["c"] | [3] | [{"key":"c","value":3}]
--> NULL | NULL | false | 0 | [] | [] | []
SELECT map_concat(m, map('z', 2.5)), map_from_entries(map_entries(m)), map_from_arrays(map_keys(m), map_keys(m)) FROM v;
--: map_concat(m, map(z, 2.5)): map<string,decimal(11,1)> | map_from_entries(map_entries(m)): map<string,int> | map_from_arrays(map_keys(m), map_keys(m)): map<string,string>
--> NULL | NULL | NULL
--> {"a":1.0,"b":null,"z":2.5} | {"a":1,"b":null} | {"a":"a","b":"b"}
--> {"c":3.0,"z":2.5} | {"c":3} | {"c":"c"}
--> {"z":2.5} | {} | {}
SELECT map_filter(m, (k, x) -> x > 1) AS f, transform_keys(m, (k, x) -> upper(k)) AS ks, transform_values(m, (k, x) -> concat(k, x)) AS vs FROM v;
--: f: map<string,int> | ks: map<string,int> | vs: map<string,string>
--> NULL | NULL | NULL
--> {"c":3} | {"C":3} | {"c":"c3"}
--> {} | {"A":1,"B":null} | {"a":"a1","b":null}
--> {} | {} | {}
SELECT map_zip_with(m, map('b', 10, 'y', 20), (k, l, r) -> nvl(l, 0) + r) AS zipped FROM v;
--: zipped: map<string,int>
--> NULL
--> {"a":null,"b":10,"y":20}
--> {"b":10,"y":20}
--> {"c":null,"b":10,"y":20}
SELECT str_to_map('a:1,b,c:3:4'), str_to_map('a=1;;b=2', ';+', '='), str_to_map(NULL);
--= str_to_map(a:1,b,c:3:4, ,, :): map<string,string> = {"a":"1","b":null,"c":"3:4"}
--= str_to_map(a=1;;b=2, ;+, =): map<string,string> = {"a":"1","b":"2"}
--= str_to_map(NULL, ,, :): map<string,string> = NULL
SELECT map(k, 1) FROM v;
--! NULL_MAP_KEY
SELECT map('a', 1, lower('A'), 2);
--! DUPLICATED_MAP_KEY
SELECT map(1, 2, 3);
--! WRONG_NUM_ARGS
SELECT map(map(1, 2), 3);
--! DATATYPE_MISMATCH
SELECT named_struct('a', 1, concat('b', 'c'), NULL), struct(1, 2 AS b), struct();
--= named_struct(a, 1, concat(b, c), NULL): struct<a:int,bc:void> = {"a":1,"bc":null}
--= struct(1, 2 AS b): struct<col1:int,b:int> = {"col1":1,"b":2}
--= struct(): struct<> = {}
SELECT named_struct(k, 1) FROM v;
--! DATATYPE_MISMATCH
SET spark.sql.mapKeyDedupPolicy = LAST_WIN;
-- @embedded the view has the other policy
SELECT map('a', 1, 'b', 2, 'a', 3), map_concat(m, map('a', 9)) FROM v;
--: map(a, 1, b, 2, a, 3): map<string,int> | map_concat(m, map(a, 9)): map<string,int>
--> {"a":3,"b":2} | NULL
--> {"a":3,"b":2} | {"a":9,"b":null}
--> {"a":3,"b":2} | {"a":9}
--> {"a":3,"b":2} | {"c":3,"a":9}
