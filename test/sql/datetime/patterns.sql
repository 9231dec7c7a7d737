-- Writing and reading by datetime patterns. Constant patterns may take a native path; those in a column never do.
SET TIME ZONE 'Europe/Oslo';

CREATE TEMPORARY VIEW moments AS VALUES
  (1, TIMESTAMP '2031-01-05 00:05:09.012345'), (2, TIMESTAMP '2031-10-25 12:00:00'), (3, TIMESTAMP '-0333-11-05 23:00:00'),
  (4, TIMESTAMP '+20310-12-31 12:00:00'), (5, NULL) AS t(id, v);

SELECT date_format(v, "EEEE d MMM yyyy 'at' h:mm:ss.SSS a, D%") a, date_format(v, 'y G QQQQ F k K SSSSSSSS') b FROM moments ORDER BY id;
--: a: string | b: string
--> "Sunday 5 Jan 2031 at 12:05:09.012 AM, 5%" | "2031 AD 1st quarter 5 24 0 01234500"
--> "Saturday 25 Oct 2031 at 12:00:00.000 PM, 298%" | "2031 AD 4th quarter 4 12 0 00000000"
--> "Saturday 5 Nov -0333 at 11:00:00.000 PM, 309%" | "334 BC 4th quarter 5 23 11 00000000"
--> "Saturday 31 Dec +20310 at 12:00:00.000 PM, 365%" | "20310 AD 4th quarter 3 12 0 00000000"
--> NULL | NULL

SELECT date_format(v, 'VV z zzzz O X XXX Z ZZZZ') a, from_unixtime(unix_seconds(v)) b FROM moments WHERE id < 3 ORDER BY id;
--: a: string | b: string
--> "Europe/Oslo CET Central European Standard Time GMT+1 +01 +01:00 +0100 GMT+01:00" | "2031-01-05 00:05:09"
--> "Europe/Oslo CEST Central European Summer Time GMT+2 +02 +02:00 +0200 GMT+02:00" | "2031-10-25 12:00:00"

SELECT p, date_format(TIME '17:05:42.9', p) written FROM VALUES ('h.mm a'), ('HH[ yyyy]'), ("ss''SS"), ('') AS t(p) ORDER BY p;
--: p: string | written: string
--> "" | ""
--> "HH[ yyyy]" | "17"
--> "h.mm a" | "5.05 PM"
--> "ss''SS" | "42'90"

SELECT v, to_timestamp(v, 'd/M/yy h:mm a') t
FROM VALUES ('4/8/31 12:05 am'), ('14/08/99 5:05 PM'), ('31/4/31 1:00 AM'), ('4/8/31 0:05 AM'), ('4/8/2031 1:00 AM') AS t(v) ORDER BY v;
--: v: string | t: timestamp
--> "14/08/99 5:05 PM" | 2099-08-14 17:05:00
--> "31/4/31 1:00 AM" | NULL
--> "4/8/2031 1:00 AM" | NULL
--> "4/8/31 0:05 AM" | NULL
--> "4/8/31 12:05 am" | 2031-08-04 00:05:00

SELECT id, string(to_timestamp(v, p)) t, string(to_timestamp_ntz(v, p)) n FROM VALUES
  (1, '20310814', 'yyyyMMdd'), (2, '2031-8-14', 'yyyy-MM-dd'), (3, '2031-08-14 ', 'yyyy-MM-dd'), (4, '+20310-01', 'yyyy-MM'),
  (5, '20310-01', 'yyyy-MM'), (6, '2032-366', 'yyyy-DDD'), (7, '2031-08', 'yyyy[-MM[-dd]]'), (8, '13 AM', 'HH a'),
  (9, 'august 2031 EDT', 'MMMM y z'), (10, '2031 -0330', 'yyyy X'), (11, '2031 Asia/Tokyo', 'yyyy VV'), (12, '42.9', 'ss.SSS'),
  (13, '333 BC', 'y G'), (14, '930', 'Hmm') AS t(id, v, p) ORDER BY id;
--: id: int | t: string | n: string
--> 1 | "2031-08-14 00:00:00" | "2031-08-14 00:00:00"
--> 2 | NULL | NULL
--> 3 | NULL | NULL
--> 4 | "+20310-01-01 00:00:00" | "+20310-01-01 00:00:00"
--> 5 | NULL | NULL
--> 6 | "2032-12-31 00:00:00" | "2032-12-31 00:00:00"
--> 7 | "2031-08-01 00:00:00" | "2031-08-01 00:00:00"
--> 8 | NULL | NULL
--> 9 | "2031-08-01 06:00:00" | "2031-08-01 00:00:00"
--> 10 | "2031-01-01 04:30:00" | "2031-01-01 00:00:00"
--> 11 | "2030-12-31 16:00:00" | "2031-01-01 00:00:00"
--> 12 | "1970-01-01 00:00:42.9" | "1970-01-01 00:00:42.9"
--> 13 | "-0332-01-01 00:00:00" | "-0332-01-01 00:00:00"
--> 14 | "1970-01-01 09:30:00" | "1970-01-01 09:30:00"

SELECT to_date(20310814, 'yyyyMMdd'), to_timestamp(90), unix_timestamp('2031-08-14 17:05:42'), to_time('5 pm', 'h a'), try_to_time('17');
--= to_date(20310814, yyyyMMdd): date = 2031-08-14
--= to_timestamp(90): timestamp = 1970-01-01 01:01:30
--= unix_timestamp(2031-08-14 17:05:42, yyyy-MM-dd HH:mm:ss): bigint = 1944486342
--= to_time(5 pm, h a): time(6) = 17:00:00
--= try_to_time(to_time(17)): time(6) = NULL

SELECT date_format(v, 'YYYY-MM') FROM moments;
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION

SELECT date_format(v, 'yyyy-MM-ddTHH') FROM moments;
--! INVALID_DATETIME_PATTERN

SELECT to_date('Thu', 'EEE');
--! INCONSISTENT_BEHAVIOR_CROSS_VERSION

SELECT date_format(TIME '17:00', 'yyyy');
--! INVALID_PARAMETER_VALUE

SELECT to_time('17');
--! CANNOT_PARSE_TIME

SET spark.sql.ansi.enabled = true;

SELECT to_date(v, 'yyyy-MM-dd') FROM VALUES ('2031-02-29') AS t(v);
--! CANNOT_PARSE_TIMESTAMP

SELECT try_to_date(v, 'yyyy-MM-dd'), try_to_timestamp(v) FROM VALUES ('2031-02-29') AS t(v);
--= try_to_date(v, yyyy-MM-dd): date = NULL
--= try_to_timestamp(v): timestamp = NULL
