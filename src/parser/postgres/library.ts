/** PostgreSQL's own grammar, from libpg-query. */
import { hasSqlDetails, loadModule, parseSync, type RawStmt, scanSync, type ScanToken } from 'libpg-query';
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';

/** Must have finished before any PostgreSQL text is read. */
export function loadPostgresGrammar(): Promise<void> {
  return loadModule();
}

export function rawStatements(text: string): readonly RawStmt[] {
  if (text.trim() === '') return [];
  try {
    return parseSync(text).stmts ?? [];
  } catch (error) {
    if (!hasSqlDetails(error) || /^(memory exhausted|stack depth)/.test(error.message))
      throw errors.nestedTooDeeply(LIMITS.nestingDepth);
    // The position counts code points.
    const start = [...text].slice(0, error.sqlDetails?.cursorPosition ?? 0).join('').length;
    throw errors.postgresSyntax(error.message).at({ start, end: start + 1 });
  }
}

/** Without comments. Their offsets are in UTF-8 bytes. */
export function rawTokens(text: string): readonly ScanToken[] {
  return scanSync(text).tokens.filter(({ tokenName }) => !tokenName.endsWith('COMMENT'));
}

/** Text that cannot be cut into tokens is for the grammar to report. */
export function tokensIfAny(text: string): readonly ScanToken[] {
  try {
    return rawTokens(text);
  } catch {
    return [];
  }
}

/** Whether a word must be quoted to be a name. */
export function isKeyword(word: string): boolean {
  return (rawTokens(word)[0]?.keywordKind ?? 0) > UNRESERVED;
}

const UNRESERVED = 1;
