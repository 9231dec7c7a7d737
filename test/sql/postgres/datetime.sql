-- Dates, times, intervals and their templates in the PostgreSQL dialect.
-- @dialect postgres
CREATE TABLE "Hives" ("Id" integer, site text, queen text, frames smallint, bees bigint, honey numeric(8,3), warmth double precision, calm boolean, opened date, seen timestamp, logged timestamptz);
INSERT INTO "Hives" VALUES
  (1, 'Orchard', 'Ada the 2nd', 9, 9007199254740995, 14.625, 34.5, true, '2030-12-30', '2030-12-30 23:59:58.25', '2031-03-09 10:15:00+00'),
  (2, 'meadow', ' b\e_e% ', -4, -11, -0.5, -2.5, false, '2032-02-29', '2031-01-31 00:00:00', '2031-11-02 08:30:00+00'),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, 'Orchard', 'Elan', 2, 40, 0.004, 1e-6, true, '2031-07-06', '2031-07-06 12:07:09', '2031-07-06 12:07:09-03');
SELECT opened + 3, opened - DATE '2031-01-01', opened + INTERVAL '1 month 2 hours', seen - INTERVAL '1 year', seen - TIMESTAMP '2031-02-01 06:00', logged - seen, seen + '90 minutes', opened + TIME '10:30' FROM "Hives";
--: ?column?: date | ?column?: int4 | ?column?: timestamp | ?column?: timestamp | ?column?: interval | ?column?: interval | ?column?: timestamp | ?column?: timestamp
--> 2031-01-02 | -2 | 2031-01-30 02:00:00 | 2029-12-30 23:59:58.25 | -32 days -06:00:01.75 | 68 days 10:15:01.75 | 2030-12-31 01:29:58.25 | 2030-12-30 10:30:00
--> 2031-07-09 | 186 | 2031-08-06 02:00:00 | 2030-07-06 12:07:09 | 155 days 06:07:09 | 03:00:00 | 2031-07-06 13:37:09 | 2031-07-06 10:30:00
--> 2032-03-03 | 424 | 2032-03-29 02:00:00 | 2030-01-31 00:00:00 | -1 days -06:00:00 | 275 days 08:30:00 | 2031-01-31 01:30:00 | 2032-02-29 10:30:00
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT INTERVAL '1 month 1 day' * 1.5, frames * INTERVAL '1 DAY', INTERVAL '1 day' / 3, -INTERVAL '1 hour', INTERVAL '3' MONTH, INTERVAL '1 day' > '23 hours', justify_interval(INTERVAL '35 days -1 hour'), make_interval(days => 2) FROM "Hives";
--: ?column?: interval | ?column?: interval | ?column?: interval | ?column?: interval | interval: interval | ?column?: bool | justify_interval: interval | make_interval: interval
--> 1 months 16 days 12:00:00 | -4 days | 08:00:00 | -01:00:00 | 3 months | true | 1 months 4 days 23:00:00 | 2 days
--> 1 months 16 days 12:00:00 | 2 days | 08:00:00 | -01:00:00 | 3 months | true | 1 months 4 days 23:00:00 | 2 days
--> 1 months 16 days 12:00:00 | 9 days | 08:00:00 | -01:00:00 | 3 months | true | 1 months 4 days 23:00:00 | 2 days
--> 1 months 16 days 12:00:00 | NULL | 08:00:00 | -01:00:00 | 3 months | true | 1 months 4 days 23:00:00 | 2 days
SELECT age(seen, TIMESTAMP '2030-03-31 12:00'), age(DATE '2030-01-15', opened), seen::time, seen::date, seen::timestamp(0), date(logged), opened < '2031-01-01', logged >= '2031-07-06T15:07:09Z' FROM "Hives";
--: age: interval | age: interval | seen: time | seen: date | seen: timestamp | date: date | ?column?: bool | ?column?: bool
--> 15 months 6 days 00:07:09 | -17 months -22 days | 12:07:09 | 2031-07-06 | 2031-07-06 12:07:09 | 2031-07-06 | false | true
--> 8 months 30 days 11:59:58.25 | -11 months -15 days | 23:59:58.25 | 2030-12-30 | 2030-12-30 23:59:58 | 2031-03-09 | true | false
--> 9 months 30 days 12:00:00 | -25 months -14 days | 00:00:00 | 2031-01-31 | 2031-01-31 00:00:00 | 2031-11-02 | false | true
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT sum(seen - opened), avg(seen - opened), max(seen - opened) FROM "Hives";
--= sum: interval = -394 days 36:07:07.25
--= avg: interval = -131 days 04:02:22.416667
--= max: interval = 23:59:58.25
SELECT "Id" FROM "Hives" ORDER BY seen - opened DESC;
--: Id: int4
--> 3
--> 1
--> 4
--> 2
SELECT extract(dow FROM opened), extract(week FROM opened), extract(isoyear FROM opened), extract(century FROM seen), extract(second FROM seen), extract(milliseconds FROM seen), extract(epoch FROM seen), extract(epoch FROM opened), date_part('doy', opened) FROM "Hives";
--: extract: numeric | extract: numeric | extract: numeric | extract: numeric | extract: numeric | extract: numeric | extract: numeric | extract: numeric | date_part: float8
--> 0N | 27N | 2031N | 21N | 9N | 9000N | 1941106029N | 1941062400N | 187D
--> 0N | 9N | 2032N | 21N | 0N | 0N | 1927584000N | 1961625600N | 60D
--> 1N | 1N | 2031N | 21N | 58.25N | 58250N | 1924905598.25N | 1924819200N | 364D
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT extract(epoch FROM INTERVAL '1 year 2 months 3 days 4.5 seconds'), extract(day FROM INTERVAL '50 hours'), extract(hour FROM INTERVAL '50 hours'), extract(minute FROM TIME '10:31');
--= extract: numeric = 37000804.5N
--= extract: numeric = 0N
--= extract: numeric = 50N
--= extract: numeric = 31N
SELECT date_trunc('week', opened), date_trunc('quarter', seen), date_trunc('century', seen), date_trunc('hour', INTERVAL '1 day 02:30'), date_bin('15 minutes', seen, TIMESTAMP '2030-01-01 00:05') FROM "Hives";
--: date_trunc: timestamptz | date_trunc: timestamp | date_trunc: timestamp | date_trunc: interval | date_bin: timestamp
--> 2030-12-30 00:00:00+00 | 2030-10-01 00:00:00 | 2001-01-01 00:00:00 | 1 days 02:00:00 | 2030-12-30 23:50:00
--> 2031-06-30 00:00:00+00 | 2031-07-01 00:00:00 | 2001-01-01 00:00:00 | 1 days 02:00:00 | 2031-07-06 12:05:00
--> 2032-02-23 00:00:00+00 | 2031-01-01 00:00:00 | 2001-01-01 00:00:00 | 1 days 02:00:00 | 2031-01-30 23:50:00
--> NULL | NULL | NULL | 1 days 02:00:00 | NULL
-- @embedded a template that the Spark engine refuses
SELECT to_char(seen, 'YYYY-MM-DD"T"HH24:MI:SS.MS'), to_char(seen, 'FMDay, FMDDth Month YY'), to_char(opened, 'IYYY-IW-ID D DDD WW W Q J CC RM'), to_char(seen, 'hh12 a.m. Mon DY SSSS US'), to_char(seen - opened, 'DD HH24:MI') FROM "Hives";
--: to_char: text | to_char: text | to_char: text | to_char: text | to_char: text
--> "2030-12-30T23:59:58.250" | "Monday, 30th December  30" | "2031-01-1 2 364 52 5 4 2462866 21 XII " | "11 p.m. Dec MON 86398 250000" | "00 23:59"
--> "2031-01-31T00:00:00.000" | "Friday, 31st January   31" | "2032-09-7 1 060 09 5 1 2463292 21 II  " | "12 a.m. Jan FRI 0 000000" | "-394 00:00"
--> "2031-07-06T12:07:09.000" | "Sunday, 6th July      31" | "2031-27-7 1 187 27 1 3 2463054 21 VII " | "12 p.m. Jul SUN 43629 000000" | "00 12:07"
--> NULL | NULL | NULL | NULL | NULL
-- @embedded a template that the Spark engine refuses
SELECT to_char(honey, '999.99'), to_char(honey, 'FM990.00'), to_char(honey, 'FM999.999'), to_char(frames, '000'), to_char(bees, '9,999'), to_char(frames, 'S99'), to_char(frames, '99MI'), to_char(frames, '99PR'), to_char(frames, 'FM99th'), to_char(1234567.5, 'FM9G999G999D00') FROM "Hives";
--: to_char: text | to_char: text | to_char: text | to_char: text | to_char: text | to_char: text | to_char: text | to_char: text | to_char: text | to_char: text
--> "    .00" | "0.00" | ".004" | " 002" | "    40" | " +2" | " 2 " | "  2 " | "2nd" | "1,234,567.50"
--> "   -.50" | "-0.50" | "-.5" | "-004" | "   -11" | " -4" | " 4-" | " <4>" | "-4" | "1,234,567.50"
--> "  14.63" | "14.63" | "14.625" | " 009" | " #,###" | " +9" | " 9 " | "  9 " | "9th" | "1,234,567.50"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | "1,234,567.50"
SELECT to_date('06 jul 31', 'DD Mon YY'), to_date('20310706', 'YYYYMMDD'), to_date('2031-27-7', 'IYYY-IW-ID'), to_date('2031', 'YYYY'), to_timestamp('7/6/2031 1:02 PM', 'MM/DD/YYYY HH12:MI AM'), to_timestamp('2031-07-06 10 -03', 'YYYY-MM-DD HH24 TZH'), to_timestamp(1.5), to_number('-1,234.5', 'S9,999.9');
--= to_date: date = 2031-07-06
--= to_date: date = 2031-07-06
--= to_date: date = 2031-07-06
--= to_date: date = 2031-01-01
--= to_timestamp: timestamptz = 2031-07-06 13:02:00+00
--= to_timestamp: timestamptz = 2031-07-06 13:00:00+00
--= to_timestamp: timestamptz = 1970-01-01 00:00:01.5+00
--= to_number: numeric = -1234.5N
-- @embedded Spark has one condition for all text that it cannot read
SELECT to_date('2031-02-30', 'YYYY-MM-DD');
--! 22008
SELECT to_date('soon', 'YYYY');
--! 22007
SELECT extract(hour FROM opened + 0) FROM "Hives" WHERE opened > 'later';
--! 22007
SELECT * FROM generate_series(TIMESTAMP '2031-01-31', '2031-04-01', '1 month');
--: generate_series: timestamp
--> 2031-01-31 00:00:00
--> 2031-02-28 00:00:00
--> 2031-03-28 00:00:00
SET TIME ZONE 'America/Los_Angeles';
-- @embedded a template that the Spark engine refuses
SELECT logged, logged::timestamp, logged + INTERVAL '1 day', logged - INTERVAL '24 hours', date_trunc('day', logged), date_trunc('hour', logged), date_trunc('day', logged, 'Asia/Tokyo'), extract(timezone_hour FROM logged), to_char(logged, 'HH24 TZ OF') FROM "Hives";
--: logged: timestamptz | logged: timestamp | ?column?: timestamptz | ?column?: timestamptz | date_trunc: timestamptz | date_trunc: timestamptz | date_trunc: timestamptz | extract: numeric | to_char: text
--> 2031-03-09 03:15:00-07 | 2031-03-09 03:15:00 | 2031-03-10 03:15:00-07 | 2031-03-08 02:15:00-08 | 2031-03-09 00:00:00-08 | 2031-03-09 03:00:00-07 | 2031-03-08 07:00:00-08 | -7N | "03 PDT -07"
--> 2031-07-06 08:07:09-07 | 2031-07-06 08:07:09 | 2031-07-07 08:07:09-07 | 2031-07-05 08:07:09-07 | 2031-07-06 00:00:00-07 | 2031-07-06 08:00:00-07 | 2031-07-06 08:00:00-07 | -7N | "08 PDT -07"
--> 2031-11-02 01:30:00-07 | 2031-11-02 01:30:00 | 2031-11-03 01:30:00-08 | 2031-11-01 01:30:00-07 | 2031-11-02 00:00:00-07 | 2031-11-02 01:00:00-07 | 2031-11-01 08:00:00-07 | -7N | "01 PDT -07"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT logged AT TIME ZONE 'UTC', seen AT TIME ZONE 'Europe/Oslo', logged AT TIME ZONE '+03', logged AT TIME ZONE INTERVAL '+05:30', make_timestamptz(2031, 1, 2, 3, 4, 5.5) FROM "Hives";
--: timezone: timestamp | timezone: timestamptz | timezone: timestamp | timezone: timestamp | make_timestamptz: timestamptz
--> 2031-03-09 10:15:00 | 2030-12-30 14:59:58.25-08 | 2031-03-09 07:15:00 | 2031-03-09 15:45:00 | 2031-01-02 03:04:05.5-08
--> 2031-07-06 15:07:09 | 2031-07-06 03:07:09-07 | 2031-07-06 12:07:09 | 2031-07-06 20:37:09 | 2031-01-02 03:04:05.5-08
--> 2031-11-02 08:30:00 | 2031-01-30 15:00:00-08 | 2031-11-02 05:30:00 | 2031-11-02 14:00:00 | 2031-01-02 03:04:05.5-08
--> NULL | NULL | NULL | NULL | 2031-01-02 03:04:05.5-08
SELECT g FROM generate_series(DATE '2031-03-08', DATE '2031-03-10', '1 day') g;
--: g: timestamptz
--> 2031-03-08 00:00:00-08
--> 2031-03-09 00:00:00-08
--> 2031-03-10 00:00:00-07
