SELECT n, to_char(n, '9,999.99') AS a, to_char(n, 'S0G000D00') AS b, to_char(n, '$99.9PR') AS c, to_char(n, 'MI99.') AS d, to_char(n, '999PR') AS f, to_char(n, '99.MI') AS g, to_varchar(n, '.99s') AS e
FROM VALUES (0), (0.5), (-0.25), (-7), (12.5), (1234.56), (-12345), (NULL) AS t(n);
--: n: decimal(12,2) | a: string | b: string | c: string | d: string | f: string | g: string | e: string
--> -0.25 | "    0.25" | "-0,000.25" | "<$##.#>" | "-## " | "<###>" | "##- " | ".25-"
--> -12345.00 | "# ###.##" | "-# ###.##" | "<$##.#>" | "-## " | "<###>" | "##- " | ".##-"
--> -7.00 | "    7.00" | "-0,007.00" | "<$ 7.0>" | " -7 " | "  <7>" | " 7- " | ".##-"
--> 0.00 | "    0.00" | "+0,000.00" | "$ 0.0  " | "  0 " | "     " | " 0  " | ".00+"
--> 0.50 | "    0.50" | "+0,000.50" | "$ 0.5  " | " ## " | "###  " | "##  " | ".50+"
--> 12.50 | "   12.50" | "+0,012.50" | "$12.5  " | " ## " | "###  " | "##  " | ".##+"
--> 1234.56 | "1,234.56" | "+1,234.56" | "$##.#  " | " ## " | "###  " | "##  " | ".##+"
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT to_char(1.5D, '9.9'), to_char('12', '99'), to_char(1, NULL), to_char(DATE '2024-02-29', 'd/M'), to_char(X'6f', 'HEX'), to_char(X'6f', 'base64'), to_char(X'6f', 'utf-8');
--= to_char(1.5, 9.9): string = "1.5"
--= to_char(12, 99): string = "12"
--= to_char(1, NULL): string = NULL
--= date_format(DATE '2024-02-29', d/M): string = "29/2"
--= hex(X'6F'): string = "6F"
--= base64(X'6F'): string = "bw=="
--= decode(X'6F', utf-8): string = "o"

SELECT to_char(X'6f', 'octal');
--! INVALID_PARAMETER_VALUE

SELECT s, try_to_number(s, '9,999.99') AS a, try_to_number(s, 'S000') AS b, try_to_number(s, '$9.9MI') AS c, try_to_number(s, '99PR') AS d
FROM VALUES ('1,234.5'), ('1234'), ('12'), ('-012'), ('+123'), ('$1.5-'), ('$.5'), ('<12>'), (' 1 2'), ('1.'), ('.'), (''), (NULL) AS t(s);
--: s: string | a: decimal(6,2) | b: decimal(3,0) | c: decimal(2,1) | d: decimal(2,0)
--> " 1 2" | 12.00 | NULL | NULL | 12
--> "" | NULL | NULL | NULL | NULL
--> "$.5" | NULL | NULL | 0.5 | NULL
--> "$1.5-" | NULL | NULL | -1.5 | NULL
--> "+123" | NULL | 123 | NULL | NULL
--> "-012" | NULL | -12 | NULL | NULL
--> "." | NULL | NULL | NULL | NULL
--> "1,234.5" | 1234.50 | NULL | NULL | NULL
--> "1." | 1.00 | NULL | NULL | NULL
--> "12" | 12.00 | NULL | NULL | 12
--> "1234" | NULL | NULL | NULL | NULL
--> "<12>" | NULL | NULL | NULL | -12
--> NULL | NULL | NULL | NULL | NULL

SELECT to_number('x', '9');
--! INVALID_FORMAT

-- @reasoned: digits with no point are whole digits, and this format has none.
SELECT to_number('12', '.99');
--! INVALID_FORMAT.MISMATCH_INPUT

SELECT to_number('1', '9$');
--! INVALID_FORMAT

SELECT to_number('1', '9,,9');
--! INVALID_FORMAT

SELECT to_number('1', f) FROM VALUES ('9') AS t(f);
--! DATATYPE_MISMATCH

SELECT d, format_number(d, 0), format_number(d, 2), format_number(CAST(d AS DECIMAL(20, 3)), 2) AS exact, format_number(float(d), 8) AS f
FROM VALUES (0D), (-0.001D), (0.125D), (0.135D), (1.005D), (2.5D), (-1234567.895D), (1E22D), (double('NaN')), (double('-inf')), (NULL) AS t(d);
--: d: double | format_number(d, 0): string | format_number(d, 2): string | exact: string | f: string
--> -0.001D | "-0" | "-0.00" | "-0.00" | "-0.00100000"
--> -1234567.895D | "-1,234,568" | "-1,234,567.90" | "-1,234,567.90" | "-1,234,567.87500000"
--> -Infinity | "-∞" | "-∞" | NULL | "-∞"
--> 0.125D | "0" | "0.12" | "0.12" | "0.12500000"
--> 0.135D | "0" | "0.14" | "0.14" | "0.13500001"
--> 0D | "0" | "0.00" | "0.00" | "0.00000000"
--> 1.005D | "1" | "1.00" | "1.00" | "1.00500000"
--> 1e+22D | "10,000,000,000,000,000,000,000" | "10,000,000,000,000,000,000,000.00" | NULL | "9,999,999,778,196,308,000,000.00000000"
--> 2.5D | "2" | "2.50" | "2.50" | "2.50000000"
--> NULL | NULL | NULL | NULL | NULL
--> NaN | "NaN" | "NaN" | NULL | "NaN"

SELECT p, format_number(-1234.567, p) AS a, format_number(0.05D, p) AS b, format_number(0, p) AS c
FROM VALUES (''), ('#'), ('#.##'), ('.00'), ('000000.'), ('$#,##0.00;(#)'), ('0.0%'), ('0.00E0'), ('##0.##E00'), ("'#'0 'o''clock'"), ('#,##,##'), ('text'), (NULL) AS t(p);
--: p: string | a: string | b: string | c: string
--> "" | "-1,235" | "0" | "0"
--> "#" | "-1235" | "0" | "0"
--> "##0.##E00" | "-1.2346E03" | "50E-03" | "0E00"
--> "#,##,##" | "-12,35" | "0" | "0"
--> "#.##" | "-1234.57" | "0.05" | "0"
--> "$#,##0.00;(#)" | "(1,234.57)" | "$0.05" | "$0.00"
--> "'#'0 'o''clock'" | "-#1235 o'clock" | "#0 o'clock" | "#0 o'clock"
--> ".00" | "-1234.57" | ".05" | ".00"
--> "0.0%" | "-123456.7%" | "5.0%" | "0.0%"
--> "0.00E0" | "-1.23E3" | "5.00E-2" | "0.00E0"
--> "000000." | "-001235." | "000000." | "000000."
--> "text" | "-text1235" | "text0" | "text0"
--> NULL | NULL | NULL | NULL

SELECT format_number(9223372036854775807, 1), format_number(1, -1), format_number(NULL, 1);
--= format_number(9223372036854775807, 1): string = "9,223,372,036,854,775,807.0"
--= format_number(1, -1): string = NULL
--= format_number(NULL, 1): string = NULL

SELECT format_number(1, '0.0.0');
--! ERROR

SELECT format_number('1', 1);
--! DATATYPE_MISMATCH

SELECT n, format_string('%d|%,12d|%-6d|%+06d|%(d|%x|%#o|%s|%b', n, n, n, n, n, n, n, n, n) AS r FROM VALUES (0), (-42), (1234567), (NULL) AS t(n);
--: n: int | r: string
--> -42 | "-42|         -42|-42   |-00042|(42)|ffffffd6|037777777726|-42|true"
--> 0 | "0|           0|0     |+00000|0|0|00|0|true"
--> 1234567 | "1234567|   1,234,567|1234567|+1234567|1234567|12d687|04553207|1234567|true"
--> NULL | "null|        null|null  |  null|null|null|null|null|false"

SELECT d, printf('%s|%.2f|%,.0f|%010.3f|%e|%.1E|%g|%.3g', d, d, d, d, d, d, d, d) AS r
FROM VALUES (0D), (-0D), (1.005D), (9.9999D), (-1234567.5D), (1E-7D), (double('NaN')), (double('-inf')), (NULL) AS t(d);
--: d: double | r: string
--> -0D | "-0.0|-0.00|-0|-00000.000|-0.000000e+00|-0.0E+00|-0.00000|-0.00"
--> -1234567.5D | "-1234567.5|-1234567.50|-1,234,568|-1234567.500|-1.234568e+06|-1.2E+06|-1.23457e+06|-1.23e+06"
--> -Infinity | "-Infinity|-Infinity|-Infinity| -Infinity|-Infinity|-INFINITY|-Infinity|-Infinity"
--> 0D | "0.0|0.00|0|000000.000|0.000000e+00|0.0E+00|0.00000|0.00"
--> 1.005D | "1.005|1.01|1|000001.005|1.005000e+00|1.0E+00|1.00500|1.01"
--> 1e-7D | "1.0E-7|0.00|0|000000.000|1.000000e-07|1.0E-07|1.00000e-07|1.00e-07"
--> 9.9999D | "9.9999|10.00|10|000010.000|9.999900e+00|1.0E+01|9.99990|10.0"
--> NULL | "null|nu||       nul|null|N|null|nul"
--> NaN | "NaN|NaN|NaN|       NaN|NaN|NAN|NaN|NaN"

SELECT format_string('%2$s %1$s %<S %%%n%5.2s|%3$c', 'éxy', 'b', 233) AS a, format_string('%s %s %s %s %X', 1.50, 1.1F, DATE '1970-01-02', false, -1Y) AS b, format_string('plain'), format_string(NULL, 1);
--= a: string = "b éxy ÉXY %\n   éx|é"
--= b: string = "1.50 1.1 1 false FF"
--= format_string(plain): string = "plain"
--= format_string(NULL, 1): string = NULL

SELECT format_string('%d', 'a');
--! ERROR

SELECT format_string('%s %s', 'a');
--! ERROR

SELECT format_string('%0$s', 'a');
--! INVALID_PARAMETER_VALUE

SELECT quote(s) FROM VALUES ('it\'s \\'), (''), (NULL) AS t(s);
--: quote(s): string
--> "''"
--> "'it\\'s \\'"
--> NULL

SELECT sentences(s) AS r FROM VALUES ('Dr. Reed isn\'t in. she left at 3.15, well-rested! "Really?" Yes: $5 or 10%.'), ('... Go'), ('é 中文 a_b'), (''), (NULL) AS t(s);
--: r: array<array<string>>
--> NULL
--> [["Dr"],["Reed","isn't","in","she","left","at","3.15","well-rested"],["Really"],["Yes","or","10%"]]
--> [["é","中文","a_b"]]
--> [[],["Go"]]
--> []

-- @reasoned below
SELECT length(to_char(1, repeat('9', 1000))) AS n;
--= n: int = 1000

SELECT format_number(1, repeat('0', 1001));
--! LIMIT_EXCEEDED number format

SELECT format_string('%tY', 0L);
--! 0A000 %t
