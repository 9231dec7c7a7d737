/** Whole queries: WITH, set operations, and the clauses that order and limit a result. */
import { errors } from '../../errors/index.js';
import type { CommonTable, Relation, SetOperation } from '../../plan/unresolved/relation.js';
import type { LeadingWith } from '../../plan/unresolved/statement.js';
import { expression } from './expressions.js';
import { fromClause, inlineTable } from './from-clause.js';
import { integer } from './literals.js';
import { atBracketedQuery, atPipe, isName, SET_OPERATORS } from './lookahead.js';
import { dottedName, identifier, identifierList } from './names.js';
import { pipeOperator } from './pipes.js';
import { select } from './select.js';
import type { Tokens } from './tokens.js';
import { ascending, optionalWindowClause, sortKey } from './windows.js';

function commonTable(tokens: Tokens): CommonTable {
  const { start } = tokens;
  return {
    name: identifier(tokens),
    columns: tokens.at('(') && !atBracketedQuery(tokens) ? identifierList(tokens) : undefined,
    maxRecursion: tokens.accept('MAX', 'RECURSION', 'LEVEL') ? integer(tokens) : undefined,
    query: tokens.after('AS', () => tokens.bracketed(query)) ?? tokens.bracketed(query),
    span: tokens.spanFrom(start),
  };
}

export function optionalWith(tokens: Tokens): LeadingWith | undefined {
  if (!tokens.accept('WITH')) return undefined;
  const recursive = isName(tokens, 1) && tokens.peek(1).key !== 'AS' && tokens.accept('RECURSIVE');
  const tables = tokens.list(commonTable);
  const names = new Set<string>();
  for (const { name, span } of tables) {
    if (names.has(name.toLowerCase())) throw errors.repeatedCommonTable(name).at(span);
    names.add(name.toLowerCase());
  }
  return { recursive, tables };
}

export function underWith(leading: LeadingWith | undefined, body: Relation): Relation {
  return leading ? { kind: 'with', ...leading, body, span: body.span } : body;
}

/** ORDER BY, SORT BY, DISTRIBUTE BY and CLUSTER BY. */
export function ordered(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  const order = tokens.accept('ORDER', 'BY') ? tokens.list(sortKey) : undefined;
  const cluster = tokens.accept('CLUSTER', 'BY') ? tokens.list(expression).map(ascending) : undefined;
  const distribute = tokens.accept('DISTRIBUTE', 'BY') ? tokens.list(expression) : undefined;
  const sort = tokens.accept('SORT', 'BY') ? tokens.list(sortKey) : undefined;
  const span = tokens.spanFrom(start);
  if ([order, cluster, distribute ?? sort].filter(Boolean).length > 1) {
    const feature = 'More than one of ORDER BY, CLUSTER BY and DISTRIBUTE BY or SORT BY';
    throw errors.unsupportedSyntax('COMBINATION_QUERY_RESULT_CLAUSES', feature).at(span);
  }
  const distributed: Relation = distribute ? { kind: 'distribute', input, keys: distribute, span } : input;
  const keys = order ?? cluster ?? sort;
  return keys ? { kind: 'sort', input: distributed, keys, span } : distributed;
}

export function limited(tokens: Tokens, input: Relation): Relation {
  const { start } = tokens;
  const limit = tokens.accept('LIMIT', 'ALL') ? undefined : tokens.after('LIMIT', expression);
  const offset = tokens.after('OFFSET', expression);
  return limit || offset ? { kind: 'limit', input, limit, offset, span: tokens.spanFrom(start) } : input;
}

/** A WINDOW clause may also stand after ORDER BY, and then belongs to the SELECT under it. */
function withLateWindows(tokens: Tokens, relation: Relation): Relation {
  if (!tokens.at('WINDOW')) return relation;
  if (relation.kind === 'sort' || relation.kind === 'distribute') {
    return { ...relation, input: withLateWindows(tokens, relation.input) };
  }
  if (relation.kind !== 'select') throw tokens.unsupported('A WINDOW clause that does not follow a SELECT');
  return { ...relation, windows: [...(relation.windows ?? []), ...(optionalWindowClause(tokens) ?? [])] };
}

export function organized(tokens: Tokens, input: Relation): Relation {
  return limited(tokens, withLateWindows(tokens, ordered(tokens, input)));
}

/** Gives the FROM clause that a statement or query starts with, each time that it is used. */
export type LeadingFrom = () => Relation;

export function leadingFrom(tokens: Tokens): LeadingFrom {
  const before = tokens.extent;
  const source = fromClause(tokens);
  const size = tokens.extent - before;
  let uses = 0;
  return () => {
    if (uses++ > 0) tokens.repeat(size);
    return source;
  };
}

/** Goes on from the FROM clause of a query that starts with one. Several SELECTs after it are a union. */
export function afterLeadingFrom(tokens: Tokens, source: LeadingFrom): Relation {
  const { start } = tokens;
  const inputs: Relation[] = [];
  while (tokens.at('SELECT')) inputs.push(organized(tokens, select(tokens, source())));
  if (inputs.length < 2) return inputs[0] ?? source();
  return { kind: 'set-operation', operator: 'union', all: true, inputs, span: tokens.spanFrom(start) };
}

export function queryPrimary(tokens: Tokens): Relation {
  const { key, start } = tokens.current;
  switch (key) {
    case 'SELECT':
      return select(tokens);
    case 'FROM':
      return afterLeadingFrom(tokens, leadingFrom(tokens));
    case 'TABLE':
      tokens.next();
      return { kind: 'table', name: dottedName(tokens), span: tokens.spanFrom(start) };
    case 'VALUES':
      return inlineTable(tokens);
    case '(':
      return tokens.bracketed(query);
    case 'MAP':
    case 'REDUCE':
      throw tokens.unsupported(`Running a script with ${key}`);
    default:
      throw tokens.unexpected('a query');
  }
}

export function setOperator(tokens: Tokens): Pick<SetOperation, 'operator' | 'all'> {
  const { key } = tokens.next();
  const operator = key === 'UNION' ? 'union' : key === 'INTERSECT' ? 'intersect' : 'except';
  return { operator, all: tokens.acceptOne('ALL', 'DISTINCT') === 'ALL' };
}

/** Operators of one precedence, from the left. A run of the same one makes one node. */
function setChain(tokens: Tokens, first: Relation, intersections: boolean): Relation {
  const term = (): Relation => (intersections ? queryPrimary(tokens) : setChain(tokens, queryPrimary(tokens), true));
  let result = first;
  let run: (SetOperation & { inputs: Relation[] }) | undefined;
  while (intersections ? tokens.at('INTERSECT') : SET_OPERATORS.has(tokens.current.key)) {
    const span = tokens.spanOfNext();
    const { operator, all } = setOperator(tokens);
    if (run?.operator !== operator || run.all !== all) {
      tokens.deepen();
      run = { kind: 'set-operation', operator, all, inputs: [result], span };
      result = run;
    }
    run.inputs.push(tokens.nested(term));
  }
  return result;
}

/** Goes on from a query's first term to its end. */
export function restOfQuery(tokens: Tokens, first: Relation): Relation {
  let result = first;
  for (;;) {
    result = setChain(tokens, setChain(tokens, result, true), false);
    if (!atPipe(tokens)) return organized(tokens, result);
    tokens.next();
    tokens.deepen();
    result = pipeOperator(tokens, result);
  }
}

export function query(tokens: Tokens): Relation {
  return tokens.nested(() => underWith(optionalWith(tokens), restOfQuery(tokens, queryPrimary(tokens))));
}
