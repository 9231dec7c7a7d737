-- Casts of arrays, maps and structs.
SELECT CAST(v AS ARRAY<INT>) AS a, try_cast(v AS ARRAY<INT>) AS b, string(v) AS c FROM VALUES (array('1', 'x', NULL, '2.5')), (array()), (NULL) AS t(v);
--: a: array<int> | b: array<int> | c: string
--> NULL | NULL | NULL
--> [1, NULL, NULL, 2] | [1, NULL, NULL, NULL] | "[1, x, null, 2.5]"
--> [] | [] | "[]"

SELECT CAST(v AS MAP<STRING, TINYINT>) AS a, string(v) AS b FROM VALUES (map(1, 300.5D, 2, NULL)), (map()), (NULL) AS t(v);
--: a: map<string,tinyint> | b: string
--> NULL | NULL
--> {"1":44,"2":null} | "{1 -> 300.5, 2 -> null}"
--> {} | "{}"

SELECT CAST(v AS STRUCT<n: STRING, d: ARRAY<DATE>>) AS a, string(v) AS b FROM VALUES (named_struct('x', 1e7, 'y', array('2031-02-03', 'never'))), (NULL) AS t(v);
--: a: struct<n:string,d:array<date>> | b: string
--> NULL | NULL
--> {"n":"1.0E7","d":["2031-02-03",null]} | "{1.0E7, [2031-02-03, never]}"

SELECT string(struct()) AS a, string(array(array(1), NULL, array())) AS b, CAST(array() AS ARRAY<MAP<INT, INT>>) AS c;
--= a: string = "{}"
--= b: string = "[[1], null, []]"
--= c: array<map<int,int>> = []

SELECT CAST(map('1', 2) AS MAP<INT, INT>);
--! DATATYPE_MISMATCH

SELECT CAST(struct(1, 2) AS STRUCT<a: INT>);
--! DATATYPE_MISMATCH

SELECT CAST(array(1) AS INT);
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT CAST(map('1', 2) AS MAP<INT, BIGINT>) AS m;
--= m: map<int,bigint> = {"1":2}

SELECT CAST(array('1', 'x') AS ARRAY<INT>);
--! CAST_INVALID_INPUT

-- @reasoned
SELECT CAST(map('1', 'a', '01', 'b') AS MAP<INT, STRING>);
--! DUPLICATED_MAP_KEY

-- A VOID expression is still evaluated when it is cast.
SELECT if(id > 0, raise_error('stop'), array(DATE '2031-01-02')) FROM range(2);
--! USER_RAISED_EXCEPTION

SELECT CAST(v AS DATE) AS a, CAST(v AS STRUCT<m: MAP<INT, BINARY>>) AS b, CAST(array(v) AS ARRAY<TIMESTAMP>) AS c FROM VALUES (NULL), (NULL) AS t(v);
--: a: date | b: struct<m:map<int,binary>> | c: array<timestamp>
--> NULL | NULL | [NULL]
--> NULL | NULL | [NULL]
