-- PostgreSQL's settings, as drivers use them in either dialect.
-- @reasoned below

SET statement_timeout = 120000;

SELECT current_setting('statement_timeout') AS shown;
--= shown: string = "2min"

SET statement_timeout TO DEFAULT;

SET datestyle TO iso, dmy;

SELECT current_setting('DateStyle') AS shown;
--= shown: string = "ISO, DMY"

SET DateStyle = 'German';
--! 0A000 DateStyle

SET client_encoding = 'LATIN1';
--! 0A000 client_encoding

SET extra_float_digits = 4;
--! 22023 from -15 to 3

SET server_version = '9.6';
--! 55P02

SHOW no_such_setting;
--! 42704

SET SESSION AUTHORIZATION somebody_else;
--! 42501

-- Under PostgreSQL's name an offset counts westwards, as in POSIX.
SET timezone = 'GMT+5';

SELECT string(timestamp_seconds(0)) AS epoch, current_setting('TimeZone') AS shown;
--= epoch: string = "1969-12-31 19:00:00"
--= shown: string = "<-05>+05"

SELECT set_config('job.stage', 'kept', false) AS kept, set_config('job.step', 'brief', true) AS brief;
--= kept: string = "kept"
--= brief: string = "brief"

SELECT current_setting(name, true) AS value FROM VALUES ('job.stage'), ('job.step') AS t(name) ORDER BY name;
--: value: string
--> "kept"
--> NULL

SET search_path TO not_there, public;

SELECT current_schema() AS first;
--= first: string = "default"
