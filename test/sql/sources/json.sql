SELECT * FROM json.`{{fixtures}}/sources/things.json` ORDER BY id;
--: big: decimal(20,0) | id: bigint | nothing: string | price: string | size: struct<h:double,unit:string,w:bigint> | tags: array<string>
--> NULL | 1 | NULL | "3" | {"h":null,"unit":null,"w":2} | ["a"]
--> 98765432109876543210 | 2 | NULL | "free" | {"h":1.5,"unit":"cm","w":null} | []
--> NULL | 3 | NULL | NULL | NULL | NULL
--> NULL | 4 | NULL | "{\"eur\": 1.50}" | NULL | NULL

CREATE TEMPORARY VIEW texts USING json OPTIONS (path '{{fixtures}}/sources/things.json', primitivesAsString true, dropFieldIfAllNull true);

SELECT * FROM texts ORDER BY id;
--: big: string | id: string | price: string | size: struct<h:string,unit:string,w:string> | tags: array<string>
--> NULL | "1" | "3" | {"h":null,"unit":null,"w":"2"} | ["a"]
--> "98765432109876543210" | "2" | "free" | {"h":"1.5","unit":"cm","w":null} | []
--> NULL | "3" | NULL | NULL | NULL
--> NULL | "4" | "{\"eur\": 1.50}" | NULL | NULL

CREATE TEMPORARY VIEW exact USING json OPTIONS (path '{{fixtures}}/sources/things.json', prefersDecimal true, allowSingleQuotes true);

SELECT id, size FROM exact ORDER BY id;
--: id: bigint | size: struct<h:decimal(2,1),unit:string,w:bigint>
--> 1 | {"h":null,"unit":null,"w":2}
--> 2 | {"h":1.5,"unit":"cm","w":null}
--> 3 | NULL
--> 4 | NULL

SELECT * FROM json.`{{fixtures}}/sources/faulty.json`;
--! COLUMN_ALREADY_EXISTS

CREATE TEMPORARY VIEW kept (n INT, at TIMESTAMP, parts ARRAY<INT>, by MAP<STRING, INT>, x DOUBLE, bad STRING) USING json OPTIONS (path '{{fixtures}}/sources/faulty.json', columnNameOfCorruptRecord 'bad');

SELECT * FROM kept ORDER BY bad;
--: n: int | at: timestamp | parts: array<int> | by: map<string,int> | x: double | bad: string
--> 1 | 2031-05-06 07:08:09 | [1, 2] | {"k":1} | NaN | NULL
--> NULL | NULL | NULL | NULL | NULL | "17"
--> NULL | 1970-01-02 00:00:00 | NULL | NULL | 1D | "{\"n\":\"2\",\"at\":86400,\"parts\":[1,\"b\"],\"by\":{\"k\":\"v\"},\"x\":1}"
--> NULL | NULL | NULL | NULL | NULL | "{\"n\":3,"
--> NULL | NULL | NULL | NULL | -Infinity | "{\"n\":4.0,\"N\":5,\"x\":-INF} trailing"

CREATE TEMPORARY VIEW dropped (n INT, x DOUBLE) USING json OPTIONS (path '{{fixtures}}/sources/faulty.json', mode 'DROPMALFORMED');

SELECT * FROM dropped;
--= n: int = 1
--= x: double = NaN

SELECT x FROM dropped ORDER BY x;
--: x: double
--> -Infinity
--> 1D
--> NaN

CREATE TEMPORARY VIEW strict (n INT) USING json OPTIONS (path '{{fixtures}}/sources/faulty.json', mode 'FAILFAST');

SELECT * FROM strict;
--! FAILED_READ_FILE

CREATE TEMPORARY VIEW unreadable USING json OPTIONS (path '{{fixtures}}/sources/faulty.json', mode 'FAILFAST');
--! MALFORMED_RECORD_IN_PARSING

CREATE TEMPORARY VIEW lenient USING json OPTIONS (path '{{fixtures}}/sources/lenient.json', multiLine true, allowComments true, allowUnquotedFieldNames true, allowNumericLeadingZeros true, allowBackslashEscapingAnyCharacter true);

SELECT * FROM lenient ORDER BY code;
--: code: bigint | name: string
--> 7 | "aqb"
--> 8 | "c"

CREATE TEMPORARY VIEW written AS SELECT 1 AS id, 'é"\n' AS s, CAST(NULL AS INT) AS absent, 1.0E10D AS d, float('inf') AS f, 1.50BD AS m,
  X'4A0B' AS bytes, DATE '2031-05-06' AS day, TIMESTAMP '2031-05-06 07:08:09.123456' AS ts, TIMESTAMP_NTZ '2031-05-06 07:08:09' AS wall,
  INTERVAL '1-2' YEAR TO MONTH AS span, array(named_struct('a', 1, 'b', CAST(NULL AS STRING)), NULL) AS list, map('k', CAST(NULL AS INT)) AS lookup;

INSERT OVERWRITE DIRECTORY '{{scratch}}/plain' USING json SELECT * FROM written;

SELECT * FROM text.`{{scratch}}/plain`;
--= value: string = "{\"id\":1,\"s\":\"é\\\"\\n\",\"d\":1.0E10,\"f\":\"Infinity\",\"m\":1.50,\"bytes\":\"Sgs=\",\"day\":\"2031-05-06\",\"ts\":\"2031-05-06T07:08:09.123Z\",\"wall\":\"2031-05-06T07:08:09.000\",\"span\":\"INTERVAL '1-2' YEAR TO MONTH\",\"list\":[{\"a\":1},null],\"lookup\":{\"k\":null}}"

INSERT OVERWRITE DIRECTORY '{{scratch}}/styled' USING json OPTIONS (ignoreNullFields false, writeNonAsciiCharacterAsCodePoint true, timestampFormat 'HH:mm VV', timeZone 'Asia/Seoul', compression 'deflate') SELECT s, absent, ts FROM written;

SELECT * FROM text.`{{scratch}}/styled`;
--= value: string = "{\"s\":\"\\u00E9\\\"\\n\",\"absent\":null,\"ts\":\"16:08 Asia/Seoul\"}"

CREATE TABLE saved USING json AS SELECT * FROM written;

SELECT * FROM saved;
--= id: int = 1
--= s: string = "é\"\n"
--= absent: int = NULL
--= d: double = 10000000000D
--= f: float = Infinity
--= m: decimal(3,2) = 1.50
--= bytes: binary = \x4a0b
--= day: date = 2031-05-06
--= ts: timestamp = 2031-05-06 07:08:09.123
--= wall: timestamp_ntz = 2031-05-06 07:08:09
--= span: interval year to month = 14 months
--= list: array<struct<a:int,b:string>> = [{"a":1,"b":null},null]
--= lookup: map<string,int> = {"k":null}
