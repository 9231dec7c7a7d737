/** What Tab offers: keywords, functions, databases, tables, and the columns of the tables that the statement names. */
import { type Backend, fetchTable } from '../../src/dataframe/backend.js';
import { findsItsObject } from '../../src/dataframe/table-facts.js';
import { SqlError } from '../../src/errors/index.js';
import type { Statement } from '../../src/plan/unresolved/statement.js';
import type { Dialect } from '../../src/types/query-settings.js';
import { quoteIfNeeded } from '../../src/types/type-name.js';
import { visible } from './terminal-text.js';

const KEYWORDS =
  `ALL ALTER ANALYZE AND ANTI AS ASC BEGIN BETWEEN BIGINT BOOLEAN BY CACHE CASE CAST COLUMN COLUMNS COMMENT COMMIT
  CREATE CROSS CUBE DATABASE DATABASES DATE DECIMAL DECLARE DELETE DESC DESCRIBE DISTINCT DOUBLE DROP ELSE END EXCEPT EXISTS EXPLAIN
  EXTENDED FALSE FILTER FROM FULL FUNCTION FUNCTIONS GRANT GROUP HAVING IF ILIKE IN INNER INSERT INT INTERSECT INTERVAL INTO IS JOIN
  LATERAL LEFT LIKE LIMIT LOCATION MATCHED MERGE NOT NULL NULLS OFFSET ON OPTIMIZE OPTIONS OR ORDER OUTER OVER OVERWRITE PARTITION
  PARTITIONED PARTITIONS PIVOT QUALIFY RECURSIVE REFRESH RENAME REPLACE RESET REVOKE RIGHT ROLLBACK ROLLUP ROWS SAVEPOINT SELECT
  SEMI SET SHOW STRING TABLE TABLES TEMPORARY THEN TIMESTAMP TRUE TRUNCATE UNCACHE UNION UNPIVOT UPDATE USE USING VALUES VIEW VIEWS
  WHEN WHERE WINDOW WITH`.split(/\s+/);

const BEFORE_TABLE = /\b(?:from|join|into|update|table|describe|desc)\s+$/i;
const NAMED_TABLE = /(?:\b(?:from|join|into|update|table|using)\s+|,\s*)(\w+(?:\.\w+)?)/gi;

/** Gives the candidates and the word that they replace. The text on both sides of the cursor tells which tables are meant. */
export async function complete(
  before: string,
  after: string,
  backend: Backend,
  dialect: Dialect,
): Promise<[string[], string]> {
  const [dotted = '', qualifier, word = ''] = /(?:(\w+)\.)?([\p{L}\d_]*)$/u.exec(before.slice(-1000)) ?? [];
  const wantsTable = BEFORE_TABLE.test(before.slice(0, before.length - dotted.length));
  const quote = (name: string): string =>
    dialect === 'spark' ? quoteIfNeeded(name) : /^\w+$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  const names = wantsTable ? await tablesIn(qualifier, backend) : await columnsIn(before + after, backend);
  const found = names.filter((name) => visible(name) === name).map(quote);
  if (qualifier === undefined && (wantsTable || /\buse\s+\w*$/i.test(before))) {
    const databases = await listed({ kind: 'show-databases' }, 0, backend);
    found.push(...databases.filter((name) => /^\w+$/.test(name)).map((name) => (wantsTable ? `${name}.` : name)));
  } else if (qualifier === undefined && word !== '') {
    const functions = await listed({ kind: 'show-functions', scope: 'all' }, 0, backend);
    found.push(...functions.filter((name) => /^\w+$/.test(name)).map((name) => `${name}(`));
    found.push(...KEYWORDS.map((keyword) => (word === word.toLowerCase() ? keyword.toLowerCase() : keyword)));
  }
  const matches = found.filter((name) => name.toLowerCase().startsWith(word.toLowerCase()));
  // Names are read without regard to case, and the line editor only ever adds to what was typed.
  return [[...new Set(matches.map((name) => word + name.slice(word.length)))].sort(), word];
}

function tablesIn(database: string | undefined, backend: Backend): Promise<string[]> {
  return listed({ kind: 'show-tables', within: database === undefined ? undefined : [database] }, 1, backend);
}

async function columnsIn(text: string, backend: Backend): Promise<string[]> {
  const columns: string[] = [];
  const fromOn = text.slice(Math.max(0, text.search(/\b(?:from|into|update|table)\b/i)));
  for (const table of new Set(Array.from(fromOn.matchAll(NAMED_TABLE), ([, name = '']) => name))) {
    columns.push(...(await listed({ kind: 'show-columns', name: table.split('.') }, 0, backend)));
  }
  return columns;
}

/** One column of a listing. It is tried first, as a name that is not there must not fail the user's transaction. */
async function listed(statement: Statement, column: number, backend: Backend): Promise<string[]> {
  try {
    if (!(await findsItsObject(statement, backend))) return [];
    return (await fetchTable(backend, statement)).rows.map((row) => row[column] as string);
  } catch (error) {
    if (error instanceof SqlError) return [];
    throw error;
  }
}
