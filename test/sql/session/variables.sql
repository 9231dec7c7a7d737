-- Session variables, EXECUTE IMMEDIATE and ${name}.

DECLARE depth INT DEFAULT 3 + 4;
DECLARE VARIABLE label, note STRING;
DECLARE ratio = 0.25;
SELECT depth, session.label, system.session.ratio;
--= depth: int = 7
--= label: string = NULL
--= ratio: decimal(2,2) = 0.25
DECLARE depth BIGINT;
--! VARIABLE_ALREADY_EXISTS
DECLARE other.depth INT;
--! UNRESOLVED_VARIABLE
DECLARE OR REPLACE a, A INT;
--! DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE
DECLARE small TINYINT DEFAULT 300;

SELECT small;
--= small: tinyint = 44

SET VAR small = 300;
--! CAST_OVERFLOW
DECLARE picked INT DEFAULT (SELECT 1);
--! INVALID_DEFAULT_VALUE

SET VAR label = depth, depth = '12';
SELECT depth, label;
--= depth: int = 12
--= label: string = "7"
SET VAR depth = DEFAULT;
SELECT depth;
--= depth: int = 7
SET VAR (depth, label) = (SELECT max(id), 'deepest' FROM range(40));
SELECT depth, label;
--= depth: int = 39
--= label: string = "deepest"
SET VAR (depth, label) = (SELECT id, 'none' FROM range(0));
SELECT depth, label;
--= depth: int = NULL
--= label: string = NULL
SET VAR (depth, label) = (SELECT id, 'many' FROM range(2));
--! ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (depth, label) = (SELECT 1);
--! ASSIGNMENT_ARITY_MISMATCH
SET VAR depth = 1, DEPTH = 2;
--! DUPLICATE_ASSIGNMENTS
SET VAR depth = 'deep';
--! CAST_INVALID_INPUT
SET VAR depth = DEFAULT + 1;
--! DEFAULT_PLACEMENT_INVALID
SET VAR missing = 1;
--! UNRESOLVED_VARIABLE
SET depth = 5;
--! UNSUPPORTED_FEATURE

-- A column wins over a variable.
SET VAR depth = 2;
SELECT depth, session.depth AS variable FROM VALUES (9) AS t(depth);
--= depth: int = 9
--= variable: int = 2

EXECUTE IMMEDIATE 'SELECT ? * ? AS area' USING depth, 2.5D;
--= area: double = 5D
EXECUTE IMMEDIATE 'SELECT :depth + :extra AS total' USING 10 AS extra, depth;
--= total: int = 12
EXECUTE IMMEDIATE 'SELECT max(id), min(id) FROM range(:n)' INTO depth, label USING 6 AS n;
SELECT depth, label;
--= depth: int = 5
--= label: string = "0"
SET VAR note = 'CREATE TEMPORARY VIEW IDENTIFIER(:name) AS SELECT 1 AS one';
EXECUTE IMMEDIATE note USING 'made' AS name;
SELECT * FROM made;
--= one: int = 1
EXECUTE IMMEDIATE 'DROP VIEW made' INTO depth;
--! INVALID_STATEMENT_FOR_EXECUTE_INTO
EXECUTE IMMEDIATE 'SELECT :a' USING 1;
--! ALL_PARAMETERS_MUST_BE_NAMED
EXECUTE IMMEDIATE 'SELECT :a' USING 1 AS a, 2 AS a;
--! EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES
EXECUTE IMMEDIATE 'SELECT ?' USING (SELECT 1);
--! UNSUPPORTED_EXPR_FOR_PARAMETER
EXECUTE IMMEDIATE 'SELECT ?';
--! UNBOUND_SQL_PARAMETER
EXECUTE IMMEDIATE depth;
--! INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE CAST(NULL AS STRING);
--! NULL_QUERY_STRING_EXECUTE_IMMEDIATE

SET report.rows = 4;
SELECT count(*) AS n FROM range(${report.rows});
--= n: bigint = 4

DROP TEMPORARY VARIABLE ratio;
SELECT ratio;
--! UNRESOLVED_COLUMN
DROP TEMPORARY VARIABLE ratio;
--! VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE IF EXISTS ratio;

SET VAR note = 'EXECUTE IMMEDIATE note';
-- @reasoned
EXECUTE IMMEDIATE note;
--! LIMIT_EXCEEDED
