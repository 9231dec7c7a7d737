CREATE TEMPORARY VIEW texts AS VALUES ('ab12 cd345'), ('baac'), ('é1 Éa'), ('a1\n'), ('a\r\nb\r\n'), (''), (NULL) AS t(s);

SELECT s, s RLIKE '\\d$', regexp(s, '^b.+c$'), regexp_like(s, '(?i)éA'), s RLIKE '(?iu)éA', s RLIKE '\\ba', s RLIKE '(?m)^b$' FROM texts;
--: s: string | RLIKE(s, \d$): boolean | REGEXP(s, ^b.+c$): boolean | REGEXP_LIKE(s, (?i)éA): boolean | RLIKE(s, (?iu)éA): boolean | RLIKE(s, \ba): boolean | RLIKE(s, (?m)^b$): boolean
--> "" | false | false | false | false | false | false
--> "a1\n" | true | false | false | false | true | false
--> "a\r\nb\r\n" | false | false | false | false | true | true
--> "ab12 cd345" | true | false | false | false | true | false
--> "baac" | false | true | false | false | false | false
--> "é1 Éa" | false | false | false | true | false | false
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT s, regexp_extract(s, '([a-z]+)(\\d+)', 2), regexp_extract(s, '(x)?a'), regexp_substr(s, 'a*'), regexp_instr(s, '\\d') FROM texts;
--: s: string | regexp_extract(s, ([a-z]+)(\d+), 2): string | regexp_extract(s, (x)?a, 1): string | regexp_substr(s, a*): string | regexp_instr(s, \d, 0): int
--> "" | "" | "" | NULL | 0
--> "a1\n" | "1" | "" | "a" | 2
--> "a\r\nb\r\n" | "" | "" | "a" | 0
--> "ab12 cd345" | "12" | "" | "a" | 3
--> "baac" | "" | "" | NULL | 0
--> "é1 Éa" | "" | "" | NULL | 2
--> NULL | NULL | NULL | NULL | NULL

SELECT s, regexp_extract_all(s, '([a-z])|\\d'), regexp_extract_all(s, 'a*', 0), regexp_count(s, '\\w+'), regexp_count(s, '') FROM texts;
--: s: string | regexp_extract_all(s, ([a-z])|\d, 1): array<string> | regexp_extract_all(s, a*, 0): array<string> | regexp_count(s, \w+): int | regexp_count(s, ): int
--> "" | [] | [""] | 0 | 1
--> "a1\n" | ["a", ""] | ["a", "", "", ""] | 1 | 4
--> "a\r\nb\r\n" | ["a", "b"] | ["a", "", "", "", "", "", ""] | 2 | 7
--> "ab12 cd345" | ["a", "b", "", "", "c", "d", "", "", ""] | ["a", "", "", "", "", "", "", "", "", "", ""] | 2 | 11
--> "baac" | ["b", "a", "a", "c"] | ["", "aa", "", ""] | 1 | 5
--> "é1 Éa" | ["", "a"] | ["", "", "", "", "a", ""] | 2 | 6
--> NULL | NULL | NULL | NULL | NULL

SELECT s, regexp_replace(s, '(\\p{L})(?<n>\\d)', '${n}$1\\$\\\\$10') AS a, regexp_replace(s, 'a*', '-') AS b,
  regexp_replace(s, '\\s+$', '') AS c, regexp_replace(s, '^.', '#', 3) AS d, regexp_replace(s, '$', '!') AS e
FROM texts;
--: s: string | a: string | b: string | c: string | d: string | e: string
--> "" | "" | "-" | "" | "" | "!"
--> "a1\n" | "a$\\a0\n" | "--1-\n-" | "a1" | "a1\n" | "a1!\n!"
--> "a\r\nb\r\n" | "a\r\nb\r\n" | "--\r-\n-b-\r-\n-" | "a\r\nb" | "a\r\nb\r\n" | "a\r\nb!\r\n!"
--> "ab12 cd345" | "ab$\\b02 cd$\\d045" | "--b-1-2- -c-d-3-4-5-" | "ab12 cd345" | "ab#2 cd345" | "ab12 cd345!"
--> "baac" | "baac" | "-b--c-" | "baac" | "ba#c" | "baac!"
--> "é1 Éa" | "é$\\é0 Éa" | "-é-1- -É--" | "é1 Éa" | "é1#Éa" | "é1 Éa!"
--> NULL | NULL | NULL | NULL | NULL | NULL

SELECT s, split(s, '\\d+'), split(s, ' '), split(s, 'a', 2), split(s, '', 3), split(s, '^a'), split(s, '(?<=a)') FROM texts;
--: s: string | split(s, \d+, -1): array<string> | split(s,  , -1): array<string> | split(s, a, 2): array<string> | split(s, , 3): array<string> | split(s, ^a, -1): array<string> | split(s, (?<=a), -1): array<string>
--> "" | [""] | [""] | [""] | [""] | [""] | [""]
--> "a1\n" | ["a", "\n"] | ["a1\n"] | ["", "1\n"] | ["a", "1", "\n"] | ["", "1\n"] | ["a", "1\n"]
--> "a\r\nb\r\n" | ["a\r\nb\r\n"] | ["a\r\nb\r\n"] | ["", "\r\nb\r\n"] | ["a", "\r", "\nb\r\n"] | ["", "\r\nb\r\n"] | ["a", "\r\nb\r\n"]
--> "ab12 cd345" | ["ab", " cd", ""] | ["ab12", "cd345"] | ["", "b12 cd345"] | ["a", "b", "12 cd345"] | ["", "b12 cd345"] | ["a", "b12 cd345"]
--> "baac" | ["baac"] | ["baac"] | ["b", "ac"] | ["b", "a", "ac"] | ["baac"] | ["ba", "a", "c"]
--> "é1 Éa" | ["é", " Éa"] | ["é1", "Éa"] | ["é1 É", ""] | ["é", "1", " Éa"] | ["é1 Éa"] | ["é1 Éa", ""]
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT regexp_instr('😀ab', 'b'), regexp_replace('😀aa', 'a', 'x', 3), regexp_replace('😀', '', '-'), split('a😀', ''), split('a.b', '\\.'), split('a|b', '|');
--= regexp_instr(😀ab, b, 0): int = 3
--= regexp_replace(😀aa, a, x, 3): string = "😀ax"
--= regexp_replace(😀, , -, 1): string = "-?-?-"
--= split(a😀, , -1): array<string> = ["a", "😀"]
--= split(a.b, \., -1): array<string> = ["a", "b"]
--= split(a|b, |, -1): array<string> = ["a", "|", "b", ""]

-- A pattern that varies by row runs in our own matcher.
SELECT p, regexp_extract_all('Aab aaB-é_1.5\n', p, 0) AS r FROM VALUES
  (r'a+?b?'), (r'a*+a'), (r'(?>a|aa)b'), (r'(a)\1'), (r'(?i)(?<x>a)\k<x>'), (r'\w(?=\s)'), (r'(?<!a)a'), (r'(?<=a{1,2})\p{Alpha}'),
  (r'[\w&&[^a-z]]+'), (r'[^a[b\s]]+'), (r'(?x) a a # twice'), (r'\Q.5\E'), (r'(?U)\w+'), (r'\b\S'), (r'\G.'), (r'(?s).\z'), (r'.\Z'),
  (r'(a|b|){2,}'), (r'(?:a*)*b'), (r'\x41|\u00e9|\061'), (r'\p{IsLatin}+'), (r'\P{Ll}{2}'), (r'\R|\h'), (r'[]_-]'), (r'(?i:A)b|(?-i)B'),
  (r'\p{InBasicLatin}{5}'), (r'\p{Punct}'), (r'(?i)\p{Lu}{3}'), (NULL)
AS t(p);
--: p: string | r: array<string>
--> "(?:a*)*b" | ["ab"]
--> "(?<!a)a" | ["a", "a"]
--> "(?<=a{1,2})\\p{Alpha}" | ["b", "a", "B"]
--> "(?>a|aa)b" | ["ab"]
--> "(?U)\\w+" | ["Aab", "aaB", "é_1", "5"]
--> "(?i)(?<x>a)\\k<x>" | ["Aa", "aa"]
--> "(?i)\\p{Lu}{3}" | ["Aab", "aaB"]
--> "(?i:A)b|(?-i)B" | ["ab", "B"]
--> "(?s).\\z" | ["\n"]
--> "(?x) a a # twice" | ["aa"]
--> "(a)\\1" | ["aa"]
--> "(a|b|){2,}" | ["", "ab", "", "aa", "", "", "", "", "", "", "", "", ""]
--> ".\\Z" | ["5"]
--> "[\\w&&[^a-z]]+" | ["A", "B", "_1", "5"]
--> "[]_-]" | ["-", "_"]
--> "[^a[b\\s]]+" | ["A", "B-é_1.5"]
--> "\\G." | ["A", "a", "b", " ", "a", "a", "B", "-", "é", "_", "1", ".", "5"]
--> "\\P{Ll}{2}" | ["B-", "_1", ".5"]
--> "\\Q.5\\E" | [".5"]
--> "\\R|\\h" | [" ", "\n"]
--> "\\b\\S" | ["A", "a", "-", "é", ".", "5"]
--> "\\p{InBasicLatin}{5}" | ["Aab a", "_1.5\n"]
--> "\\p{IsLatin}+" | ["Aab", "aaB", "é"]
--> "\\p{Punct}" | ["-", "_", "."]
--> "\\w(?=\\s)" | ["b", "5"]
--> "\\x41|\\u00e9|\\061" | ["A", "é", "1"]
--> "a*+a" | []
--> "a+?b?" | ["ab", "a", "a"]
--> NULL | NULL

SELECT regexp_extract('abcdefghijk', '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', 11) AS a, regexp_replace('abcdefghijk', '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', '$10$11') AS b;
--= a: string = "k"
--= b: string = "ja1k"

SELECT repeat('a', 1500) RLIKE '^a{1500}$' AS a, repeat('é', 300) RLIKE '^\\p{L}{300}$' AS b, 'a' RLIKE '[^\\s\\S]' AS c;
--= a: boolean = true
--= b: boolean = true
--= c: boolean = false

-- A missing group is an error only once something matches.
SELECT regexp_extract('a', 'b', 4), regexp_replace('a', 'b', '$4');
--= regexp_extract(a, b, 4): string = ""
--= regexp_replace(a, b, $4, 1): string = "a"

SELECT regexp_extract('a', 'a');
--! INVALID_PARAMETER_VALUE

SELECT regexp_extract_all('a', '(a)', -1);
--! INVALID_PARAMETER_VALUE

SELECT regexp_replace('a', 'a', '$');
--! INVALID_REGEXP_REPLACE

SELECT regexp_replace('a', 'a', 'b', 0);
--! DATATYPE_MISMATCH

SELECT regexp_replace('a', 'a', 'b', n) FROM VALUES (1) AS t(n);
--! DATATYPE_MISMATCH

SELECT 'a' RLIKE '(a';
--! INVALID_PARAMETER_VALUE

SELECT 'a' RLIKE 'a**';
--! INVALID_PARAMETER_VALUE

SELECT 'a' RLIKE '[z-a]';
--! INVALID_PARAMETER_VALUE

SELECT 'a' RLIKE r'\y';
--! INVALID_PARAMETER_VALUE

SELECT 'a' RLIKE r'\p{Nonsense}';
--! INVALID_PARAMETER_VALUE

SELECT 'a' RLIKE '(?<=(ab)*)';
--! INVALID_PARAMETER_VALUE

-- @reasoned below: Spark would run for years, or has no such limits.
SELECT repeat('a', 64) RLIKE '(a*)*(a|aa)+b' AS r;
--= r: boolean = false

-- Each row is within the budget, but the batch is not.
SELECT count_if(repeat('a', 24) || id RLIKE '(a|aa)+(?=b)') FROM range(2000);
--! LIMIT_EXCEEDED backtracks too much

SELECT 'a' RLIKE repeat('(', 256) || 'a' || repeat(')', 256) AS deep, 'a' RLIKE repeat('b', 100000) AS long;
--= deep: boolean = true
--= long: boolean = false

SELECT 'a' RLIKE repeat('(', 257) || 'a' || repeat(')', 257);
--! LIMIT_EXCEEDED levels of brackets

SELECT 'a' RLIKE repeat('b', 100001);
--! LIMIT_EXCEEDED length of a regular expression

SELECT 'a' RLIKE r'\X';
--! 0A000 graphemes
