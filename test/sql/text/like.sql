CREATE TEMPORARY VIEW texts AS VALUES ('a_c'), ('abc'), ('AÉC'), ('a\nc'), ('a\\c'), ('50%'), (''), (NULL) AS t(s);

SELECT s, s LIKE 'a_c', s LIKE r'a\_c', s LIKE r'%\\%', s LIKE '%!%' ESCAPE '!', s LIKE r'a\c' ESCAPE '#', s ILIKE 'aéc', s NOT LIKE '%' FROM texts;
--: s: string | s LIKE a_c: boolean | s LIKE a\_c: boolean | s LIKE %\\%: boolean | s LIKE %!% ESCAPE '!': boolean | s LIKE a\c ESCAPE '#': boolean | ilike(s, aéc): boolean | (NOT s LIKE %): boolean
--> "" | false | false | false | false | false | false | false
--> "50%" | false | false | false | true | false | false | false
--> "AÉC" | false | false | false | false | false | true | false
--> "a\\c" | true | false | true | false | true | false | false
--> "a\nc" | true | false | false | false | false | false | false
--> "a_c" | true | true | false | false | false | false | false
--> "abc" | true | false | false | false | false | false | false
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL

-- So many wildcards that the pattern goes to RE2.
SELECT s, s LIKE '%%_%c%', s LIKE r'%%%\%%' FROM texts;
--: s: string | s LIKE %%_%c%: boolean | s LIKE %%%\%%: boolean
--> "" | false | false
--> "50%" | false | true
--> "AÉC" | false | false
--> "a\\c" | true | false
--> "a\nc" | true | false
--> "a_c" | true | false
--> "abc" | true | false
--> NULL | NULL | NULL

SELECT repeat('a', 40) LIKE '%a%a%a%a%_b' AS r;
--= r: boolean = false

SELECT p, 'a_c' LIKE p, 'a_c' LIKE p ESCAPE '#', 'A_C' ILIKE p FROM VALUES ('a%'), (r'a\_c'), ('a#_c'), ('%%_%%c'), ('.*'), (''), (NULL) AS t(p);
--: p: string | a_c LIKE p: boolean | a_c LIKE p ESCAPE '#': boolean | ilike(A_C, p): boolean
--> "" | false | false | false
--> "%%_%%c" | true | true | true
--> ".*" | false | false | false
--> "a#_c" | false | true | false
--> "a%" | true | true | true
--> "a\\_c" | true | false | true
--> NULL | NULL | NULL | NULL

SELECT s, s LIKE ANY ('a%', '5%'), s LIKE ALL ('a%', '%c'), s NOT LIKE ANY ('a%', NULL), s NOT LIKE ALL ('a%', left(s, 1)), s ILIKE ANY ('%é%') FROM texts;
--: s: string | likeany(s): boolean | likeall(s): boolean | ((NOT s LIKE a%) OR (NOT s LIKE NULL)): boolean | ((NOT s LIKE a%) AND (NOT s LIKE left(s, 1))): boolean | likeany(lower(s)): boolean
--> "" | false | false | true | false | false
--> "50%" | true | false | true | true | false
--> "AÉC" | false | false | true | true | true
--> "a\\c" | true | true | NULL | false | false
--> "a\nc" | true | true | NULL | false | false
--> "a_c" | true | true | NULL | false | false
--> "abc" | true | true | NULL | false | false
--> NULL | NULL | NULL | NULL | NULL | NULL

SELECT like(123, '1%'), like('%', '%%', '%'), 'a' LIKE NULL;
--= 123 LIKE 1%: boolean = true
--= % LIKE %% ESCAPE '%': boolean = true
--= a LIKE NULL: boolean = NULL

SELECT 'a' LIKE r'a\';
--! INVALID_FORMAT

SELECT 'a' LIKE p FROM VALUES (r'\a') AS t(p);
--! INVALID_FORMAT

SELECT like('a', 'a', 'xy');
--! INVALID_ESCAPE_CHAR
