SELECT s, upper(s), lower(s), initcap(s)
FROM VALUES (''), ('mIxed cASE  words'), ('Straße'), ('İSTANBUL ıi'), ('ΟΔΟΣ ΣΑ'), ('ǆungla ﬁne ŉ ᾳ ᾲ'), ('a-b\tc 1st'), ('გზა 😀x'), (NULL) AS t(s);
--: s: string | upper(s): string | lower(s): string | initcap(s): string
--> "" | "" | "" | ""
--> "Straße" | "STRASSE" | "straße" | "Straße"
--> "a-b\tc 1st" | "A-B\tC 1ST" | "a-b\tc 1st" | "A-b\tc 1st"
--> "mIxed cASE  words" | "MIXED CASE  WORDS" | "mixed case  words" | "Mixed Case  Words"
--> "İSTANBUL ıi" | "İSTANBUL II" | "i\u0307stanbul ıi" | "İstanbul Ii"
--> "ǆungla ﬁne ŉ ᾳ ᾲ" | "ǄUNGLA FINE ʼN ΑΙ ᾺΙ" | "ǆungla ﬁne ŉ ᾳ ᾲ" | "ǅungla Fine ʼN ᾼ Ὰ\u0345"
--> "ΟΔΟΣ ΣΑ" | "ΟΔΟΣ ΣΑ" | "οδος σα" | "Οδος Σα"
--> "გზა 😀x" | "ᲒᲖᲐ 😀X" | "გზა 😀x" | "გზა 😀x"
--> NULL | NULL | NULL | NULL

SELECT ucase(1.5), lcase(true), upper(NULL), upper(X'61');
--= ucase(1.5): string = "1.5"
--= lcase(true): string = "true"
--= upper(NULL): string = NULL
--= upper(X'61'): string = "A"

SELECT upper(array('a'));
--! DATATYPE_MISMATCH
