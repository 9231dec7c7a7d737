-- XML text to and from typed values, and XPath.
SELECT id, from_xml(x, '_id INT, n INT, s STRING, l ARRAY<INT>, p STRUCT<_u: STRING, _VALUE: DOUBLE>, m MAP<STRING, INT>, _corrupt_record STRING') AS r
FROM VALUES (1, '<t id="7"><N> 1 </N><s>a &amp; <![CDATA[<b>]]></s><l>1</l><l/><p u="m">1,200.5</p><m k="1"><j>2</j></m></t>'),
  (2, '<t><n/><s/><p/><m/></t>'), (3, '<t><s>a<i x="1">b</i></s></t>'), (4, '<t><s>oak</s><n>x</n><l>1</l></t>'), (5, '<t><n>1</t>'),
  (6, ''), (7, '<?xml version="1.0"?><t><n>1</n><n>2</n></t> more'), (8, NULL) AS t(id, x) ORDER BY id;
--: id: int | r: struct<_id:int,n:int,s:string,l:array<int>,p:struct<_u:string,_VALUE:double>,m:map<string,int>,_corrupt_record:string>
--> 1 | {"_id":7,"n":1,"s":"a & <b>","l":[1,null],"p":{"_u":"m","_VALUE":1200.5},"m":{"_k":1,"j":2},"_corrupt_record":null}
--> 2 | {"_id":null,"n":null,"s":"","l":null,"p":{"_u":null,"_VALUE":null},"m":null,"_corrupt_record":null}
--> 3 | {"_id":null,"n":null,"s":"a<i x=\"1\">b</i>","l":null,"p":null,"m":null,"_corrupt_record":null}
--> 4 | {"_id":null,"n":null,"s":"oak","l":null,"p":null,"m":null,"_corrupt_record":"<t><s>oak</s><n>x</n><l>1</l></t>"}
--> 5 | {"_id":null,"n":null,"s":null,"l":null,"p":null,"m":null,"_corrupt_record":"<t><n>1</t>"}
--> 6 | {"_id":null,"n":null,"s":null,"l":null,"p":null,"m":null,"_corrupt_record":""}
--> 7 | {"_id":null,"n":2,"s":null,"l":null,"p":null,"m":null,"_corrupt_record":null}
--> 8 | NULL

SELECT from_xml('<t id="7"><r>1.50</r><r>oak</r><e/><b u="m">true</b></t>', 'VARIANT') AS a,
  from_xml('<t k="1"><q:n>-</q:n><q:s> x </q:s></t>', '`@k` INT, n INT, s STRING',
    map('attributePrefix', '@', 'ignoreNamespace', 'true', 'nullValue', '-', 'ignoreSurroundingSpaces', 'false')) AS b;
--= a: variant = {"_id":7,"b":{"_VALUE":true,"_u":"m"},"e":null,"r":[1.5,"oak"]}
--= b: struct<@k:int,n:int,s:string> = {"@k":1,"n":null,"s":" x "}

SELECT from_xml('<t><n>x</n></t>', 'n INT', map('mode', 'FAILFAST'));
--! MALFORMED_RECORD_IN_PARSING

SELECT from_xml('<t/>', 'ARRAY<INT>');
--! DATATYPE_MISMATCH

SELECT to_xml(named_struct('_id', 'a"<\n', 'l', array(1, NULL, 2), 'p', named_struct('_u', 'm', '_VALUE', 'x&]]>'), 'n', NULL, 'e', '',
    'm', map('k', 1), 'g', array(array(1)), 'o', named_struct('n', NULL))) AS a,
  to_xml(named_struct('n', NULL, 'd', DATE'2021-12-31'), map('rowTag', 't', 'nullValue', '-', 'indent', '')) AS b,
  to_xml(parse_json('{"_id":7,"r":[3,4]}')) AS c,
  to_xml(named_struct('s', '>a>')) AS d;
--= a: string = "<ROW id=\"a&quot;&lt;&#xa;\">\n    <l>1</l>\n    <l>2</l>\n    <p u=\"m\">x&amp;]]&gt;</p>\n    <e></e>\n    <m>\n        <k>1</k>\n    </m>\n    <g>\n        <item>1</item>\n    </g>\n    <o/>\n</ROW>"
--= b: string = "<t><n>-</n><d>2021-12-31</d></t>\n"
--= c: string = "<ROW id=\"7\">\n    <r>3</r>\n    <r>4</r>\n</ROW>"
--= d: string = "<ROW>\n    <s>&gt;a></s>\n</ROW>"

SELECT to_xml(named_struct('a b', 1));
--! ERROR

SELECT schema_of_xml('<t id="7"><f>1.5</f><p u="m">1</p><p>2.5</p><e/><b>true</b><d>2021-12-31</d><r><n>1</n></r><r><n>1</n><n>2</n></r>x</t>') AS a,
  schema_of_xml('<t><f>1.50</f></t>', map('prefersDecimal', 'true')) AS b, schema_of_xml('<t') AS c;
--= a: string = "STRUCT<_VALUE: STRING, _id: BIGINT, b: BOOLEAN, d: DATE, e: STRING, f: DOUBLE, p: ARRAY<STRUCT<_VALUE: DOUBLE, _u: STRING>>, r: ARRAY<STRUCT<n: ARRAY<BIGINT>>>>"
--= b: string = "STRUCT<f: DECIMAL(3,2)>"
--= c: string = "STRUCT<_corrupt_record: STRING>"

SELECT id, xpath(x, '//r/text() | //@id') AS a, xpath_string(x, 't/r[last()]') AS b, xpath_int(x, 'sum(//r)') AS c, xpath_short(x, 't/r') AS d,
  xpath_long(x, 't/r') AS e, xpath_double(x, 't/r') AS f, xpath_float(x, 'count(t/r/following-sibling::*)') AS g, xpath_boolean(x, 't[@id = 7]') AS h
FROM VALUES (1, '<t id="7"><r>3</r><r>-4.5</r></t>'), (2, '<t><r>oak</r></t>'), (3, '<t xmlns="urn:trees"><r>70000</r></t>'),
  (4, '<t><r>99999999999999999999</r></t>'), (5, '<t><r>1e3</r></t>'), (6, '<t/>'), (7, ''), (8, NULL) AS t(id, x) ORDER BY id;
--: id: int | a: array<string> | b: string | c: int | d: smallint | e: bigint | f: double | g: float | h: boolean
--> 1 | ["7", "3", "-4.5"] | "-4.5" | -1 | 3 | 3 | 3D | 1F | true
--> 2 | ["oak"] | "oak" | 0 | 0 | 0 | NaN | 0F | false
--> 3 | ["70000"] | "70000" | 70000 | 4464 | 70000 | 70000D | 0F | false
--> 4 | ["99999999999999999999"] | "99999999999999999999" | 2147483647 | -1 | 9223372036854775807 | 100000000000000000000D | 0F | false
--> 5 | ["1e3"] | "1e3" | 0 | 0 | 0 | NaN | 0F | false
--> 6 | [] | "" | 0 | 0 | 0 | NaN | 0F | false
--> 7 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 8 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT xpath_string('<t><a k="1"/><b>x</b></t>', 'name(//b/preceding::*/@k/..)') AS a, xpath('<t><!--c--><a/></t>', 't/node()') AS b,
  xpath_string('<t/>', '1 div 4') AS c, xpath_string('<q:t xmlns:q="urn:trees">x</q:t>', 'concat(t, name(*), local-name(*))') AS d,
  xpath_boolean('<t xml:lang="en"/>', 't[lang("en")]') AS e, xpath_string('<t> a  b </t>', 'normalize-space(/)') AS f;
--= a: string = "a"
--= b: array<string> = ["c", NULL]
--= c: string = "0.25"
--= d: string = "xq:tt"
--= e: boolean = false
--= f: string = "a b"

SELECT xpath('<t', 't');
--! ERROR

SELECT xpath('<t/>', '[[');
--! ERROR

SELECT xpath('<t/>', '1 + 1');
--! ERROR

SELECT xpath('<t/>', p) FROM VALUES ('t'), ('r') AS t(p);
--! DATATYPE_MISMATCH

-- @reasoned below
SELECT xpath_string('<!DOCTYPE t [<!ENTITY e SYSTEM "trees.txt">]><t>&e;</t>', 't');
--! MALFORMED_RECORD_IN_PARSING

SELECT xpath_int(concat(repeat('<t>', 1000), 4, repeat('</t>', 1000)), '/') AS n;
--= n: int = 4

SELECT xpath_int(concat(repeat('<t>', 1001), 4, repeat('</t>', 1001)), '/');
--! MALFORMED_RECORD_IN_PARSING nested

SELECT xpath_boolean(concat('<t>', repeat('<r/>', 200), '</t>'), '//*[//*[//*[//*[//x]]]]');
--! LIMIT_EXCEEDED
