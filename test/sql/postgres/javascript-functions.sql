-- Functions with a body in JavaScript, in the PostgreSQL dialect.
-- @dialect postgres
-- @reasoned below
CREATE FUNCTION initials(name text) RETURNS text AS $$ return name.replace(/(\w)\w*\s*/g, '$1') $$ LANGUAGE javascript IMMUTABLE STRICT;

CREATE OR REPLACE TEMPORARY FUNCTION twice(n integer) RETURNS integer LANGUAGE JAVASCRIPT AS $$ return 2 * n $$;

CREATE FUNCTION pg_temp.label() RETURNS text LANGUAGE javascript AS $$ return 'create temp function' $$;

SELECT initials('Queen of Hives'), initials(NULL) AS none, twice(21), pg_temp.label();
--= initials: text = "QoH"
--= none: text = NULL
--= twice: int4 = 42
--= label: text = "create temp function"

CREATE FUNCTION one() RETURNS integer LANGUAGE plpgsql AS $$ BEGIN RETURN 1; END $$;
--! 0A000

CREATE FUNCTION one() RETURNS SETOF integer LANGUAGE javascript AS $$ return [1] $$;
--! 0A000

DROP FUNCTION initials(text), pg_temp.label;

DROP TEMPORARY FUNCTION twice;

SELECT twice(1);
--! 42883
