/** The Spark SQL parser: decides what double quotes mean, and reads again once late values are known. */
import { errors, known, type Span, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Deferred } from '../../plan/unresolved/statement.js';
import type { TypedValue } from '../../types/value.js';
import type { LateValues, ParsedStatement, ParseOptions } from '../options.js';
import { type Token, tokenize } from './lexer.js';
import { statement } from './statements.js';
import { needsSubstitution, substitute } from './substitution.js';
import { type Reading, Tokens } from './tokens.js';

interface Source {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly options: ParseOptions;
  readonly lateValues?: Reading['lateValues'];
}

interface Attempt<Tree> {
  readonly tokens: Tokens;
  readonly outcome: Tree | SqlError;
}

function attempt<Tree>(source: Source, read: (tokens: Tokens) => Tree, doubleQuotedNames: boolean): Attempt<Tree> {
  const timestampsWithoutZone = source.options.conf?.['spark.sql.timestampType']?.toUpperCase() === 'TIMESTAMP_NTZ';
  const reading = { doubleQuotedNames, timestampsWithoutZone, lateValues: source.lateValues };
  const tokens = new Tokens(source.text, source.tokens, reading);
  try {
    const outcome = read(tokens);
    tokens.expectEnd();
    return { tokens, outcome };
  } catch (error) {
    if (error instanceof SqlError) return { tokens, outcome: error };
    throw error;
  }
}

/** `"x"` is a string, unless the text only makes sense with all such tokens as names. Of two failures, the later counts. */
function readSource<Tree>(source: Source, read: (tokens: Tokens) => Tree): Attempt<Tree> {
  const { ansi, conf } = source.options;
  if (ansi && conf?.['spark.sql.ansi.doubleQuotedIdentifiers'] === 'true') return attempt(source, read, true);
  const asStrings = attempt(source, read, false);
  const malformed = asStrings.outcome instanceof SqlError && asStrings.outcome.sqlState === '42601';
  if (!malformed || !source.tokens.some(({ kind }) => kind === 'double-quoted')) return asStrings;
  const asNames = attempt(source, read, true);
  return asNames.outcome instanceof SqlError && asNames.tokens.start <= asStrings.tokens.start ? asStrings : asNames;
}

function spanOf(tokens: readonly Token[]): Span {
  return { start: known(tokens[0]).start, end: known(tokens.at(-1)).end };
}

function parsedStatement(source: Source, { tokens, outcome }: Attempt<ParsedStatement['statement']>): ParsedStatement {
  if (outcome instanceof SqlError) throw outcome;
  const span = spanOf(source.tokens);
  // The parameters in a PREPARE belong to the statement inside it.
  const parameterCount = outcome.kind === 'prepare' ? 0 : tokens.parameters.count;
  return {
    statement: outcome,
    text: tokens.textOf(span),
    span,
    parameterCount,
    parameterNames: [...tokens.parameters.names],
  };
}

function deferred({ text, tokens }: Source): ParsedStatement {
  const span = spanOf(tokens);
  const own = text.slice(span.start, span.end);
  let parameterCount = 0;
  for (const { kind, key, value } of tokens) {
    if (key === '?') parameterCount++;
    if (kind === 'numbered-parameter')
      parameterCount = Math.max(parameterCount, Math.min(Number(value), LIMITS.parameters));
  }
  return { statement: { kind: 'deferred', text: own, span }, text: own, span, parameterCount, parameterNames: [] };
}

export function parseSparkStatements(text: string, options: ParseOptions): ParsedStatement[] {
  return tokenize(text).map((tokens) => {
    const source = { text, tokens, options };
    const { start, end } = spanOf(tokens);
    if (needsSubstitution(text.slice(start, end), options)) return deferred(source);
    const result = readSource(source, statement);
    return result.tokens.wanted.size > 0 ? deferred(source) : parsedStatement(source, result);
  });
}

function onlyStatement(text: string, from: number): readonly Token[] {
  const [tokens, second] = tokenize(text, from);
  if (!tokens) throw errors.emptyText();
  if (second) throw errors.syntax('";"').at(spanOf(second));
  return tokens;
}

export async function completeSparkStatement(
  pending: Deferred,
  values: LateValues,
  options: ParseOptions,
): Promise<ParsedStatement> {
  // The padding keeps spans as offsets in the text that the statement came from.
  const offset = pending.span?.start ?? 0;
  const own = needsSubstitution(pending.text, options) ? substitute(pending.text, values) : pending.text;
  const text = ' '.repeat(offset) + own;
  const lateValues = new Map<number, TypedValue>();
  const source = { text, tokens: onlyStatement(text, offset), options, lateValues };
  for (;;) {
    const result = readSource(source, statement);
    if (result.tokens.wanted.size === 0) return parsedStatement(source, result);
    for (const [start, expression] of result.tokens.wanted) lateValues.set(start, await values.evaluate(expression));
  }
}

/** Reads text that is not a statement, and so cannot wait for values from the session. */
export function parseSparkFragment<Tree>(text: string, options: ParseOptions, read: (tokens: Tokens) => Tree): Tree {
  const { tokens, outcome } = readSource({ text, tokens: onlyStatement(text, 0), options }, read);
  const [late] = tokens.wanted.values();
  if (late) throw errors.notConstantString('NOT_CONSTANT', 'Outside a statement, this').at(late.span);
  if (outcome instanceof SqlError) throw outcome;
  return outcome;
}
