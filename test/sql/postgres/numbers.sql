-- Arithmetic, numeric types and aggregates in the PostgreSQL dialect.
-- @dialect postgres
CREATE TABLE "Hives" ("Id" integer, site text, queen text, frames smallint, bees bigint, honey numeric(8,3), warmth double precision, calm boolean, opened date, seen timestamp, logged timestamptz);
INSERT INTO "Hives" VALUES
  (1, 'Orchard', 'Ada the 2nd', 9, 9007199254740995, 14.625, 34.5, true, '2030-12-30', '2030-12-30 23:59:58.25', '2031-03-09 10:15:00+00'),
  (2, 'meadow', ' b\e_e% ', -4, -11, -0.5, -2.5, false, '2032-02-29', '2031-01-31 00:00:00', '2031-11-02 08:30:00+00'),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, 'Orchard', 'Elan', 2, 40, 0.004, 1e-6, true, '2031-07-06', '2031-07-06 12:07:09', '2031-07-06 12:07:09-03');
SELECT frames / 2, frames / frames, bees / 7, frames % 4, honey % 2, honey / 3, 1 / honey, honey * honey, frames ^ 2, honey ^ 2, -frames, @ honey, warmth / 2 FROM "Hives";
--: ?column?: int4 | ?column?: int2 | ?column?: int8 | ?column?: int4 | ?column?: numeric | ?column?: numeric | ?column?: numeric | ?column?: numeric | ?column?: float8 | ?column?: numeric | ?column?: int2 | ?column?: numeric | ?column?: float8
--> -2 | 1 | -1 | 0 | -0.5N | -0.16666666666666666N | -2N | 0.25N | 16D | 0.25N | 4 | 0.5N | -1.25D
--> 1 | 1 | 5 | 2 | 0.004N | 0.0013333333333333333N | 250N | 0.000016N | 4D | 0.000016N | -2 | 0.004N | 5e-7D
--> 4 | 1 | 1286742750677285 | 1 | 0.625N | 4.875N | 0.06837606837606838N | 213.890625N | 81D | 213.890625N | -9 | 14.625N | 17.25D
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT 7 / 2, 7.0 / 2, -7 / 2, 1e3, 2147483648, -2147483648, 5 # 6, 1 << 4, ~5, 10 + '5', 1.5 * '2.25', 1::real / 3::real, 1::real + 1;
--= ?column?: int4 = 3
--= ?column?: numeric = 3.5N
--= ?column?: int4 = -3
--= ?column?: numeric = 1000N
--= ?column?: int8 = 2147483648
--= ?column?: int4 = -2147483648
--= ?column?: int4 = 3
--= ?column?: int4 = 16
--= ?column?: int4 = -6
--= ?column?: int4 = 15
--= ?column?: numeric = 3.375N
--= ?column?: float4 = 0.33333334F
--= ?column?: float8 = 2D
SELECT honey::int, warmth::int, honey::numeric(5,1), warmth::numeric, bees::numeric / 3, '1.50'::numeric, 2.5::int, 2.5::float8::int, calm::int FROM "Hives";
--: honey: int4 | warmth: int4 | honey: numeric | warmth: numeric | ?column?: numeric | numeric: numeric | int4: int4 | int4: int4 | calm: int4
--> -1 | -2 | -0.5N | -2.5N | -3.6666666666666665N | 1.5N | 3 | 2 | 0
--> 0 | 0 | 0N | 0.000001N | 13.333333333333334N | 1.5N | 3 | 2 | 1
--> 15 | 34 | 14.6N | 34.5N | 3002399751580331.5N | 1.5N | 3 | 2 | 1
--> NULL | NULL | NULL | NULL | NULL | 1.5N | 3 | 2 | NULL
SELECT round(honey), round(honey, 5), round(honey, -1), round(warmth), round(frames), trunc(honey, 1), trunc(warmth), floor(honey), ceil(honey), ceiling(warmth), sign(honey), abs(frames) FROM "Hives";
--: round: numeric | round: numeric | round: numeric | round: float8 | round: float8 | trunc: numeric | trunc: float8 | floor: numeric | ceil: numeric | ceiling: float8 | sign: numeric | abs: int2
--> -1N | -0.5N | 0N | -2D | -4D | -0.5N | -2D | -1N | 0N | -2D | -1N | 4
--> 0N | 0.004N | 0N | 0D | 2D | 0N | 0D | 0N | 1N | 1D | 1N | 2
--> 15N | 14.625N | 10N | 34D | 9D | 14.6N | 34D | 14N | 15N | 35D | 1N | 9
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT log(1000), log(10.0), log(3, 81), ln(2.0), exp(1), sqrt(2), sqrt(2.0), power(2, -1), mod(9.5, 2), div(9, 2), gcd(12, 18), cbrt(27), width_bucket(5.5, 0, 10, 4);
--= log: float8 = 3D
--= log: numeric = 1N
--= log: numeric = 4N
--= ln: numeric = 0.6931471805599453N
--= exp: float8 = 2.718281828459045D
--= sqrt: float8 = 1.4142135623730951D
--= sqrt: numeric = 1.414213562373095N
--= power: float8 = 0.5D
--= mod: numeric = 1.5N
--= div: numeric = 4N
--= gcd: int4 = 6
--= cbrt: float8 = 3.0000000000000004D
--= width_bucket: int4 = 3
SELECT sum(frames), sum("Id"), sum(bees), sum(honey), sum(warmth), sum(warmth::real), avg(frames), avg(honey), avg(bees), avg(warmth), sum(honey) / count(*) * 100 FROM "Hives";
--= sum: int8 = 7
--= sum: int8 = 10
--= sum: numeric = 9007199254741024N
--= sum: numeric = 14.129N
--= sum: float8 = 32.000001D
--= sum: float4 = 32F
--= avg: numeric = 2.3333333333333335N
--= avg: numeric = 4.709666666666667N
--= avg: numeric = 3002399751580341.5N
--= avg: float8 = 10.666666999999999D
--= ?column?: numeric = 353.225N
SELECT stddev(frames), var_pop(honey), variance(warmth), corr(frames, honey), regr_avgx(honey, frames), every(calm), bit_or(frames), min(opened), count(DISTINCT site) FROM "Hives";
--= stddev: numeric = 6.506407098647712N
--= var_pop: numeric = 49.19925355555556N
--= variance: float8 = 427.58332266666696D
--= corr: float8 = 0.9005002148311652D
--= regr_avgx: float8 = 2.3333333333333335D
--= every: bool = false
--= bit_or: int2 = -1
--= min: date = 2030-12-30
--= count: int8 = 2
SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY honey), percentile_disc(0.5) WITHIN GROUP (ORDER BY opened), percentile_disc(0.3) WITHIN GROUP (ORDER BY frames DESC), mode() WITHIN GROUP (ORDER BY site) FROM "Hives";
--= percentile_cont: float8 = -0.248D
--= percentile_disc: date = 2031-07-06
--= percentile_disc: int2 = 9
--= mode: text = "Orchard"
SELECT coalesce(honey, '1.23456'), CASE WHEN calm THEN 1 ELSE '0' END, nullif(frames, '9'), greatest(frames, 3, NULL) FROM "Hives";
--: coalesce: numeric | case: int4 | nullif: int2 | greatest: int4
--> -0.5N | 0 | -4 | 3
--> 0.004N | 1 | 2 | 3
--> 1.23456N | 0 | NULL | 3
--> 14.625N | 1 | NULL | 9
SELECT frames / 0 FROM "Hives";
--! 22012
SELECT honey / 0 FROM "Hives";
--! 22012
SELECT 32767::smallint + 1::smallint;
--! 22003
SELECT ln(frames) FROM "Hives";
--! 2201E
SELECT sqrt(warmth) FROM "Hives";
--! 2201F
SELECT round(warmth, 1) FROM "Hives";
--! 42883
SELECT '1.5'::int;
--! 22P02
SELECT queen + 1 FROM "Hives";
--! 42883
SELECT queen = 1 FROM "Hives";
--! 42883
SELECT 100::numeric(3,1);
--! 22003
