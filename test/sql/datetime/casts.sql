-- Casts on columns, where ISO text and other text take different paths.
CREATE TEMPORARY VIEW texts AS VALUES
  (1, '2031-08-14'), (2, '2031-8-4 1:2'), (3, '2031-02-29'), (4, '2031-08-14 24:00:00'), (5, '2031-08-14 23:59:60'),
  (6, '2031-08-14T17:05:42.9999999Z'), (7, '2031-08-14 17:05:42-03:30'), (8, '2031-08-14 17:05:42 JST'), (9, '-0333-11'),
  (10, '2031-03-30 02:30:00'), (11, '2031-10-26 02:30:00'), (12, '+20310-01-01'), (13, '20310814'), (14, ''), (15, 'today'),
  (16, NULL) AS t(id, v);

SELECT id, string(CAST(v AS DATE)) d, string(CAST(v AS TIMESTAMP)) t, string(CAST(v AS TIMESTAMP_NTZ)) n FROM texts ORDER BY id;
--: id: int | d: string | t: string | n: string
--> 1 | "2031-08-14" | "2031-08-14 00:00:00" | "2031-08-14 00:00:00"
--> 2 | "2031-08-04" | "2031-08-04 01:02:00" | "2031-08-04 01:02:00"
--> 3 | NULL | NULL | NULL
--> 4 | "2031-08-14" | NULL | NULL
--> 5 | "2031-08-14" | NULL | NULL
--> 6 | "2031-08-14" | "2031-08-14 17:05:42.999999" | "2031-08-14 17:05:42.999999"
--> 7 | "2031-08-14" | "2031-08-14 20:35:42" | "2031-08-14 17:05:42"
--> 8 | "2031-08-14" | "2031-08-14 08:05:42" | "2031-08-14 17:05:42"
--> 9 | "-0333-11-01" | "-0333-11-01 00:00:00" | "-0333-11-01 00:00:00"
--> 10 | "2031-03-30" | "2031-03-30 02:30:00" | "2031-03-30 02:30:00"
--> 11 | "2031-10-26" | "2031-10-26 02:30:00" | "2031-10-26 02:30:00"
--> 12 | "+20310-01-01" | "+20310-01-01 00:00:00" | "+20310-01-01 00:00:00"
--> 13 | NULL | NULL | NULL
--> 14 | NULL | NULL | NULL
--> 15 | NULL | NULL | NULL
--> 16 | NULL | NULL | NULL

SET TIME ZONE 'Europe/Oslo';

SELECT id, unix_micros(CAST(v AS TIMESTAMP)) m, string(CAST(v AS TIMESTAMP)) t FROM texts WHERE id <> 9 ORDER BY id;
--: id: int | m: bigint | t: string
--> 1 | 1944424800000000 | "2031-08-14 00:00:00"
--> 2 | 1943564520000000 | "2031-08-04 01:02:00"
--> 3 | NULL | NULL
--> 4 | NULL | NULL
--> 5 | NULL | NULL
--> 6 | 1944493542999999 | "2031-08-14 19:05:42.999999"
--> 7 | 1944506142000000 | "2031-08-14 22:35:42"
--> 8 | 1944461142000000 | "2031-08-14 10:05:42"
--> 10 | 1932600600000000 | "2031-03-30 03:30:00"
--> 11 | 1950741000000000 | "2031-10-26 02:30:00"
--> 12 | 578754457200000000 | "+20310-01-01 00:00:00"
--> 13 | NULL | NULL
--> 14 | NULL | NULL
--> 15 | NULL | NULL
--> 16 | NULL | NULL

SELECT CAST(v AS BIGINT) b, CAST(v AS SMALLINT) s, CAST(v AS DOUBLE) f, CAST(v AS DECIMAL(5,1)) m, CAST(v AS DATE) d, CAST(v AS TIME(2)) t
FROM VALUES (TIMESTAMP '1969-12-31 23:59:59.75Z'), (TIMESTAMP '2031-08-14 22:30:00.129Z') AS t(v) ORDER BY v;
--: b: bigint | s: smallint | f: double | m: decimal(5,1) | d: date | t: time(2)
--> -1 | -1 | -0.25D | -0.3 | 1970-01-01 | 00:59:59.75
--> 1944513000 | NULL | 1944513000.129D | NULL | 2031-08-15 | 00:30:00.12

SELECT CAST(v AS TIMESTAMP) a, CAST(w AS TIMESTAMP) b FROM VALUES (-1.9999999, 2.5D), (86400, double('nan')) AS t(v, w) ORDER BY v;
--: a: timestamp | b: timestamp
--> 1970-01-01 00:59:58.000001 | 1970-01-01 01:00:02.5
--> 1970-01-02 01:00:00 | NULL

SELECT CAST(v AS INTERVAL HOUR) h, CAST(v AS INTERVAL YEAR) y, CAST(v AS INTERVAL MONTH) m FROM VALUES (1.5), (-30.0) AS t(v) ORDER BY v;
--: h: interval hour | y: interval year | m: interval month
--> -1 days -06:00:00 | -360 months | -30 months
--> 01:30:00 | 18 months | 2 months

SELECT CAST(v AS INT) i, CAST(v AS DECIMAL(9,1)) m, CAST(v AS INTERVAL HOUR) h, string(v) s, try_cast(v AS TINYINT) t
FROM VALUES (INTERVAL '-1 02:03:04.25' DAY TO SECOND), (INTERVAL '0 00:00:07' DAY TO SECOND) AS t(v) ORDER BY v;
--: i: int | m: decimal(9,1) | h: interval hour | s: string | t: tinyint
--> -93784 | -93784.3 | -1 days -02:00:00 | "INTERVAL '-1 02:03:04.25' DAY TO SECOND" | NULL
--> 7 | 7.0 | 0 | "INTERVAL '0 00:00:07' DAY TO SECOND" | 7

SELECT CAST(v AS TINYINT) FROM VALUES (INTERVAL 128 DAYS) AS t(v);
--! CAST_OVERFLOW

SELECT id, try_cast(v AS INTERVAL HOUR TO MINUTE) a, string(CAST(v AS INTERVAL)) b
FROM VALUES (1, '-100:07'), (2, "interval -'1:2' hour to minute"), (3, '1:60'), (4, '14 months -90 minutes') AS t(id, v) ORDER BY id;
--: id: int | a: interval hour to minute | b: string
--> 1 | -4 days -04:07:00 | NULL
--> 2 | -01:02:00 | NULL
--> 3 | NULL | NULL
--> 4 | NULL | "1 years 2 months -1 hours -30 minutes"

SELECT CAST(v AS INTERVAL DAY) FROM VALUES ('soon') AS t(v);
--! INVALID_INTERVAL_FORMAT

SET spark.sql.ansi.enabled = true;

SELECT CAST(v AS DATE) FROM texts WHERE id = 3;
--! CAST_INVALID_INPUT

SELECT CAST(v AS TIMESTAMP) FROM texts WHERE id = 14;
--! CAST_INVALID_INPUT

SELECT CAST(v AS TIMESTAMP) t, try_cast(v || 'x' AS DATE) d FROM texts WHERE id IN (1, 16) ORDER BY id;
--: t: timestamp | d: date
--> 2031-08-14 00:00:00 | NULL
--> NULL | NULL

SELECT CAST(v AS SMALLINT) FROM VALUES (TIMESTAMP '2031-08-14') AS t(v);
--! CAST_OVERFLOW

SELECT CAST(v AS TIMESTAMP) FROM VALUES (double('inf')) AS t(v);
--! CAST_INVALID_INPUT

-- @reasoned
SELECT CAST(v AS TIMESTAMP) FROM VALUES (9223372036854775807) AS t(v);
--! CAST_OVERFLOW
