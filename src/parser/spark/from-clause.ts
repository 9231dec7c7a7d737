/** The FROM clause: tables, subqueries, VALUES and functions, and the joins between them. */
import { errors } from '../../errors/index.js';
import type { Expression, Name } from '../../plan/unresolved/expression.js';
import type { Join, JoinType, Relation } from '../../plan/unresolved/relation.js';
import { BIGINT, INT } from '../../types/data-type.js';
import { argument, call } from './calls.js';
import { expression, withoutAlias } from './expressions.js';
import { atBracketedQuery, atPivot, atTableAlias, followsOperand, isName } from './lookahead.js';
import { dottedName, identifier, identifierList } from './names.js';
import { pivoted } from './pivots.js';
import { optionalTableOptions } from './properties.js';
import { query } from './queries.js';
import { sampled } from './samples.js';
import type { Tokens } from './tokens.js';

const JOIN_WORDS = new Set(['JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'NATURAL']);
const TIME_TRAVEL_WORDS = new Set(['VERSION', 'SYSTEM_VERSION', 'TIMESTAMP', 'SYSTEM_TIME']);

/** `[AS] name`, if it comes next. */
export function optionalTableAlias(tokens: Tokens): string | undefined {
  return tokens.accept('AS') || atTableAlias(tokens) ? identifier(tokens) : undefined;
}

/** Adds the alias and column names that come next. A subquery is wrapped even where there are none. */
function aliased(tokens: Tokens, start: number, input: Relation, subquery = false): Relation {
  if (tokens.at('WATERMARK') && !followsOperand(tokens.peek(1)) && tokens.peek(2).key === 'DELAY') {
    throw tokens.unsupported('WATERMARK');
  }
  // `AS (a, b)` names the table `AS`, as in Spark.
  const name = tokens.at('AS', '(') ? tokens.next().value : optionalTableAlias(tokens);
  if (name === undefined && !subquery) return input;
  const columns = name !== undefined && tokens.at('(') ? identifierList(tokens) : undefined;
  return { kind: 'aliased', input, name, columns, span: tokens.spanFrom(start) };
}

function valuesRow(tokens: Tokens): readonly Expression[] {
  const row = expression(tokens);
  return row.kind === 'row' ? row.items.map(withoutAlias) : [row];
}

export function inlineTable(tokens: Tokens): Relation {
  const { start } = tokens.next();
  const rows = [valuesRow(tokens)];
  while (!tokens.at(',', 'LATERAL') && !tokens.at(',', 'VALUES') && tokens.accept(',')) rows.push(valuesRow(tokens));
  return aliased(tokens, start, { kind: 'values', rows, span: tokens.spanFrom(start) });
}

function tableArgument(tokens: Tokens): Expression {
  const ahead = tokens.peek(1).key === '=>' ? 2 : 0;
  if (tokens.peek(ahead).key === 'TABLE' && !followsOperand(tokens.peek(ahead + 1))) {
    throw tokens.unsupported('A table as the argument of a function');
  }
  return argument(tokens);
}

/** UNNEST of one array is `explode`, with positions that count from 1. */
function unnest(tokens: Tokens): Relation {
  const { start } = tokens.next();
  const args = tokens.bracketedList(expression);
  const span = tokens.spanFrom(start);
  if (args.length > 1)
    throw errors.unsupported('UNNEST of several arrays').withHint('Use inline(arrays_zip(…)).').at(span);
  if (!tokens.accept('WITH', 'ORDINALITY')) return { kind: 'table-function', name: ['explode'], args, span };
  const position: Expression = { kind: 'cast', operand: { kind: 'column', name: ['pos'] }, type: BIGINT };
  const ordinal: Expression = {
    kind: 'operator',
    name: '+',
    args: [position, { kind: 'literal', type: INT, value: 1 }],
  };
  return {
    kind: 'select',
    input: { kind: 'table-function', name: ['posexplode'], args, span },
    items: [
      { kind: 'column', name: ['col'] },
      { kind: 'alias', value: ordinal, names: ['ordinality'] },
    ],
    span,
  };
}

function refuseHistory(tokens: Tokens): void {
  const ahead = tokens.at('FOR') ? 1 : 0;
  const asOf = TIME_TRAVEL_WORDS.has(tokens.peek(ahead).key) && tokens.peek(ahead + 2).key === 'OF';
  if (asOf || tokens.at('@')) throw errors.unsupportedSyntax('TIME_TRAVEL', 'Time travel').at(tokens.spanOfNext());
  if (tokens.at('CHANGES', 'FROM')) throw tokens.unsupported('Reading the CHANGES of a table');
}

function table(tokens: Tokens, start: number, name: Name): Relation {
  const span = tokens.spanFrom(start);
  refuseHistory(tokens);
  return sampled(tokens, { kind: 'table', name, options: optionalTableOptions(tokens), span });
}

function tableOrFunction(tokens: Tokens): Relation {
  const { start } = tokens;
  if (tokens.at('UNNEST', '(')) return unnest(tokens);
  if (tokens.at('JSON_TABLE', '(')) throw tokens.unsupported('JSON_TABLE').withHint('Use from_json with inline.');
  if (!isName(tokens)) throw tokens.unexpected('a table');
  if (tokens.at('STREAM', '(') || (tokens.at('STREAM') && isName(tokens, 1) && tokens.peek(2).key === '.')) {
    throw tokens.unsupported('Streaming');
  }
  const name = dottedName(tokens);
  if (!tokens.at('(')) return table(tokens, start, name);
  return { kind: 'table-function', name, args: tokens.argumentList(tableArgument), span: tokens.spanFrom(start) };
}

export function relationPrimary(tokens: Tokens): Relation {
  const { start } = tokens;
  if (atBracketedQuery(tokens)) return aliased(tokens, start, sampled(tokens, tokens.bracketed(query)), true);
  if (tokens.at('VALUES') && !followsOperand(tokens.peek(1))) return inlineTable(tokens);
  if (!tokens.at('(')) return aliased(tokens, start, tableOrFunction(tokens));
  const inner = tokens.bracketed(() => extended(tokens, joinOperand(tokens).right));
  return aliased(tokens, start, sampled(tokens, inner));
}

function joinOperand(tokens: Tokens): Pick<Join, 'right' | 'lateral'> {
  const { start } = tokens;
  const lateral = tokens.accept('LATERAL') || undefined;
  const bracketed = tokens.at('(');
  const right = tokens.nested(relationPrimary);
  if (lateral && !bracketed && (right.kind === 'aliased' ? right.input : right).kind === 'table') {
    const reason = 'LATERAL must be followed by a subquery or a function.';
    throw errors.invalidSyntax('LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC', reason).at(tokens.spanFrom(start));
  }
  return { right, lateral };
}

function joinType(tokens: Tokens): JoinType {
  if (tokens.accept('LEFT', 'SEMI') || tokens.accept('SEMI')) return 'semi';
  if (tokens.accept('LEFT', 'ANTI') || tokens.accept('ANTI')) return 'anti';
  if (tokens.accept('CROSS')) return 'cross';
  const outer = tokens.acceptOne('LEFT', 'RIGHT', 'FULL');
  tokens.accept(outer ? 'OUTER' : 'INNER');
  return outer ? ({ LEFT: 'left', RIGHT: 'right', FULL: 'full' } as const)[outer] : 'inner';
}

function checkJoin({ type, natural, lateral, using, span }: Join): void {
  if (natural && lateral) throw errors.joinKindsConflict('LATERAL', 'NATURAL').at(span);
  if (natural && type === 'cross') throw errors.joinKindsConflict('NATURAL', 'CROSS').at(span);
  if (lateral && using) throw errors.unsupportedSyntax('LATERAL_JOIN_USING', 'A LATERAL join with USING').at(span);
  if (lateral && type !== 'inner' && type !== 'cross' && type !== 'left') {
    throw errors.lateralJoinType(type.toUpperCase()).at(span);
  }
}

export function atJoin(tokens: Tokens): boolean {
  return JOIN_WORDS.has(tokens.current.key) || tokens.at('ASOF', 'JOIN');
}

export function joined(tokens: Tokens, left: Relation): Join {
  const { start } = tokens;
  const natural = tokens.accept('NATURAL') || undefined;
  const type = joinType(tokens);
  if (tokens.at('ASOF')) throw errors.unsupportedSyntax('ASOF_JOIN', 'ASOF JOIN').at(tokens.spanOfNext());
  tokens.expect('JOIN');
  const operand = joinOperand(tokens);
  if (tokens.at('NEAREST') || tokens.peek(1).key === 'NEAREST') throw tokens.unsupported('A NEAREST BY join');
  const on = natural ? undefined : tokens.after('ON', expression);
  const using = natural || on ? undefined : tokens.after('USING', identifierList);
  const join: Join = { kind: 'join', type, left, ...operand, natural, on, using, span: tokens.spanFrom(start) };
  checkJoin(join);
  return join;
}

/** Adds the joins and pivots that come next. */
function extended(tokens: Tokens, first: Relation): Relation {
  let result = first;
  while (atJoin(tokens) || atPivot(tokens)) {
    tokens.deepen();
    result = atJoin(tokens) ? joined(tokens, result) : pivoted(tokens, result);
  }
  if (tokens.at('BIN', 'BY')) throw tokens.unsupported('BIN BY');
  return result;
}

function lateralView(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  tokens.expect('LATERAL', 'VIEW');
  const outer = tokens.accept('OUTER');
  const generator = call(tokens, tokens.start, dottedName(tokens));
  // Spark needs a table name here, and takes the `AS` of `explode(a) AS x` for it.
  const name = tokens.at('AS') ? undefined : identifier(tokens);
  const columns = tokens.accept('AS') || atTableAlias(tokens) ? tokens.list(identifier) : [];
  return { kind: 'lateral-view', input, generator, outer, name, columns, span: tokens.spanFrom(start) };
}

export function lateralViews(tokens: Tokens, input: Relation): Relation {
  let result = input;
  while (tokens.at('LATERAL', 'VIEW')) {
    tokens.deepen();
    result = lateralView(tokens, result);
  }
  if (result !== input && atPivot(tokens)) {
    const { key } = tokens.current;
    throw errors.notAllowedTogetherInFrom(`LATERAL_WITH_${key}`, 'LATERAL VIEW', key).at(tokens.spanOfNext());
  }
  return result;
}

/** A comma binds as tightly as JOIN does, so the ON of `a, b JOIN c` sees `a`. */
export function fromClause(tokens: Tokens): Relation {
  tokens.expect('FROM');
  let result = extended(tokens, joinOperand(tokens).right);
  while (tokens.accept(',')) {
    const { start } = tokens;
    tokens.deepen();
    const operand = joinOperand(tokens);
    result = extended(tokens, { kind: 'join', type: 'inner', left: result, ...operand, span: tokens.spanFrom(start) });
  }
  return lateralViews(tokens, result);
}
