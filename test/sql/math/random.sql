-- A seed gives Spark's numbers, from the start, each time that a query runs.
SELECT id, rand(11), rand(11L) AS again, randn(11), uniform(-5, 5, 11), uniform(0.0, 9.99, 11) FROM range(0, 4, 1, 1);
--: id: bigint | rand(11): double | again: double | randn(11): double | uniform(-5, 5, 11): int | uniform(0.0, 9.99, 11): decimal(3,2)
--> 0 | 0.03422639313807285D | 0.03422639313807285D | -1.866319666602813D | -4 | 0.34
--> 1 | 0.11682250456449328D | 0.11682250456449328D | -0.6846366521022034D | -3 | 1.17
--> 2 | 0.3252227809451943D | 0.3252227809451943D | -0.42888221219840145D | -1 | 3.25
--> 3 | 0.4358851046481089D | 0.4358851046481089D | 0.6968322290122696D | 0 | 4.35

SELECT id, rand(11), rand(11L) AS again, randn(11), uniform(-5, 5, 11), uniform(0.0, 9.99, 11) FROM range(0, 4, 1, 1);
--: id: bigint | rand(11): double | again: double | randn(11): double | uniform(-5, 5, 11): int | uniform(0.0, 9.99, 11): decimal(3,2)
--> 0 | 0.03422639313807285D | 0.03422639313807285D | -1.866319666602813D | -4 | 0.34
--> 1 | 0.11682250456449328D | 0.11682250456449328D | -0.6846366521022034D | -3 | 1.17
--> 2 | 0.3252227809451943D | 0.3252227809451943D | -0.42888221219840145D | -1 | 3.25
--> 3 | 0.4358851046481089D | 0.4358851046481089D | 0.6968322290122696D | 0 | 4.35

SELECT min(r) >= 0 AND max(r) < 1 AS bounded, count(DISTINCT r) AS different, abs(avg(n)) < 0.2 AND abs(stddev(n) - 1) < 0.2 AS normal, min(u) AS low, max(u) AS high FROM (SELECT rand() AS r, randn() AS n, uniform(3, 6) AS u FROM range(3000));
--= bounded: boolean = true
--= different: bigint = 3000
--= normal: boolean = true
--= low: int = 3
--= high: int = 5

-- A random argument is evaluated once, however often the function looks at it.
SELECT count(*) AS n FROM range(3000) WHERE nullif(int(rand() * 2), 1) = 1 OR round(rand() * 2 - 1) NOT IN (-1, 0, 1);
--= n: bigint = 0

SELECT rand(id) FROM range(1);
--! SEED_EXPRESSION_IS_UNFOLDABLE

SELECT rand('1');
--! DATATYPE_MISMATCH

SELECT uniform(id, 5) FROM range(1);
--! DATATYPE_MISMATCH
