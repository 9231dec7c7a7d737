-- Values made from fields and from counts.
SET TIME ZONE 'Europe/Oslo';

SELECT y, m, d, string(make_date(y, m, d)) made
FROM VALUES (2032, 2, 29), (2100, 2, 29), (-4, 2, 29), (20310, 1, 1), (2031, 13, 1), (2031, 1, 0), (NULL, 1, 1) AS t(y, m, d) ORDER BY y, m;
--: y: int | m: int | d: int | made: string
--> NULL | 1 | 1 | NULL
--> -4 | 2 | 29 | "-0004-02-29"
--> 2031 | 1 | 0 | NULL
--> 2031 | 13 | 1 | NULL
--> 2032 | 2 | 29 | "2032-02-29"
--> 2100 | 2 | 29 | NULL
--> 20310 | 1 | 1 | "+20310-01-01"

SELECT s, make_timestamp(2031, 3, 30, 1, 59, s) a, make_timestamp_ntz(2031, 3, 30, 1, 59, s) b, try_make_timestamp(2031, 1, 1, 0, 0, s, 'JST')
FROM VALUES (59.5), (60.0), (60.5), (-1.0) AS t(s) ORDER BY s;
--: s: decimal(3,1) | a: timestamp | b: timestamp_ntz | try_make_timestamp(2031, 1, 1, 0, 0, s): timestamp
--> -1.0 | NULL | NULL | NULL
--> 59.5 | 2031-03-30 01:59:59.5 | 2031-03-30 01:59:59.5 | 2030-12-31 16:00:59.5
--> 60.0 | 2031-03-30 03:00:00 | 2031-03-30 02:00:00 | 2030-12-31 16:01:00
--> 60.5 | NULL | NULL | NULL

SELECT make_timestamp(d), make_timestamp_ltz(d, t, 'UTC'), make_timestamp_ntz(d, t), make_time(1, 2, 3.25) FROM VALUES (DATE '2031-03-30', TIME '02:30') AS t(d, t);
--= make_timestamp(d): timestamp = 2031-03-30 00:00:00
--= make_timestamp(d, t, UTC): timestamp = 2031-03-30 04:30:00
--= make_timestamp_ntz(d, t): timestamp_ntz = 2031-03-30 02:30:00
--= make_time(1, 2, 3.25): time(6) = 01:02:03.25

SELECT string(make_interval(v, v, v, v, v, v, v)) a, try_make_interval(v * 100000000) IS NULL b, make_dt_interval(v, v), make_ym_interval(v) FROM VALUES (-5) AS t(v);
--= a: string = "-5 years -5 months -40 days -5 hours -5 minutes -5 seconds"
--= b: boolean = true
--= make_dt_interval(v, v, 0, 0.000000): interval day to second = -5 days -05:00:00
--= make_ym_interval(v, 0): interval year to month = -60 months

SELECT unix_seconds(v), unix_millis(v), unix_micros(v), unix_timestamp(v), unix_date(date(v)) FROM VALUES (TIMESTAMP '1969-12-31 23:59:59.9995Z') AS t(v);
--= unix_seconds(v): bigint = -1
--= unix_millis(v): bigint = -1
--= unix_micros(v): bigint = -500
--= unix_timestamp(v, yyyy-MM-dd HH:mm:ss): bigint = 0
--= unix_date(v): int = 0

SELECT timestamp_seconds(v), timestamp_seconds(v / 4), timestamp_millis(v), timestamp_micros(v), date_from_unix_date(v) FROM VALUES (-3) AS t(v);
--= timestamp_seconds(v): timestamp = 1970-01-01 00:59:57
--= timestamp_seconds((v / 4)): timestamp = 1970-01-01 00:59:59.25
--= timestamp_millis(v): timestamp = 1970-01-01 00:59:59.997
--= timestamp_micros(v): timestamp = 1970-01-01 00:59:59.999997
--= date_from_unix_date(v): date = 1969-12-29

SELECT time_from_seconds(v + 0.25), time_from_millis(v), time_to_seconds(t), time_to_millis(t) FROM VALUES (61, TIME '00:01:01.0019') AS t(v, t);
--= time_from_seconds((v + 0.25)): time(6) = 00:01:01.25
--= time_from_millis(v): time(6) = 00:00:00.061
--= time_to_seconds(t): decimal(14,6) = 61.001900
--= time_to_millis(t): bigint = 61001

SELECT timestamp_seconds(0.0000005);
--! ERROR

SELECT timestamp_millis(v) FROM VALUES (9223372036854775807) AS t(v);
--! DATETIME_OVERFLOW

SELECT time_from_seconds(86400);
--! DATETIME_FIELD_OUT_OF_BOUNDS

SELECT make_time(0, 60, 0);
--! DATETIME_FIELD_OUT_OF_BOUNDS

SELECT make_ym_interval(200000000);
--! INTERVAL_ARITHMETIC_OVERFLOW

SELECT make_timestamp(2031, 8, 14, 0);
--! WRONG_NUM_ARGS

SELECT unix_seconds(DATE '2031-08-14');
--! DATATYPE_MISMATCH

SET spark.sql.ansi.enabled = true;

SELECT make_date(2031, 2, v) FROM VALUES (28), (NULL) AS t(v) ORDER BY v;
--: make_date(2031, 2, v): date
--> NULL
--> 2031-02-28

SELECT make_date(2031, 2, v) FROM VALUES (29) AS t(v);
--! DATETIME_FIELD_OUT_OF_BOUNDS

SELECT make_timestamp(2031, 1, 1, 0, 0, 60.5);
--! INVALID_FRACTION_OF_SECOND

SELECT make_interval(200000000);
--! ARITHMETIC_OVERFLOW

-- @reasoned
SELECT timestamp_nanos(1);
--! 0A000 nanoseconds

SET spark.sql.timestampType = TIMESTAMP_NTZ;

SELECT make_timestamp(2031, 8, 14, 0, 0, 0) a, make_timestamp(DATE '2031-08-14') b, to_timestamp(2031) c, TIMESTAMP '2031-08-14' d;
--= a: timestamp_ntz = 2031-08-14 00:00:00
--= b: timestamp = 2031-08-14 00:00:00
--= c: timestamp_ntz = 2031-01-01 00:00:00
--= d: timestamp_ntz = 2031-08-14 00:00:00

SET TIME ZONE 'JST';

SELECT current_timezone();
--= current_timezone(): string = "JST"
