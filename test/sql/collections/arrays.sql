-- Functions on arrays, over columns that hold NULL at every level.
CREATE TEMPORARY VIEW v AS SELECT * FROM VALUES
  (array(3, NULL, 1, 3), array(1, 9), 1), (array(), array(NULL), -1), (NULL, array(2), 2), (array(5), NULL, NULL), (array(4, 2), array(2, 4), 7) AS t(a, b, n);
SELECT a[n], get(a, n), element_at(a, n), try_element_at(a, n), size(a), array_size(a) FROM v;
--: a[n]: int | get(a, n): int | element_at(a, n): int | try_element_at(a, n): int | size(a): int | array_size(a): int
--> NULL | NULL | 3 | 3 | 4 | 4
--> NULL | NULL | NULL | NULL | -1 | NULL
--> NULL | NULL | NULL | NULL | 0 | 0
--> NULL | NULL | NULL | NULL | 1 | 1
--> NULL | NULL | NULL | NULL | 2 | 2
SELECT array_contains(a, n), array_position(a, n), arrays_overlap(a, b), array_min(a), array_max(a) FROM v;
--: array_contains(a, n): boolean | array_position(a, n): bigint | arrays_overlap(a, b): boolean | array_min(a): int | array_max(a): int
--> NULL | NULL | NULL | 5 | 5
--> NULL | NULL | NULL | NULL | NULL
--> false | 0 | false | NULL | NULL
--> false | 0 | true | 2 | 4
--> true | 3 | true | 1 | 3
SELECT array_append(a, n), array_prepend(a, n), array_insert(a, n, 0), array_insert(a, -n, 0), array_remove(a, n), array_compact(a) FROM v;
--: array_append(a, n): array<int> | array_prepend(a, n): array<int> | array_insert(a, n, 0): array<int> | array_insert(a, (- n), 0): array<int> | array_remove(a, n): array<int> | array_compact(a): array<int>
--> NULL | NULL | NULL | NULL | NULL | NULL
--> [-1] | [-1] | [0] | [0] | [] | []
--> [3, NULL, 1, 3, 1] | [1, 3, NULL, 1, 3] | [0, 3, NULL, 1, 3] | [3, NULL, 1, 3, 0] | [3, NULL, 3] | [3, 1, 3]
--> [4, 2, 7] | [7, 4, 2] | [4, 2, NULL, NULL, NULL, NULL, 0] | [0, NULL, NULL, NULL, NULL, 4, 2] | [4, 2] | [4, 2]
--> [5, NULL] | [NULL, 5] | NULL | NULL | NULL | [5]
SELECT array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b) FROM v;
--: array_distinct(a): array<int> | array_union(a, b): array<int> | array_intersect(a, b): array<int> | array_except(a, b): array<int>
--> NULL | NULL | NULL | NULL
--> [3, NULL, 1] | [3, NULL, 1, 9] | [1] | [3, NULL]
--> [4, 2] | [4, 2] | [4, 2] | []
--> [5] | NULL | NULL | NULL
--> [] | [NULL] | [] | []
SELECT slice(a, n, 2), slice(a, -2, 5), array_repeat(n, n), flatten(array(a, b)), arrays_zip(a, b) FROM v;
--: slice(a, n, 2): array<int> | slice(a, -2, 5): array<int> | array_repeat(n, n): array<int> | flatten(array(a, b)): array<int> | arrays_zip(a, b): array<struct<a:int,b:int>>
--> NULL | NULL | [2, 2] | NULL | NULL
--> NULL | [] | NULL | NULL | NULL
--> [3, NULL] | [1, 3] | [1] | [3, NULL, 1, 3, 1, 9] | [{"a":3,"b":1},{"a":null,"b":9},{"a":1,"b":null},{"a":3,"b":null}]
--> [] | [4, 2] | [7, 7, 7, 7, 7, 7, 7] | [4, 2, 2, 4] | [{"a":4,"b":2},{"a":2,"b":4}]
--> [] | [] | [] | [NULL] | [{"a":null,"b":null}]
SELECT sort_array(a), sort_array(a, false), array_sort(a) AS plain, array_join(a, ', '), array_join(a, '', '?') FROM v;
--: sort_array(a, true): array<int> | sort_array(a, false): array<int> | plain: array<int> | array_join(a, , ): string | array_join(a, , ?): string
--> NULL | NULL | NULL | NULL | NULL
--> [2, 4] | [4, 2] | [2, 4] | "4, 2" | "42"
--> [5] | [5] | [5] | "5" | "5"
--> [NULL, 1, 3, 3] | [3, 3, 1, NULL] | [1, 3, 3, NULL] | "3, 1, 3" | "3?13"
--> [] | [] | [] | "" | ""
SELECT sequence(n, 3), sequence(0, n * 2, n) FROM v;
--: sequence(n, 3): array<int> | sequence(0, (n * 2), n): array<int>
--> NULL | NULL
--> [-1, 0, 1, 2, 3] | [0, -1, -2]
--> [1, 2, 3] | [0, 1, 2]
--> [2, 3] | [0, 2, 4]
--> [7, 6, 5, 4, 3] | [0, 7, 14]
SELECT transform(a, (x, i) -> x * n + i) AS t, filter(a, (x, i) -> i > 0 AND x > 1) AS f, exists(a, x -> x < 2) AS e, forall(a, x -> x > 0) AS all FROM v;
--: t: array<int> | f: array<int> | e: boolean | all: boolean
--> NULL | NULL | NULL | NULL
--> [28, 15] | [2] | false | true
--> [3, NULL, 3, 6] | [3] | true | NULL
--> [NULL] | [] | false | true
--> [] | [] | false | true
SELECT aggregate(a, '', (s, x) -> concat(s, nvl(x, 0)), s -> length(s)) AS folded, zip_with(a, b, (x, y) -> (x, y)) AS zipped FROM v;
--: folded: int | zipped: array<struct<x:int,y:int>>
--> 0 | [{"x":null,"y":null}]
--> 1 | NULL
--> 2 | [{"x":4,"y":2},{"x":2,"y":4}]
--> 4 | [{"x":3,"y":1},{"x":null,"y":9},{"x":1,"y":null},{"x":3,"y":null}]
--> NULL | NULL
SELECT transform(a, x -> filter(b, y -> y > x)) AS nested, array_sort(array_compact(a), (x, y) -> y - x) AS sorted FROM v;
--: nested: array<array<int>> | sorted: array<int>
--> NULL | NULL
--> [[9],[],[9],[9]] | [3, 3, 1]
--> [[],[4]] | [4, 2]
--> [] | []
--> [null] | [5]
SELECT sort_array(array(array(1, 2), array(1, NULL), NULL)) AS sorted, array_min(array(array(1, 2), array(1, NULL))) AS least;
--= sorted: array<array<int>> = [null,[1,null],[1,2]]
--= least: array<int> = [1, NULL]
SELECT array_distinct(array(double('nan'), double('nan'), 1D)) AS nans, array_contains(array(1, 2), 1.5) AS widened, array() AS empty;
--= nans: array<double> = [NaN, 1D]
--= widened: boolean = false
--= empty: array<void> = []
SELECT array_distinct(CAST(NULL AS ARRAY<INT>)) AS d, array_except(array(1), if(false, array(2), NULL)) AS e, array_sort(CAST(array() AS ARRAY<INT>), (x, y) -> x - y) AS s;
--= d: array<int> = NULL
--= e: array<int> = NULL
--= s: array<int> = []

SELECT element_at(a, 0) FROM v;
--! INVALID_INDEX_OF_ZERO
SELECT slice(a, 0, 1) FROM v;
--! INVALID_PARAMETER_VALUE
SELECT sequence(1, 5, -1);
--! ERROR
SELECT array_contains(array(1), 'a');
--! DATATYPE_MISMATCH
SELECT transform(a, (x, y, z) -> x) FROM v;
--! INVALID_LAMBDA_FUNCTION_CALL
SELECT aggregate(a, 0, (s, x) -> s + 0.5) FROM v;
--! DATATYPE_MISMATCH
SELECT array_sort(a, (x, y) -> x - y) FROM v;
--! ERROR
SET spark.sql.ansi.enabled = true;
SELECT a[n] FROM v;
--! INVALID_ARRAY_INDEX
SELECT element_at(a, n) FROM v;
--! INVALID_ARRAY_INDEX_IN_ELEMENT_AT
SELECT size(a) FROM v;
--: size(a): int
--> 0
--> 1
--> 2
--> 4
--> NULL
-- @reasoned
SELECT size(array_repeat(1, 50000001));
--! COLLECTION_SIZE_LIMIT_EXCEEDED
