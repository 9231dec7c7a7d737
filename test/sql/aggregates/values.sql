-- Aggregates on edge values.
CREATE TEMPORARY VIEW v AS SELECT * FROM VALUES
  (1, 2147483647, 9223372036854775807L, 1.5F, 1e308, 0.01, 'b', INTERVAL 1 MONTH, INTERVAL 1 SECOND),
  (2, 2147483647, 2L, 2.5F, 1e308, 999.99, '', INTERVAL 2 MONTHS, INTERVAL 2 SECONDS),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, -7, 3L, -1F, -4e0, -0.02, 'é', INTERVAL 2 MONTHS, INTERVAL -4 SECONDS) AS t(k, i, l, f, d, m, s, ym, dt);
SELECT sum(i), sum(l), sum(f), sum(d), sum(m), sum(ym), sum(dt), try_sum(l), sum(NULL), sum('2') FROM v;
--= sum(i): bigint = 4294967287
--= sum(l): bigint = -9223372036854775804
--= sum(f): double = 3D
--= sum(d): double = Infinity
--= sum(m): decimal(15,2) = 999.98
--= sum(ym): interval month = 5 months
--= sum(dt): interval second = -00:00:01
--= try_sum(l): bigint = NULL
--= sum(NULL): double = NULL
--= sum(2): double = 8D
SELECT avg(i), avg(l), avg(f), avg(m), avg(ym), avg(dt), avg(DISTINCT i), try_avg(m) FROM v;
--= avg(i): double = 1431655762.3333333D
--= avg(l): double = 3074457345618258400D
--= avg(f): double = 1D
--= avg(m): decimal(9,6) = 333.326667
--= avg(ym): interval year to month = 2 months
--= avg(dt): interval day to second = -00:00:00.333333
--= avg(DISTINCT i): double = 1073741820D
--= try_avg(m): decimal(9,6) = 333.326667
SELECT sum(x), try_sum(x), avg(x) FROM VALUES 60000000000000000000000000000000000000BD, 60000000000000000000000000000000000000BD AS t(x);
--= sum(x): decimal(38,0) = NULL
--= try_sum(x): decimal(38,0) = NULL
--= avg(x): decimal(38,4) = NULL
SELECT try_sum(x), try_avg(x) FROM VALUES 90000000000000000000000000000000000000BD, 90000000000000000000000000000000000000BD AS t(x);
--= try_sum(x): decimal(38,0) = NULL
--= try_avg(x): decimal(38,4) = NULL

SELECT min(s), max(s), max(array(k, i)), min(struct(i, k)), max_by(s, k), min_by(k, i), max_by(s, k, 2) FROM v;
--= min(s): string = ""
--= max(s): string = "é"
--= max(array(k, i)): array<int> = [4, -7]
--= min(struct(i, k)): struct<i:int,k:int> = {"i":null,"k":3}
--= max_by(s, k): string = "é"
--= min_by(k, i): int = 4
--= max_by(s, k, 2): array<string> = ["é", NULL]
SELECT max(map(1, 2));
--! DATATYPE_MISMATCH
SELECT count(i, s), count(DISTINCT i, ym), count(NULL), count_if(i > 0), bool_and(i > 0), some(i < 0), bit_xor(k), bit_and(l) FROM v;
--= count(i, s): bigint = 3
--= count(DISTINCT i, ym): bigint = 3
--= count(NULL): bigint = 0
--= count_if((i > 0)): bigint = 2
--= bool_and((i > 0)): boolean = false
--= some((i < 0)): boolean = true
--= bit_xor(k): int = 4
--= bit_and(l): bigint = 2
SELECT stddev(f), var_pop(m), skewness(f), kurtosis(f), corr(k, f), covar_samp(k, f), regr_slope(f, k), regr_r2(f, k), regr_avgx(k, m) FROM v;
--= stddev(f): double = 1.8027756377319946D
--= var_pop(m): double = 222220.00015555555D
--= skewness(f): double = -0.4703304603369859D
--= kurtosis(f): double = -1.5D
--= corr(k, f): double = -0.8170571691028834D
--= covar_samp(k, f): double = -2.25D
--= regr_slope(f, k): double = -0.9642857142857144D
--= regr_r2(f, k): double = 0.6675824175824178D
--= regr_avgx(k, m): decimal(9,6) = 333.326667
SELECT stddev(k), var_pop(k), skewness(k), corr(k, f), regr_intercept(f, k) FROM v WHERE k = 1;
--= stddev(k): double = NULL
--= var_pop(k): double = 0D
--= skewness(k): double = NULL
--= corr(k, f): double = NULL
--= regr_intercept(f, k): double = NULL
SELECT stddev(x), var_samp(x), skewness(x), corr(x, x), sum(x), avg(x), max(x) FROM VALUES 1D, double('inf'), 2D AS t(x);
--= stddev(x): double = NaN
--= var_samp(x): double = NaN
--= skewness(x): double = NaN
--= corr(x, x): double = NaN
--= sum(x): double = Infinity
--= avg(x): double = Infinity
--= max(x): double = Infinity
SELECT median(m), median(ym), percentile(k, array(0, 0.3, 1)), percentile(k, 0.5, k), percentile_approx(m, array(0.1, 0.5)) FROM v;
--= median(m): double = 0.01D
--= median(ym): interval year to month = 2 months
--= percentile(k, array(0, 0.3, 1), 1): array<double> = [1D, 1.9D, 4D]
--= percentile(k, 0.5, k): double = 3D
--= percentile_approx(m, array(0.1, 0.5), 10000): array<decimal(5,2)> = [-0.02, 0.01]
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY k DESC), percentile_disc(0.5) WITHIN GROUP (ORDER BY k DESC), percentile_disc(0.5) WITHIN GROUP (ORDER BY dt) FROM v;
--= percentile_cont(0.3) WITHIN GROUP (ORDER BY k DESC): double = 3.1D
--= percentile_disc(0.5) WITHIN GROUP (ORDER BY k DESC): double = 3D
--= percentile_disc(0.5) WITHIN GROUP (ORDER BY dt): interval day to second = 00:00:01
SELECT median(x), percentile(x, array(0.3)), histogram_numeric(x, 2) FROM VALUES 0.1D, 1234.56789123D AS t(x);
--= median(x): double = 617.3339456150001D
--= percentile(x, array(0.3), 1): array<double> = [370.44036736900006D]
--= histogram_numeric(x, 2): array<struct<x:double,y:double>> = [{"x":0.1,"y":1.0},{"x":1234.56789123,"y":1.0}]

SELECT percentile(k, 1.5) FROM v;
--! DATATYPE_MISMATCH
SELECT mode(ym), mode(k, true), mode() WITHIN GROUP (ORDER BY k DESC) FROM v;
--= mode(ym): interval month = 2 months
--= mode() WITHIN GROUP (ORDER BY k DESC): int = 1
--= mode() WITHIN GROUP (ORDER BY k): int = 4
SELECT listagg(s, '|') WITHIN GROUP (ORDER BY k DESC), listagg(DISTINCT i) WITHIN GROUP (ORDER BY i), listagg(binary(s), X'00') WITHIN GROUP (ORDER BY k) FROM v;
--= listagg(s, |) WITHIN GROUP (ORDER BY k DESC NULLS LAST): string = "é||b"
--= listagg(DISTINCT i, NULL) WITHIN GROUP (ORDER BY i ASC NULLS FIRST): string = "-72147483647"
--= listagg(s, X'00') WITHIN GROUP (ORDER BY k ASC NULLS FIRST): binary = \x620000c3a9
SELECT listagg(DISTINCT s) WITHIN GROUP (ORDER BY k) FROM v;
--! INVALID_WITHIN_GROUP_EXPRESSION
SELECT collect_list(s), size(collect_list(s) RESPECT NULLS), sort_array(collect_set(i)), sort_array(collect_union(array(i, k))) FROM v;
--= collect_list(s): array<string> = ["b", "", "é"]
--= size(collect_list(s) RESPECT NULLS): int = 4
--= sort_array(collect_set(i), true): array<int> = [-7, 2147483647]
--= sort_array(collect_union(array(i, k)), true): array<int> = [-7, 1, 2, 3, 4, 2147483647]
SELECT collect_list(s), collect_set(s), listagg(s), median(k), first(k), histogram_numeric(k, 2), approx_top_k(k) FROM v WHERE false;
--= collect_list(s): array<string> = []
--= collect_set(s): array<string> = []
--= listagg(s, NULL): string = NULL
--= median(k): double = NULL
--= first(k): int = NULL
--= histogram_numeric(k, 2): array<struct<x:int,y:double>> = NULL
--= approx_top_k(k, 5, 10000): array<struct<item:int,count:bigint>> = []
SELECT histogram_numeric(m, 2), approx_top_k(ym::int, 1), approx_count_distinct(i) FROM v;
--= histogram_numeric(m, 2): array<struct<x:decimal(5,2),y:double>> = [{"x":-0.01,"y":2.0},{"x":999.99,"y":1.0}]
--= approx_top_k(CAST(ym AS INT), 1, 10000): array<struct<item:int,count:bigint>> = [{"item":2,"count":2}]
--= approx_count_distinct(i): bigint = 2
SET spark.sql.ansi.enabled = true;
SELECT sum(l) FROM v;
--! ARITHMETIC_OVERFLOW
SELECT corr(k, 1) FROM v;
--= corr(k, 1): double = NULL
