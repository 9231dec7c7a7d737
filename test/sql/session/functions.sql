-- The functions about the session, and those that make a query fail.

SELECT typeof(2.50), typeof(map('a', array(1L))), typeof(NULL), typeof(CAST('x' AS VARCHAR(4))) AS bounded;
--= typeof(2.50): string = "decimal(3,2)"
--= typeof(map(a, array(1))): string = "map<string,array<bigint>>"
--= typeof(NULL): string = "void"
--= bounded: string = "string"
SELECT current_catalog(), spark_partition_id(), input_file_name(), input_file_block_length();
--= current_catalog(): string = "spark_catalog"
--= SPARK_PARTITION_ID(): int = 0
--= input_file_name(): string = ""
--= input_file_block_length(): bigint = -1
SELECT id, monotonically_increasing_id() FROM range(10, 13);
--: id: bigint | monotonically_increasing_id(): bigint
--> 10 | 0
--> 11 | 1
--> 12 | 2
SELECT id FROM range(10, 15) WHERE monotonically_increasing_id() > 2;
--: id: bigint
--> 13
--> 14
SELECT id, uuid(77), uuid(-5000000000) AS other FROM range(3);
--: id: bigint | uuid(): string | other: string
--> 0 | "199e85c4-6f27-4325-9a09-7b72d8265b41" | "7a38c460-9fcd-49b1-aa5e-e713ab39c10a"
--> 1 | "c6a11f86-8526-4b27-9db1-bda5b1110c65" | "6e9f7801-7329-455f-a81c-d7d8d23dc74f"
--> 2 | "69bf4d92-de36-4de4-a47b-01f1d4c31acd" | "cc3da14a-e21e-43df-90e1-dc2b307dbc46"
SELECT max(u) AS last FROM (SELECT uuid(1) AS u FROM range(5000));
--= last: string = "fffa3906-ff14-49dd-861b-5954c8f84c63"
SELECT count(DISTINCT u) AS n FROM (SELECT uuid() AS u FROM range(100));
--= n: bigint = 100

SELECT assert_true(id < 5), assert_true(id >= 0, 'negative') FROM range(2);
--: assert_true((id < 5), '(id < 5)' is not true!): void | assert_true((id >= 0), negative): void
--> NULL | NULL
--> NULL | NULL
SELECT assert_true(id < 5) FROM range(9);
--! USER_RAISED_EXCEPTION
SELECT assert_true(CAST(NULL AS BOOLEAN));
--! USER_RAISED_EXCEPTION
SELECT assert_true(1);
--! DATATYPE_MISMATCH
SELECT if(id > 5, raise_error('too deep'), id) AS depth FROM range(2);
--: depth: bigint
--> 0
--> 1
SELECT if(id > 5, raise_error('too deep'), id) AS depth FROM range(9);
--! USER_RAISED_EXCEPTION

-- @reasoned below
SELECT raise_error('row ' || id) FROM range(7, 8);
--! P0001 row 7

SELECT reflect('java.lang.Math', 'abs', -1);
--! 0A000 no JVM

SELECT hll_sketch_agg(id) FROM range(3);
--! 0A000 sketches
