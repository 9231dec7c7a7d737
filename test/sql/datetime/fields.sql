-- Reading, rounding and counting fields, across changes of offset and in far years.
SET TIME ZONE 'America/Santiago';

CREATE TEMPORARY VIEW moments AS VALUES
  (1, TIMESTAMP '2019-04-07 02:30:00.123456Z'), (2, TIMESTAMP '2019-04-07 03:30:00Z'), (3, TIMESTAMP '2019-09-08 15:00:00Z'),
  (4, TIMESTAMP '2027-01-01 12:00:00Z'), (5, TIMESTAMP '-0333-11-05 12:00:00Z'), (6, TIMESTAMP '+20310-12-31 12:00:00Z'),
  (7, NULL) AS t(id, v);

SELECT year(v), quarter(v), month(v), day(v), dayofyear(v), weekofyear(v), dayofweek(v), weekday(v) FROM moments ORDER BY id;
--: year(v): int | quarter(v): int | month(v): int | day(v): int | dayofyear(v): int | weekofyear(v): int | dayofweek(v): int | weekday(v): int
--> 2019 | 2 | 4 | 6 | 96 | 14 | 7 | 5
--> 2019 | 2 | 4 | 6 | 96 | 14 | 7 | 5
--> 2019 | 3 | 9 | 8 | 251 | 36 | 1 | 6
--> 2027 | 1 | 1 | 1 | 1 | 53 | 6 | 4
--> -333 | 4 | 11 | 5 | 309 | 44 | 7 | 5
--> 20310 | 4 | 12 | 31 | 365 | 52 | 7 | 5
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT hour(v), minute(v), second(v), extract(SECOND FROM v), date_part('yearofweek', v), dayname(v), monthname(v) FROM moments ORDER BY id;
--: hour(v): int | minute(v): int | second(v): int | extract(SECOND FROM v): decimal(8,6) | date_part(yearofweek, v): int | dayname(v): string | monthname(v): string
--> 23 | 30 | 0 | 0.123456 | 2019 | "Sat" | "Apr"
--> 23 | 30 | 0 | 0.000000 | 2019 | "Sat" | "Apr"
--> 12 | 0 | 0 | 0.000000 | 2019 | "Sun" | "Sep"
--> 9 | 0 | 0 | 0.000000 | 2026 | "Fri" | "Jan"
--> 7 | 17 | 15 | 15.000000 | -333 | "Sat" | "Nov"
--> 9 | 0 | 0 | 0.000000 | 20310 | "Sat" | "Dec"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT unix_seconds(date_trunc('hour', v)) h, string(date_trunc('day', v)) d, string(date_trunc('week', v)) w, string(trunc(v, 'quarter')) q
FROM moments ORDER BY id;
--: h: bigint | d: string | w: string | q: string
--> 1554602400 | "2019-04-06 00:00:00" | "2019-04-01 00:00:00" | "2019-04-01"
--> 1554606000 | "2019-04-06 00:00:00" | "2019-04-01 00:00:00" | "2019-04-01"
--> 1567954800 | "2019-09-08 01:00:00" | "2019-09-02 00:00:00" | "2019-07-01"
--> 1798804800 | "2027-01-01 00:00:00" | "2026-12-28 00:00:00" | "2027-01-01"
--> -72648965835 | "-0333-11-05 00:00:00" | "-0333-10-31 00:00:00" | "-0333-10-01"
--> 578785953600 | "+20310-12-31 00:00:00" | "+20310-12-26 00:00:00" | "+20310-10-01"
--> NULL | NULL | NULL | NULL

SELECT u, date_trunc(u, TIMESTAMP '2031-08-14 17:05:42.9876') t, trunc(DATE '2031-08-14', u) d
FROM VALUES ('Mon'), ('dd'), ('millisecond'), ('decade'), (NULL) AS t(u) ORDER BY u;
--: u: string | t: timestamp | d: date
--> NULL | NULL | NULL
--> "Mon" | 2031-08-01 00:00:00 | 2031-08-01
--> "dd" | 2031-08-14 00:00:00 | NULL
--> "decade" | NULL | NULL
--> "millisecond" | 2031-08-14 17:05:42.987 | NULL

SELECT string(last_day(v)) l, string(next_day(v, 'sa')) n, string(add_months(v, -2)) a, datediff(v, '2019-01-01') d, months_between(v, '2019-02-28') m
FROM moments ORDER BY id;
--: l: string | n: string | a: string | d: int | m: double
--> "2019-04-30" | "2019-04-13" | "2019-02-06" | 95 | 1.3219086D
--> "2019-04-30" | "2019-04-13" | "2019-02-06" | 95 | 1.32325269D
--> "2019-09-30" | "2019-09-14" | "2019-07-08" | 250 | 6.36962366D
--> "2027-01-31" | "2027-01-02" | "2026-11-01" | 2922 | 94.14112903D
--> "-0333-11-30" | "-0333-11-12" | "-0333-09-05" | -858742 | -28215.73214046D
--> "+20310-12-31" | "+20311-01-07" | "+20310-10-31" | 6681014 | 219502D
--> NULL | NULL | NULL | NULL | NULL

SELECT string(timestampadd(HOUR, -24, v)) h, string(timestampadd(DAY, -1, v)) d, timestampdiff(MINUTE, v, '2019-04-07') m FROM moments ORDER BY id;
--: h: string | d: string | m: bigint
--> "2019-04-05 23:30:00.123456" | "2019-04-05 23:30:00.123456" | 29
--> "2019-04-06 00:30:00" | "2019-04-05 23:30:00" | 30
--> "2019-09-07 11:00:00" | "2019-09-07 12:00:00" | -222480
--> "2026-12-31 09:00:00" | "2026-12-31 09:00:00" | -4069980
--> "-0333-11-04 07:17:15" | "-0333-11-04 07:17:15" | 1236726282
--> "+20310-12-30 09:00:00" | "+20310-12-30 09:00:00" | -9620522460
--> NULL | NULL | NULL

SELECT timestampdiff(MONTH, a, b) forward, timestampdiff(MONTH, b, a) backward
FROM VALUES (TIMESTAMP '2031-02-28 10:00:00', TIMESTAMP '2031-05-31 09:00:00'), ('2031-01-31' :: TIMESTAMP, '2031-02-28' :: TIMESTAMP) AS t(a, b) ORDER BY a;
--: forward: bigint | backward: bigint
--> 0 | 0
--> 3 | -2

SELECT time_bucket(INTERVAL 45 MINUTES, v) a, time_bucket(INTERVAL 3 DAYS, v) b, time_bucket(INTERVAL 5 MONTHS, v, TIMESTAMP '2020-01-31') c
FROM moments WHERE id < 5 ORDER BY id;
--: a: timestamp | b: timestamp | c: timestamp
--> 2019-04-06 23:15:00 | 2019-04-05 00:00:00 | 2019-03-31 00:00:00
--> 2019-04-06 23:00:00 | 2019-04-05 00:00:00 | 2019-03-31 00:00:00
--> 2019-09-08 12:00:00 | 2019-09-08 01:00:00 | 2019-08-31 00:00:00
--> 2027-01-01 09:00:00 | 2026-12-30 00:00:00 | 2026-09-30 00:00:00

SELECT from_utc_timestamp(v, z) f, to_utc_timestamp(v, z) t, convert_timezone(z, v) c
FROM moments, VALUES ('Australia/Lord_Howe'), ('GMT-2') AS zones(z) WHERE id IN (1, 4) ORDER BY id, z;
--: f: timestamp | t: timestamp | c: timestamp_ntz
--> 2019-04-07 09:00:00.123456 | 2019-04-06 13:00:00.123456 | 2019-04-07 13:00:00.123456
--> 2019-04-06 21:30:00.123456 | 2019-04-07 00:30:00.123456 | 2019-04-07 00:30:00.123456
--> 2027-01-01 20:00:00 | 2026-12-31 22:00:00 | 2027-01-01 23:00:00
--> 2027-01-01 07:00:00 | 2027-01-01 11:00:00 | 2027-01-01 10:00:00

SELECT extract(DAY FROM v), extract(HOUR FROM v), extract(SECOND FROM v) FROM VALUES (INTERVAL '-3 04:05:06.7' DAY TO SECOND) AS t(v);
--= extract(DAY FROM v): int = -3
--= extract(HOUR FROM v): tinyint = -4
--= extract(SECOND FROM v): decimal(8,6) = -6.700000

SELECT extract(DAY FROM v), extract(HOUR FROM v), datepart('month', v) FROM VALUES (make_interval(0, 14, 0, 1, 50)) AS t(v);
--= extract(DAY FROM v): int = 3
--= extract(HOUR FROM v): tinyint = 2
--= datepart(month FROM v): tinyint = 2

SELECT hour(v), extract(SECOND FROM v), time_trunc('minute', v), time_diff('second', v, TIME '17:00') FROM VALUES (TIME '17:05:42.9') AS t(v);
--= hour(v): int = 17
--= extract(SECOND FROM v): decimal(8,6) = 42.900000
--= time_trunc(minute, v): time(6) = 17:05:00
--= time_diff(second, v, TIME '17:00:00'): bigint = -342

SELECT extract(DAY FROM INTERVAL 50 HOURS);
--! INVALID_EXTRACT_FIELD

SELECT from_utc_timestamp(v, 'Mars/Olympus') FROM moments;
--! INVALID_TIMEZONE

SELECT time_trunc('day', TIME '17:00');
--! INVALID_PARAMETER_VALUE

SELECT date_add(DATE '2031-08-14', '1.5');
--! SECOND_FUNCTION_ARGUMENT_NOT_INTEGER

SELECT timestampadd(YEAR, 400000, v) FROM moments;
--! DATETIME_OVERFLOW

SET spark.sql.ansi.enabled = true;

SELECT next_day(v, 'someday') FROM moments;
--! ILLEGAL_DAY_OF_WEEK
