/** Finds the catalog queries in a text before our parsers see it, since much of their syntax is only PostgreSQL's. */
import type { CopyStmt, Node, RawStmt } from 'libpg-query';
import { errors, known, type Span, SqlError } from '../../../src/errors/index.js';
import { rawStatements } from '../../../src/parser/postgres/library.js';
import { asNode, Offsets, Reader, relationName, wordsOf } from '../../../src/parser/postgres/reader.js';
import { type Token, tokenize } from '../../../src/parser/spark/lexer.js';
import type { Dialect } from '../../../src/types/query-settings.js';
import { CATALOG_RELATION, CATALOG_SCHEMAS, CATALOG_WORD } from './catalog-names.js';
import { References } from './references.js';

export interface CatalogQuery {
  /** PostgreSQL's text for it. */
  readonly text: string;
  /** Where it is in the client's text. It is empty for the query that `COPY table TO` stands for. */
  readonly span: Span;
  readonly references: References;
}

export interface SplitText {
  /** In order. Each is a statement, or the query of a DECLARE, PREPARE or COPY. */
  readonly queries: readonly CatalogQuery[];
  /** The text with a stand-in of the same length for each of them. */
  readonly rest: string;
}

const STAND_IN = 'SELECT 1';

/** Undefined for a text with no catalog query. It throws for a statement that neither we nor PostgreSQL could run. */
export function findCatalogQueries(text: string, dialect: Dialect): SplitText | undefined {
  if (!CATALOG_WORD.test(text)) return undefined;
  const statements = dialect === 'spark' ? sparkStatements(text) : undefined;
  const queries = statements
    ? statements.flatMap((tokens) => inSparkStatement(text, tokens))
    : inPostgresText(
        text,
        attempt(() => rawStatements(text)),
        dialect,
      );
  if (queries.length === 0) return undefined;
  let rest = '';
  for (const { start, end } of queries.map(({ span }) => span)) {
    rest += text.slice(rest.length, start) + STAND_IN.padEnd(end - start).slice(0, end - start);
  }
  return { queries, rest: rest + text.slice(rest.length) };
}

function attempt<T>(read: () => T): T | SqlError {
  try {
    return read();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}

/** Undefined where the quoting can only be PostgreSQL's, as with `ESCAPE '\'` or `$$text$$`. */
function sparkStatements(text: string): Token[][] | undefined {
  const statements = attempt(() => tokenize(text));
  const isDollarQuote = ({ key, end }: Token): boolean => key === '$' && text[end] !== '{';
  return statements instanceof SqlError || statements.some((tokens) => tokens.some(isDollarQuote))
    ? undefined
    : statements;
}

/** Only a name counts: a Spark string must never be taken for SQL because PostgreSQL would end it sooner. */
function isCatalogName({ kind, value }: Token): boolean {
  return kind !== 'string' && /^\w+$/.test(value) && CATALOG_WORD.test(value);
}

function inSparkStatement(text: string, tokens: readonly Token[]): CatalogQuery[] {
  if (!tokens.some(isCatalogName)) return [];
  const { start } = known(tokens[0]);
  let own = '';
  for (const token of tokens.filter(({ kind, value }) => kind === 'backquoted' && !/["`]/.test(value))) {
    own += `${text.slice(start + own.length, token.start)}"${token.value}"`;
  }
  own += text.slice(start + own.length, known(tokens.at(-1)).end);
  try {
    const parsed = attempt(() => rawStatements(own));
    if (parsed instanceof SqlError && selectsFromCatalog(tokens)) {
      throw parsed.withHint('A query of the catalog is read as PostgreSQL, in either dialect.');
    }
    return inPostgresText(own, parsed, 'spark').map((query) => ({ ...query, span: shifted(query.span, start) }));
  } catch (error) {
    if (error instanceof SqlError) error.span &&= shifted(error.span, start);
    throw error;
  }
}

function shifted({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

function selectsFromCatalog(tokens: readonly Token[]): boolean {
  const followsFrom = (_: Token, i: number): boolean => /^(FROM|JOIN)$/.test(tokens[i - 1]?.key ?? '');
  const sources = tokens.filter(followsFrom).map(({ value }) => value.toLowerCase());
  const isQuery = /^(SELECT|WITH)$/.test(tokens[0]?.key ?? '');
  return isQuery && sources.some((name) => CATALOG_SCHEMAS.has(name) || CATALOG_RELATION.test(name));
}

/** A syntax error is left for the dialect's own parser to report. */
function inPostgresText(text: string, parsed: readonly RawStmt[] | SqlError, dialect: Dialect): CatalogQuery[] {
  if (parsed instanceof SqlError) return [];
  const offsets = new Offsets(text);
  return parsed.flatMap((raw) => inStatement(known(raw.stmt), new Reader(offsets, raw), dialect) ?? []);
}

function inStatement(statement: Node, reader: Reader, dialect: Dialect): CatalogQuery | undefined {
  const references = new References(statement, dialect);
  const { catalogRelation, catalogFunction, userRelation, writes } = references;
  const needed = catalogRelation ?? catalogFunction;
  if (needed === undefined && (!references.callsOtherBuiltIn || userRelation !== undefined)) return undefined;
  const query = writes ? undefined : queryOf(statement, reader);
  if (!query && catalogRelation !== undefined) throw errors.catalogOnlyQueried(catalogRelation).at(reader.span);
  if (query && userRelation !== undefined) throw errors.catalogMixed(known(needed), userRelation).at(reader.span);
  return query && { ...query, references };
}

/** Undefined unless the statement is a query, or hands the rows of one to the client. */
function queryOf(statement: Node, reader: Reader): Pick<CatalogQuery, 'text' | 'span'> | undefined {
  const at = (span: Span): Pick<CatalogQuery, 'text' | 'span'> => ({ text: reader.textOf(span), span });
  const outer = (word: string): Span => known(reader.tokens.find((token) => token.depth === 0 && token.word === word));
  const after = (word: string): Span => ({ start: outer(word).end, end: reader.span.end });
  const copy = asNode(statement, 'CopyStmt');
  if ('SelectStmt' in statement) return at(reader.span);
  if ('DeclareCursorStmt' in statement) return at(withoutFirstSpace(after('for'), reader));
  if ('PrepareStmt' in statement) return at(withoutFirstSpace(after('as'), reader));
  if (!copy || copy.is_from) return undefined;
  if (copy.query) return at({ start: outer('(').end, end: outer(')').start });
  return { text: tableQuery(copy), span: { start: reader.span.start, end: reader.span.start } };
}

/** The space stays, to part the stand-in from the word before it. */
function withoutFirstSpace({ start, end }: Span, reader: Reader): Span {
  return { start: end - reader.textOf({ start, end }).trimStart().length, end };
}

function tableQuery({ relation, attlist }: CopyStmt): string {
  const columns = wordsOf(attlist).map(quotedName).join(', ') || '*';
  return `SELECT ${columns} FROM ${relationName(relation).map(quotedName).join('.')}`;
}

function quotedName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
