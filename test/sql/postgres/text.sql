-- Strings, patterns, arrays and JSON in the PostgreSQL dialect.
-- @dialect postgres
CREATE TABLE "Hives" ("Id" integer, site text, queen text, frames smallint, bees bigint, honey numeric(8,3), warmth double precision, calm boolean, opened date, seen timestamp, logged timestamptz);
INSERT INTO "Hives" VALUES
  (1, 'Orchard', 'Ada the 2nd', 9, 9007199254740995, 14.625, 34.5, true, '2030-12-30', '2030-12-30 23:59:58.25', '2031-03-09 10:15:00+00'),
  (2, 'meadow', ' b\e_e% ', -4, -11, -0.5, -2.5, false, '2032-02-29', '2031-01-31 00:00:00', '2031-11-02 08:30:00+00'),
  (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  (4, 'Orchard', 'Elan', 2, 40, 0.004, 1e-6, true, '2031-07-06', '2031-07-06 12:07:09', '2031-07-06 12:07:09-03');
SELECT queen || frames, queen || NULL, concat(queen, calm, warmth), concat_ws('-', site, opened), length(queen), upper(queen), initcap(queen), reverse(queen) FROM "Hives";
--: ?column?: text | ?column?: text | concat: text | concat_ws: text | length: int4 | upper: text | initcap: text | reverse: text
--> " b\\e_e% -4" | NULL | " b\\e_e% f-2.5" | "meadow-2032-02-29" | 8 | " B\\E_E% " | " B\\E_E% " | " %e_e\\b "
--> "Ada the 2nd9" | NULL | "Ada the 2ndt34.5" | "Orchard-2030-12-30" | 11 | "ADA THE 2ND" | "Ada The 2nd" | "dn2 eht adA"
--> "Elan2" | NULL | "Elant1e-06" | "Orchard-2031-07-06" | 4 | "ELAN" | "Elan" | "nalE"
--> NULL | NULL | "" | "" | NULL | NULL | NULL | NULL
SELECT substring(queen FROM -1 FOR 4), substr(queen, 3), left(queen, -2), right(queen, -2), strpos(queen, 'e'), position('e' IN queen), split_part(queen, 'e', -1), overlay(queen PLACING 'X' FROM 2 FOR 1) FROM "Hives";
--: substring: text | substr: text | left: text | right: text | strpos: int4 | position: int4 | split_part: text | overlay: text
--> " b" | "\\e_e% " | " b\\e_e" | "\\e_e% " | 4 | 4 | "% " | " X\\e_e% "
--> "Ad" | "a the 2nd" | "Ada the 2" | "a the 2nd" | 7 | 7 | " 2nd" | "AXa the 2nd"
--> "El" | "an" | "El" | "an" | 0 | 0 | "Elan" | "EXan"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT trim(queen), trim(LEADING ' A' FROM queen), rtrim(queen, 'nd'), lpad(site, 8, '.'), translate(queen, 'ea', 'E'), replace(queen, 'e', ''), repeat(site, 2), starts_with(site, 'O'), md5(site) FROM "Hives";
--: btrim: text | ltrim: text | rtrim: text | lpad: text | translate: text | replace: text | repeat: text | starts_with: bool | md5: text
--> "Ada the 2nd" | "da the 2nd" | "Ada the 2" | ".Orchard" | "Ad thE 2nd" | "Ada th 2nd" | "OrchardOrchard" | true | "1e4113f0912dea6f45f35d64bc8c5a99"
--> "Elan" | "Elan" | "Ela" | ".Orchard" | "Eln" | "Elan" | "OrchardOrchard" | true | "1e4113f0912dea6f45f35d64bc8c5a99"
--> "b\\e_e%" | "b\\e_e% " | " b\\e_e% " | "..meadow" | " b\\E_E% " | " b\\_% " | "meadowmeadow" | false | "07a420357eafd0f0c1e5bdb73950d061"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT warmth::text, honey::text, calm::text, seen::text, logged::text, (seen - opened)::text, ARRAY[queen, NULL]::text, queen::varchar(3), 1e20::float8::text, 100::float8::text FROM "Hives";
--: warmth: text | honey: text | calm: text | seen: text | logged: text | text: text | array: text | queen: varchar | text: text | text: text
--> "-2.5" | "-0.500" | "false" | "2031-01-31 00:00:00" | "2031-11-02 08:30:00+00" | "-394 days" | "{\" b\\\\e_e% \",NULL}" | " b\\" | "1e+20" | "100"
--> "1e-06" | "0.004" | "true" | "2031-07-06 12:07:09" | "2031-07-06 15:07:09+00" | "12:07:09" | "{Elan,NULL}" | "Ela" | "1e+20" | "100"
--> "34.5" | "14.625" | "true" | "2030-12-30 23:59:58.25" | "2031-03-09 10:15:00+00" | "23:59:58.25" | "{\"Ada the 2nd\",NULL}" | "Ada" | "1e+20" | "100"
--> NULL | NULL | NULL | NULL | NULL | NULL | "{NULL,NULL}" | NULL | "1e+20" | "100"
SELECT queen LIKE '%\\%', queen LIKE '%#_%' ESCAPE '#', queen NOT ILIKE 'ADA%', queen LIKE '\A%', site LIKE site, queen SIMILAR TO '%[0-9](st|nd)', queen LIKE ANY (ARRAY['A%', 'é%']) FROM "Hives";
--: ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> false | false | false | true | true | true | true
--> false | false | true | false | true | false | false
--> true | true | true | false | true | false | false
-- @embedded a pattern that is not a constant
SELECT queen ~ '^[[:alpha:]]+$', queen ~* 'ADA', queen !~ '\d', queen ~ '\mthe\M', queen ~ site, substring(queen FROM '(\d)nd'), regexp_match(queen, '(.)(.)$'), regexp_split_to_array(queen, '\s+') FROM "Hives";
--: ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | ?column?: bool | substring: text | regexp_match: array<text> | regexp_split_to_array: array<text>
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> false | false | true | false | false | NULL | ["%", " "] | ["", "b\\e_e%", ""]
--> false | true | false | true | false | "2" | ["n", "d"] | ["Ada", "the", "2nd"]
--> true | false | true | false | false | NULL | ["a", "n"] | ["Elan"]
SELECT regexp_replace(queen, 'e', '$'), regexp_replace(queen, '(a)', '[\1\&]', 'gi'), regexp_replace(queen, '(\w)(\w)', '\21'), regexp_count(queen, 'e') FROM "Hives";
--: regexp_replace: text | regexp_replace: text | regexp_replace: text | regexp_count: int4
--> " b\\$_e% " | " b\\e_e% " | " b\\_1e% " | 2
--> "Ada th$ 2nd" | "[AA]d[aa] the 2nd" | "d1a the 2nd" | 1
--> "Elan" | "El[aa]n" | "l1an" | 0
--> NULL | NULL | NULL | NULL
SELECT format('%s|%I|%L|%3$s|%-4s|', 1, 'order', NULL, 'x'), quote_ident('My'), quote_literal('it''s\'), to_hex(-1), chr(233), ascii('é'), encode('\x00ff'::bytea, 'hex'), decode('AAE=', 'base64');
--= format: text = "1|\"order\"|NULL||x   |"
--= quote_ident: text = "\"My\""
--= quote_literal: text = "E'it''s\\\\'"
--= to_hex: text = "ffffffff"
--= chr: text = "é"
--= ascii: int4 = 233
--= encode: text = "00ff"
--= decode: bytea = \x0001
SELECT (ARRAY[4, 5, 6])[frames], (ARRAY[4, 5, 6])[2:], array_length(ARRAY[]::int[], 1), cardinality(ARRAY[1, NULL]), frames = ANY ('{2,9}'), frames > ALL (ARRAY[1, NULL]), ARRAY[1] || frames::int, array_position(ARRAY[9, 2], frames) FROM "Hives";
--: array: int4 | array: array<int4> | array_length: int4 | cardinality: int4 | ?column?: bool | ?column?: bool | ?column?: array<int4> | array_position: int4
--> 5 | [5, 6] | NULL | 2 | true | NULL | [1, 2] | 2
--> NULL | [5, 6] | NULL | 2 | NULL | NULL | [1, NULL] | NULL
--> NULL | [5, 6] | NULL | 2 | false | false | [1, -4] | NULL
--> NULL | [5, 6] | NULL | 2 | true | NULL | [1, 9] | 1
SELECT string_to_array(queen, ' '), string_to_array('', ','), array_to_string(ARRAY[warmth, NULL], ',', '*'), ARRAY[1, 2] @> ARRAY[frames::int], array_remove(ARRAY[1, NULL], NULL) FROM "Hives";
--: string_to_array: array<text> | string_to_array: array<text> | array_to_string: text | ?column?: bool | array_remove: array<int4>
--> NULL | [] | "*,*" | false | [1]
--> ["", "b\\e_e%", ""] | [] | "-2.5,*" | false | [1]
--> ["Ada", "the", "2nd"] | [] | "34.5,*" | false | [1]
--> ["Elan"] | [] | "1e-06,*" | true | [1]
SELECT string_agg(site, ', ' ORDER BY "Id" DESC), string_agg(DISTINCT site, '' ORDER BY site), array_agg(frames ORDER BY frames), array_agg(site) FILTER (WHERE false) FROM "Hives";
--= string_agg: text = "Orchard, meadow, Orchard"
--= string_agg: text = "Orchardmeadow"
--= array_agg: array<int2> = [-4, 2, 9, NULL]
--= array_agg: array<text> = NULL
-- @embedded a negative index
SELECT j -> 'a' -> 1 ->> 'b', j #>> '{a,0}', j ->> 'none', j -> 'a' ->> -1 IS NULL, json_typeof(j -> 'a'), json_array_length(j -> 'a'), json_extract_path_text(j, 'c/d'), (j ->> 'n')::int + 1 FROM (SELECT '{"a": [true, {"b": "x"}], "c/d": "é", "n": 4}'::json AS j) t;
--= ?column?: text = "x"
--= ?column?: text = "true"
--= ?column?: text = NULL
--= ?column?: bool = false
--= json_typeof: text = "array"
--= json_array_length: int4 = 2
--= json_extract_path_text: text = "é"
--= ?column?: int4 = 5
SELECT value FROM json_array_elements_text('["p", 2, null]');
--: value: text
--> "2"
--> "p"
--> NULL
SELECT 'nope'::json;
--! 22P02
SELECT substring(queen, 1, -1) FROM "Hives";
--! 22011

SELECT md5(word), md5('a\b') AS fixed, md5(word::bytea) AS of_bytes FROM (VALUES ('\x41')) AS t(word);
--= md5: text = "4cb0d3c78dfb3f54e63789df0d6172a0"
--= fixed: text = "2b28f46e64b4e84814aa8dc22ab1c36d"
--= of_bytes: text = "7fc56270e7a70fa81a5935b72eacbe29"
