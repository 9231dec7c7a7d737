-- Sequences of dates and timestamps.
SET TIME ZONE 'Europe/Oslo';

CREATE TEMPORARY VIEW one AS VALUES (DATE '2032-01-31', TIMESTAMP '2031-03-29 12:00:00') AS t(d, t);

SELECT string(sequence(d, d - 2)) a, string(sequence(d, d + 70, INTERVAL 1 MONTH)) b, string(sequence(d, d + 4, INTERVAL 36 HOURS)) c FROM one;
--= a: string = "[2032-01-31, 2032-01-30, 2032-01-29]"
--= b: string = "[2032-01-31, 2032-02-29, 2032-03-31]"
--= c: string = "[2032-01-31, 2032-02-01, 2032-02-03]"

SELECT string(sequence(t, t + INTERVAL 2 DAYS)) a, string(sequence(t, t + INTERVAL 1 DAY, INTERVAL 12 HOURS)) b FROM one;
--= a: string = "[2031-03-29 12:00:00, 2031-03-30 12:00:00, 2031-03-31 12:00:00]"
--= b: string = "[2031-03-29 12:00:00, 2031-03-30 00:00:00]"

SELECT sequence(d, d + 1, INTERVAL -1 DAY) FROM one;
--! ERROR

SELECT sequence(d, d + 1, INTERVAL 1 HOUR) FROM one;
--! ERROR

SELECT sequence(d, d + 1, 1) FROM one;
--! DATATYPE_MISMATCH

-- @reasoned
SELECT size(sequence(d, d + 999999)) AS most FROM one;
--= most: int = 1000000

-- @reasoned
SELECT size(sequence(d, d + 1000000)) AS most FROM one;
--! LIMIT_EXCEEDED
