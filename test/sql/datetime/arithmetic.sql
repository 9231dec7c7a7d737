-- Operators on dates, times and intervals. In Oslo, 2031-03-30 has 23 hours and 2031-10-26 has 25.
SET TIME ZONE 'Europe/Oslo';

CREATE TEMPORARY VIEW moments AS VALUES
  (1, TIMESTAMP '2031-03-29 02:30:00'), (2, TIMESTAMP '2031-10-25 02:30:00'), (3, TIMESTAMP '2031-10-27 02:30:00'),
  (4, TIMESTAMP '2032-01-31 23:59:59.5'), (5, NULL) AS t(id, v);

CREATE TEMPORARY VIEW one AS VALUES (DATE '2032-01-31', INTERVAL 7 MONTHS, INTERVAL 7 SECONDS, TIME '23:00') AS t(d, m, s, t);

SELECT v + INTERVAL 1 DAY, unix_seconds(v - INTERVAL 24 HOURS) AS back, v + INTERVAL 23 HOURS, INTERVAL 1 MONTH + v FROM moments ORDER BY id;
--: v + INTERVAL '1' DAY: timestamp | back: bigint | v + INTERVAL '23' HOUR: timestamp | v + INTERVAL '1' MONTH: timestamp
--> 2031-03-30 03:30:00 | 1932427800 | 2031-03-30 01:30:00 | 2031-04-29 02:30:00
--> 2031-10-26 02:30:00 | 1950568200 | 2031-10-26 01:30:00 | 2031-11-25 02:30:00
--> 2031-10-28 02:30:00 | 1950744600 | 2031-10-28 01:30:00 | 2031-11-27 02:30:00
--> 2032-02-01 23:59:59.5 | 1959116399 | 2032-02-01 22:59:59.5 | 2032-02-29 23:59:59.5
--> NULL | NULL | NULL | NULL

SELECT v - TIMESTAMP '2031-03-30 12:00:00' a, v - DATE '2031-10-27' b, v + make_interval(0, 0, 0, 0, 24) c FROM moments ORDER BY id;
--: a: interval day to second | b: interval day to second | c: timestamp
--> -1 days -09:30:00 | -211 days -21:30:00 | 2031-03-30 03:30:00
--> 208 days 14:30:00 | -1 days -21:30:00 | 2031-10-26 02:30:00
--> 210 days 14:30:00 | 02:30:00 | 2031-10-28 02:30:00
--> 307 days 11:59:59.5 | 96 days 23:59:59.5 | 2032-02-01 23:59:59.5
--> NULL | NULL | NULL

SELECT d + 30, d - 1Y, d + INTERVAL 2 DAYS, d - INTERVAL 1 WEEK, d + m, d - s, d - DATE '2031-01-31', d + NULL FROM one;
--= date_add(d, 30): date = 2032-03-01
--= date_sub(d, 1): date = 2032-01-30
--= date_add(d, extractansiintervaldays(INTERVAL '2' DAY)): date = 2032-02-02
--= date_add(d, (- extractansiintervaldays(INTERVAL '7' DAY))): date = 2032-01-24
--= d + m: date = 2032-08-31
--= d - s: timestamp = 2032-01-30 23:59:53
--= (d - DATE '2031-01-31'): interval day = 365 days
--= d + NULL: timestamp = NULL

SELECT d + make_interval(0, 1, 0, 0, 30) AS later, '2031-08-14' + s, t - s, t - TIME '23:30:00.5' FROM one;
--= later: date = 2032-03-01
--= 2031-08-14 + s: string = "2031-08-14 00:00:07"
--= t - s: time(6) = 22:59:53
--= t - TIME '23:30:00.5': interval hour to second = -00:30:00.5

SELECT m * 1.5, m / 2, -m, abs(-s), sign(s), s / 3, s * -0.5D, '2' * s, s + INTERVAL 1 DAY, INTERVAL 1 MINUTE div s FROM one;
--= (m * 1.5): interval year to month = 11 months
--= (m / 2): interval year to month = 4 months
--= (- m): interval month = -7 months
--= abs((- s)): interval second = 00:00:07
--= sign(s): double = 1D
--= (s / 3): interval day to second = 00:00:02.333333
--= (s * -0.5): interval day to second = -00:00:03.5
--= (s * 2): interval day to second = 00:00:14
--= (s + INTERVAL '1' DAY): interval day to second = 1 days 00:00:07
--= (INTERVAL '01' MINUTE div s): bigint = 8

SELECT string(v * 1.5) a, string(v / 4) b, string(-v + v + v) c, string(v / 0) d FROM VALUES (make_interval(0, 3, 0, 3, 1)) AS t(v);
--= a: string = "4 months 4 days 13 hours 30 minutes"
--= b: string = "18 hours 15 minutes"
--= c: string = "3 months 3 days 1 hours"
--= d: string = NULL

SELECT try_add(t, s * 1000), try_multiply(m, 1e9), try_divide(s, 0), try_subtract(d, m) FROM one;
--= try_add(t, (s * 1000)): time(6) = NULL
--= try_multiply(m, 1.0E9): interval year to month = NULL
--= try_divide(s, 0): interval day to second = NULL
--= try_subtract(d, m): date = 2031-06-30

SELECT DATE '1998-12-01' - INTERVAL 90 DAYS, CASE WHEN d IS NULL THEN INTERVAL 1 DAY / 0 END AS unreached FROM one;
--= date_add(DATE '1998-12-01', (- extractansiintervaldays(INTERVAL '90' DAY))): date = 1998-09-02
--= unreached: interval day to second = NULL

SELECT t + INTERVAL 1 HOUR FROM one;
--! DATETIME_OVERFLOW

SELECT s / 0 FROM one;
--! INTERVAL_DIVIDED_BY_ZERO

SELECT m + INTERVAL 2147483641 MONTHS FROM one;
--! INTERVAL_ARITHMETIC_OVERFLOW

SELECT d + 1L FROM one;
--! DATATYPE_MISMATCH

SELECT m + s FROM one;
--! DATATYPE_MISMATCH

SELECT d * 2 FROM one;
--! DATATYPE_MISMATCH

SET TIME ZONE '-03:30';

SELECT v + INTERVAL 1 DAY a, v + INTERVAL 1 MONTH b, v - TIMESTAMP '2031-03-30 12:00:00' c FROM moments ORDER BY id;
--: a: timestamp | b: timestamp | c: interval day to second
--> 2031-03-29 22:00:00 | 2031-04-28 22:00:00 | -1 days -14:00:00
--> 2031-10-25 21:00:00 | 2031-11-24 21:00:00 | 208 days 09:00:00
--> 2031-10-27 22:00:00 | 2031-11-26 22:00:00 | 210 days 10:00:00
--> 2032-02-01 19:29:59.5 | 2032-02-29 19:29:59.5 | 307 days 07:29:59.5
--> NULL | NULL | NULL

SET spark.sql.ansi.enabled = true;

SELECT d - '2032-01-01', '23:30' - t FROM one;
--= (d - 2032-01-01): interval day = 30 days
--= 23:30 - t: interval hour to second = 00:30:00

SELECT d + make_interval(0, 0, 0, 0, 1) FROM one;
--! INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION

SELECT s div INTERVAL 0 SECONDS FROM one;
--! DIVIDE_BY_ZERO

-- @reasoned
SELECT v + INTERVAL 106751991 DAYS FROM moments;
--! DATETIME_OVERFLOW
